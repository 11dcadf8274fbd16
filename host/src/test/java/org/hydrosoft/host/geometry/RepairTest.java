package org.hydrosoft.host.geometry;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.hydrosoft.host.geometry.TestMeshes.BRICK;
import static org.hydrosoft.host.geometry.TestMeshes.BRICK_VOLUME;
import static org.hydrosoft.host.geometry.TestMeshes.cube;
import static org.hydrosoft.host.geometry.TestMeshes.mapped;
import static org.hydrosoft.host.geometry.TestMeshes.mesh;
import static org.hydrosoft.host.geometry.TestMeshes.moved;

import java.util.Random;
import org.hydrosoft.Mesh;
import org.hydrosoft.Quaternion;
import org.hydrosoft.Surface;
import org.hydrosoft.Vector3;
import org.junit.jupiter.api.Test;

class RepairTest {
    @Test
    void turnsAnySetOfFlippedFacesOutward() {
        for (int pattern = 0; pattern < 1 << 12; pattern += 13) {
            int flipped = pattern;
            Mesh mesh = mesh(BRICK.flip(face -> (flipped >> face & 1) == 1));
            assertThat(mesh.triangles()).isEqualTo(orderedLike(mesh));
            assertThat(mesh.volume()).isCloseTo(BRICK_VOLUME, within(1e-15));
            assertThat(mesh.warnings()).hasSize(pattern == 0 ? 0 : 1);
        }
    }

    @Test
    void orientsEachSolidByItself() {
        Triangles inverted = cube(1).flip(_ -> true);
        assertVolume(cube(1).plus(moved(inverted, 3, 0, 0)), 2);
        assertVolume(cube(1).plus(moved(inverted, 1, 1, 0)), 2);
        assertVolume(cube(1).plus(moved(cube(1), 1, 0, 0)), 2);
    }

    @Test
    void takesNestedShellsForCavities() {
        assertVolume(cube(2).plus(cube(1)), 7);
        assertVolume(cube(2).flip(_ -> true).plus(cube(1)), 7);
        assertVolume(cube(3).plus(cube(2)).plus(cube(1)), 20);
    }

    @Test
    void dropsRepeatedAndBackToBackFaces() {
        assertVolume(cube(1).plus(cube(1)), 1);
        assertVolume(cube(1).plus(cube(1).flip(_ -> true)), 1);
        assertVolume(cube(1).plus(cube(1).filter(face -> face == 3).flip(_ -> true)), 1);
    }

    @Test
    void bearsAStrayFaceOnAnEdge() {
        Triangles fin = new Triangles(new double[] {-.5, -.5, -.5, .5, -.5, -.5, 0, -1, -1}, new int[] {0, 1, 2});
        Mesh mesh = mesh(cube(1).flip(_ -> true).plus(fin));
        assertThat(mesh.volume()).isCloseTo(1, within(1e-12));
        assertThat(mesh.centreOfMass().length()).isLessThan(1e-12);
    }

    @Test
    void weldsRoundedVertices() {
        Mesh mesh = mesh(jittered(BRICK, 2e-7));
        assertThat(mesh.isClosed()).isTrue();
        assertThat(mesh.vertices()).hasSize(24);
    }

    @Test
    void findsTheInsideDespiteCracksTooWideToWeld() {
        Mesh mesh = mesh(jittered(BRICK.flip(_ -> true), 2e-5));
        assertThat(mesh.isClosed()).isFalse();
        assertThat(mesh.volume()).isCloseTo(BRICK_VOLUME, withinPercentage(0.5));
        assertThat(DistanceGridTest.deepest(DistanceGrid.of(mesh, 33))).isCloseTo(0.015, within(0.002));
    }

    @Test
    void capsAnInvertedOpenDomeWhereverItLies() {
        Mesh dome = mesh(moved(TestMeshes.dome(0.03).flip(_ -> true), 1, 2, -3));
        assertThat(dome.isClosed()).isFalse();
        assertThat(dome.warnings()).anyMatch(warning -> warning.contains("open (48 edges"));
        assertThat(dome.volume()).isCloseTo(2 * Math.PI / 3 * 27e-6, withinPercentage(1));
        assertThat(dome.centreOfMass()
                        .minus(new Vector3(1, 2, -3 + 0.03 * 3 / 8))
                        .length())
                .isLessThan(5e-5);
    }

    @Test
    void spreadsTheMassOfASheetOverItsSurface() {
        Mesh sheet = mesh(cube(0.6).filter(face -> face < 2));
        assertThat(sheet.volume()).isZero();
        assertThat(Surface.of(sheet, 10).inertiaPerMass().orElseThrow())
                .containsExactly(new double[] {0.03, 0, 0, 0, 0.03, 0, 0, 0, 0.06}, within(1e-12));
    }

    @Test
    void findsTheInertiaOfATurnedBox() {
        Quaternion turn = new Quaternion(0.8, 0.1, -0.5, 0.3);
        double[] inertia = Surface.of(mesh(mapped(BRICK, turn::rotate)), 10)
                .inertiaPerMass()
                .orElseThrow();
        Vector3 axis = turn.rotate(new Vector3(1, 0, 0));
        double[] turned = new double[3];
        for (int row = 0; row < 3; row++) {
            turned[row] = Vector3.of(inertia, 3 * row).dot(axis);
        }
        assertThat(turned)
                .containsExactly(axis.times((0.06 * 0.06 + 0.03 * 0.03) / 12).toArray(), within(1e-15));
    }

    private static Triangles jittered(Triangles mesh, double size) {
        Random random = new Random(1);
        return mapped(
                TestMeshes.soup(mesh),
                vertex -> vertex.plus(
                        new Vector3(random.nextDouble(), random.nextDouble(), random.nextDouble()).times(size)));
    }

    /** A convex mesh's triangles, each wound to face away from the centre. */
    private static int[] orderedLike(Mesh mesh) {
        Triangles triangles = new Triangles(mesh.vertices(), mesh.triangles());
        return triangles
                .flip(face -> triangles.get(face).volumeFrom(mesh.centreOfMass()) < 0)
                .corners();
    }

    private static void assertVolume(Triangles triangles, double volume) {
        Mesh mesh = mesh(triangles);
        assertThat(mesh.volume()).isCloseTo(volume, within(1e-12));
        assertThat(mesh.isClosed()).isTrue();
    }
}
