package org.hydrosoft;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.hydrosoft.host.geometry.Brickwork;
import org.hydrosoft.host.model.Model;
import org.hydrosoft.host.scene.ContactChecks;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Parts and meshes that are made of boxes have cells, as a box does. */
class BricksTest {
    private static final double E = 1e8;
    private static final double DEPTH = 5e-4;
    private static final Quaternion ASKEW = Quaternion.ofRotationVector(new Vector3(0.4, -0.7, 0.2));

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4, 5, 6})
    void cellsCoverWhatIsExposedOfDrawnPartsOnceAndNoMore(int seed) {
        SplittableRandom random = new SplittableRandom(seed);
        List<Shape> boxes = new ArrayList<>();
        List<Pose> poses = new ArrayList<>();
        for (int part = 0; part < 5; part++) {
            // On a lattice of 5 mm, many faces are flush.
            boxes.add(box(0.01 * random.nextInt(1, 4), 0.01 * random.nextInt(1, 4), 0.01 * random.nextInt(1, 4)));
            Pose place = Pose.at(0.005 * random.nextInt(4), 0.005 * random.nextInt(4), 0.005 * random.nextInt(4));
            poses.add(Pose.IDENTITY
                    .withOrientation(seed % 2 == 0 ? ASKEW : Quaternion.IDENTITY)
                    .times(place));
        }
        Mesh union = Mesh.union(boxes, poses);
        Scene scene = pressed(new Shape.OfMesh(union), new Shape.Plane(), Pose.at(0, 0, -1));

        assertThat(Model.of(scene).pairs().pairs())
                .allMatch(pair -> pair.cells().isPresent());
        assertThat(scene.pairs().stream()
                        .map(ContactPair::points)
                        .flatMapToDouble(
                                cells -> IntStream.range(0, cells.size()).mapToDouble(cells::area))
                        .sum())
                .isCloseTo(union.area(), withinPercentage(0.001));
    }

    @Test
    void aMeshWithRightAnglesIsItsLargestBoxesAndAnyOtherIsNone() {
        Mesh tee = Mesh.union(
                List.of(box(0.02, 0.04, 0.02), box(0.03, 0.02, 0.02), box(0.03, 0.02, 0.02)),
                List.of(Pose.at(0, -0.03, 0), Pose.at(-0.015, 0, 0), Pose.at(0.015, 0, 0)));
        Mesh cube =
                asFile(Mesh.union(List.of(box(0.02, 0.03, 0.04)), List.of(new Pose(new Vector3(0.1, 0, 0), ASKEW))));

        assertThat(Brickwork.of(new Shape.OfMesh(tee)).bricks())
                .extracting(brick -> Math.round(8e6 * brick.half(0) * brick.half(1) * brick.half(2)))
                .containsExactly(24L, 24L);
        assertThat(Brickwork.of(new Shape.OfMesh(cube)).bricks()).hasSize(1);
        assertThat(Brickwork.of(wedge()).bricks()).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4})
    void aMeshOfABoxBearsETimesTheOverlapAlsoWhereEdgesCross(int seed) {
        DrawnPairs drawn = DrawnPairs.of(DrawnPairs.Kind.BOX, DrawnPairs.Kind.BOX, seed);
        Shape mesh = new Shape.OfMesh(asFile(Mesh.union(List.of(drawn.object()), List.of(Pose.IDENTITY))));

        assertThat(forceIn(pressed(mesh, drawn.body(), drawn.bodyPose())).length())
                .isCloseTo(E * drawn.volume(), withinPercentage(2));
    }

    @Test
    void slantedPartsThatOverlapCountOnce() {
        Shape cross = new Shape.OfMesh(Mesh.union(
                List.of(box(0.08, 0.02, 0.01), box(0.08, 0.02, 0.01)),
                List.of(
                        Pose.IDENTITY,
                        Pose.IDENTITY.withOrientation(Quaternion.ofRotationVector(new Vector3(0, 0, 1))))));
        double footprint = 2 * 0.08 * 0.02 - 0.02 * 0.02 / Math.sin(1);

        assertThat(forceIn(pressed(cross, new Shape.Plane(), Pose.at(0, 0, DEPTH - 0.005)))
                        .z())
                .isCloseTo(E * footprint * DEPTH, withinPercentage(2));
    }

    @Test
    void aRoundPartAmongBoxesKeepsItsPointsAndIsNotCountedWhereItIsBuried() {
        Shape knob = new Shape.OfMesh(Mesh.union(
                List.of(box(0.03, 0.03, 0.02), new Shape.Sphere(0.01)), List.of(Pose.IDENTITY, Pose.at(0, 0, -0.009))));
        double cap = Math.PI * DEPTH * DEPTH * (0.01 - DEPTH / 3);

        assertThat(forceIn(pressed(knob, box(0.05, 0.05, 0.02), Pose.at(0, 0, DEPTH - 0.029)))
                        .z())
                .isCloseTo(E * cap, withinPercentage(3));
        assertThat(forceIn(pressed(knob, box(0.05, 0.05, 0.02), Pose.at(0, 0, 0.02 - 4 * DEPTH)))
                        .z())
                .isCloseTo(-E * 0.03 * 0.03 * 4 * DEPTH, withinPercentage(0.5));
    }

    @Test
    void aThinPadIsPressedIntoPartsByMoreThanHalfItsThicknessWithoutBottomingOut() {
        Shape block = new Shape.OfMesh(Mesh.union(List.of(box(0.06, 0.06, 0.02)), List.of(Pose.IDENTITY)));
        Scene scene = pressed(block, box(0.02, 0.02, 0.002), Pose.at(0, 0, 0.011 - 0.0015));

        assertThat(forceIn(scene).z()).isCloseTo(-E * 0.02 * 0.02 * 0.0015, withinPercentage(2));
        assertThat(scene.warnings()).noneMatch(warning -> warning.contains("middle"));
    }

    @Test
    void edgesThatCrossOnFewPointsAreWarnedOfWithThePlace() {
        // The ridge of one wedge lies across the ridge of another, which is upside down.
        Quaternion over =
                Quaternion.ofRotationVector(new Vector3(Math.PI * Math.sqrt(0.5), Math.PI * Math.sqrt(0.5), 0));
        Scene crossing = pressed(wedge(), wedge(), new Pose(new Vector3(0.0031, 0.0017, 0.04 - 2 * DEPTH), over));
        Scene flat = pressed(wedge(), wedge(), new Pose(new Vector3(0, 0, DEPTH), over));

        assertThat(warningsOf(crossing))
                .singleElement()
                .asString()
                .containsPattern("at \\(3\\.\\d, -?0\\.\\d, (19\\.9|20\\.0)\\) mm.* only \\d+ points");
        assertThat(warningsOf(flat)).isEmpty();
    }

    private static List<String> warningsOf(Scene scene) {
        Rollouts still = stillIn(scene);
        return ContactChecks.along(Model.of(scene), still.allObjectPoses(), still.bodyPoses(), still.objectWrenches());
    }

    private static Shape box(double x, double y, double z) {
        return new Shape.Box(new Vector3(x, y, z));
    }

    /** A roof, 60 mm long and 20 mm high, whose ridge is along x. */
    private static Shape wedge() {
        double[] corners = {-3, -3, 0, -3, 3, 0, -3, 0, 2, 3, -3, 0, 3, 3, 0, 3, 0, 2};
        return new Shape.OfMesh(Mesh.of(
                IntStream.range(0, corners.length)
                        .mapToDouble(i -> corners[i] / 100)
                        .toArray(),
                new int[] {0, 2, 1, 3, 4, 5, 0, 1, 4, 0, 4, 3, 1, 2, 5, 1, 5, 4, 2, 0, 3, 2, 3, 5}));
    }

    /** With no memory of its parts, and in floats. */
    private static Mesh asFile(Mesh mesh) {
        double[] vertices = mesh.vertices();
        return Mesh.of(
                IntStream.range(0, vertices.length)
                        .mapToDouble(i -> (float) vertices[i])
                        .toArray(),
                mesh.triangles());
    }

    private static Scene pressed(Shape object, Shape body, Pose bodyPose) {
        return new DrawnPairs(object, body, bodyPose).scene(E);
    }

    private static Rollouts stillIn(Scene scene) {
        try (Simulator simulator = Simulator.of(scene, Rigs.SCALAR)) {
            return simulator.rollout(Batch.of(new float[6], 1, 1).withOutputs(Output.POSES, Output.WRENCHES));
        }
    }

    private static Vector3 forceIn(Scene scene) {
        return Rigs.vectorAt(stillIn(scene).wrenches(), 0);
    }
}
