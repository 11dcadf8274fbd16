package org.hydrosoft.host.geometry;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.hydrosoft.host.geometry.TestMeshes.cube;
import static org.hydrosoft.host.geometry.TestMeshes.mesh;
import static org.hydrosoft.host.geometry.TestMeshes.moved;

import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.hydrosoft.Mesh;
import org.hydrosoft.Vector3;
import org.junit.jupiter.api.Test;

class DistanceGridTest {
    @Test
    void matchesASphereAwayFromItsOrigin() {
        DistanceGrid grid = DistanceGrid.of(mesh(moved(PrimitiveMeshes.sphere(0.03, 64), 0.1, 0, 0)), 24);
        assertThat(worstError(grid, at -> at.minus(new Vector3(0.1, 0, 0)).length() - 0.03))
                .isLessThan(1e-4);
    }

    @Test
    void treatsAnOpenDomeAsASolidHalfSphere() {
        DistanceGrid grid = DistanceGrid.of(mesh(TestMeshes.dome(0.03).flip(_ -> true)), 32);
        ToDoubleFunction<Vector3> halfSphere = at -> at.z() >= 0
                ? Math.max(at.length() - 0.03, -at.z())
                : Math.hypot(at.z(), Math.max(0, Math.hypot(at.x(), at.y()) - 0.03));
        assertThat(worstError(grid, halfSphere)).isLessThan(2e-4);
    }

    @Test
    void leavesACavityOutside() {
        DistanceGrid grid =
                DistanceGrid.of(mesh(PrimitiveMeshes.sphere(1, 48).plus(PrimitiveMeshes.sphere(0.5, 48))), 24);
        assertThat(worstError(grid, at -> Math.abs(at.length() - 0.75) - 0.25)).isLessThan(5e-3);
    }

    @Test
    void ignoresFacesBuriedWhereSolidsOverlap() {
        Triangles stub = moved(PrimitiveMeshes.sphere(0.3, 24), 0.3, 0, 0);
        assertThat(deepest(DistanceGrid.of(mesh(cube(1).plus(stub)), 33))).isCloseTo(0.5, within(0.03));
    }

    @Test
    void padsEverySideAndIsBuiltOnce() {
        Mesh brick = mesh(TestMeshes.BRICK);
        for (int resolution : new int[] {8, 40}) {
            DistanceGrid grid = DistanceGrid.of(brick, resolution);
            assertThat(grid.countX()).isEqualTo(resolution);
            double[] margins =
                    TestMeshes.BRICK.bounds().min().minus(grid.origin()).toArray();
            for (double margin : margins) {
                assertThat(margin).isGreaterThan(Math.max(0.01, 2 * grid.spacing()) - 1e-12);
            }
            assertThat(DistanceGrid.of(brick, resolution)).isSameAs(grid);
        }
    }

    @Test
    void refusesSheetsAndAbsurdResolutions() {
        assertThatThrownBy(() -> DistanceGrid.of(mesh(cube(1)), 257)).hasMessageContaining("from 8 to 256");
        assertThatThrownBy(() -> DistanceGrid.of(mesh(cube(1).filter(face -> face < 2)), 16))
                .hasMessageContaining("no volume");
    }

    static double deepest(DistanceGrid grid) {
        return IntStream.range(0, grid.values().length)
                .mapToDouble(node -> -grid.values()[node])
                .max()
                .orElseThrow();
    }

    private static double worstError(DistanceGrid grid, ToDoubleFunction<Vector3> exact) {
        double worst = 0;
        for (int node = 0; node < grid.values().length; node++) {
            worst = Math.max(worst, Math.abs(grid.values()[node] - exact.applyAsDouble(grid.position(node))));
        }
        return worst;
    }
}
