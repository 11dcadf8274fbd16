package org.hydrosoft;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.hydrosoft.host.model.Restraint;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The keys target, max_force, uncertainty and relative_to, and the terms that planners add to a cost. */
class TaskKeysTest {
    private static final double FREE = Double.POSITIVE_INFINITY;
    private static final Compute SCALAR = Compute.DEFAULT.withBackend(Backend.SCALAR);
    private static final String GRASP = """
            version: 2
            object: {shape: {type: box, size: [0.02, 0.02, 0.04]}, mass: 0.05, position: [0, 0, 0.05]}
            robots:
              - {file: 'hydrosoft:gantry', stiffness: {grip: 1000}, start: {z: 0.05, grip: 0.01}, target: {grip: 0}}
            bodies:
              - &gel {name: left, link: gantry/left, shape: {type: box, size: [0.01, 0.004, 0.01]}, position: [0, 0.002, 0],
                      material: gelsight-mini, friction: 1, max_force: 3}
              - {<<: *gel, name: right, link: gantry/right, position: [0, -0.002, 0]}
              - {name: block, shape: {type: box, size: [0.1, 0.1, 0.02]}, position: [0.1, 0, 0], orientation: [0, 0, 0, 1],
                 material: gelsight-mini, friction: 0.3, uncertainty: {position: [0.002, 0, 0], degrees: [0, 0, 90]}}
            goal: {position: [0.1, 0, 0.05], orientation: [0, 0, 0, 1], relative_to: block}
            """;

    private static Scene parsed(String text) {
        return Scene.parse(text, "grasp.yaml", Map.of());
    }

    private static Batch lifting(Scene scene) {
        return Batch.ofJoints(scene, new float[] {0, 0, 0.002f, 0, 0, 0, 0}, 1, 1);
    }

    @Test
    void aTargetStartsAGraspUnderLoad() {
        Scene scene = parsed(GRASP);
        try (Simulator simulator = Simulator.of(scene, SCALAR)) {
            Rollouts lifted = simulator.rollout(lifting(scene).withOutputs(Output.POSES, Output.WRENCHES));

            assertThat(simulator.start().jointTargets()[6]).isZero();
            assertThat(simulator.start().jointPositions()[6]).isCloseTo(0.01, within(1e-8));
            // The spring and the two gels, of 27,300 N/m each, share the 10 mm.
            assertThat(-lifted.wrench("left", 0, 1).force().y())
                    .isCloseTo(0.01 / (2 / 1000.0 + 1 / 27_300.0), within(0.05));
            assertThat(lifted.objectPose(0, 1).position().z()).isCloseTo(0.052, within(0.0002));
        }
    }

    @Test
    void aTargetOnARigidJointIsWarnedOf() {
        assertThat(parsed(GRASP).warnings()).noneMatch(warning -> warning.contains("target"));
        assertThat(parsed(GRASP.replace("stiffness: {grip: 1000}, ", "")).warnings())
                .anyMatch(warning ->
                        warning.contains("target") && warning.contains("a rigid joint is always at its target"));
    }

    @Test
    void aRelativeGoalGoesWithItsBodyInTheSceneAndInEachStart() {
        Scene scene = parsed(GRASP);
        assertThat(scene.goal().position().toArray()).containsExactly(new double[] {0, 0, 0.05}, within(1e-12));
        assertThat(scene.withGoal(Pose.IDENTITY).goalFrame(0)).isEmpty();

        try (Simulator simulator = Simulator.of(scene, SCALAR)) {
            State start = simulator.start();
            List<Pose> bodies = new ArrayList<>(start.bodyPoses());
            bodies.set(2, bodies.get(2).withPosition(new Vector3(0.13, 0, 0)));
            float[] costs = simulator
                    .rollout(Batch.ofJoints(scene, new float[14], 2, 1)
                            .withStarts(List.of(start, start.withPoses(start.objectPose(), bodies))))
                    .costs();

            assertThat(costs).containsExactly(new float[] {0, 0.03f}, within(0.0002f));
        }
    }

    @Test
    void anUncertainBodyMovesInTheWorldsAxesAndTurnsAboutItsOrigin() {
        Body block = parsed(GRASP).bodies().getLast();

        Pose pose = block.uncertainty().orElseThrow().pose(block.pose(), 0.5, 1, 1, 1, 1, -1);

        assertThat(pose.apply(new Vector3(0.01, 0, 0)).toArray())
                .containsExactly(new double[] {0.101, 0.01, 0}, within(1e-12));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
                    relative_to: block | relative_to: blok | grasp.yaml:11:.*unknown body 'blok'; did you mean 'block'.*
                    relative_to: block | relative_to: left | grasp.yaml:11:.*only to a fixed body, but 'left' can move
                    max_force: 3 | max_force: -3 | grasp.yaml:7:.*max_force must be.*
                    max_force: 3 | uncertainty: {position: [0, 0, 0.001]} | grasp.yaml:7:.*only a fixed body.*is on a link
                    [0.002, 0, 0], | [2, 0, 0], | grasp.yaml:10:.*in metres.*
                    degrees: | angles: | grasp.yaml:10:.*unknown key 'angles'.*
                    target: {grip: | target: {grap: | grasp.yaml:4:.*unknown joint 'grap'.*
                    """)
    void aWrongKeyIsRefusedWithItsLine(String right, String wrong, String message) {
        assertThatThrownBy(() -> parsed(GRASP.replace(right, wrong)))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageMatching(message);
    }

    @Test
    void onlyAPlannersBatchPaysForItsLoadsAndItsGradientIsRight() {
        Scene scene = parsed(GRASP);
        Batch plain = lifting(scene).withOutputs(Output.WRENCHES);
        // A cap of 3 N, a floor of 10 N, 1 mm a step, and 0.25 N of the lift's 100.
        Batch restrained = plain.restrained(new Restraint(
                2, new double[] {3, FREE, FREE}, new double[] {0, 10, 0}, new double[] {0.001}, 0.0025, 0, 0));
        Scene unlimited = scene.withBodies(
                scene.bodies().stream().map(body -> body.withMaxForce(FREE)).toList());

        try (Simulator simulator = Simulator.of(scene, SCALAR);
                Simulator other = Simulator.of(unlimited, SCALAR)) {
            Rollouts loads = simulator.rollout(plain);
            double expected = Math.pow(loads.wrench("left", 0, 1).force().length() / 3 - 1, 2)
                    + Math.pow(1 - loads.wrench("right", 0, 1).force().y() / 10, 2)
                    + Math.pow(0.002 / 0.001 - 1, 2)
                    + Math.pow(loads.jointEffort("z", 0, 1) / 0.25 - 1, 2);
            float[] reverse =
                    simulator.gradient(restrained, DerivativeMode.REVERSE).actions();
            float[] forward =
                    simulator.gradient(restrained, DerivativeMode.FORWARD).actions();

            assertThat(loads.costs()).isEqualTo(other.rollout(plain).costs());
            assertThat((double) simulator.rollout(restrained).costs()[0] - loads.costs()[0])
                    .isCloseTo(2 * expected, within(0.05));
            for (int slot : new int[] {20, 24}) {
                assertThat(reverse[slot]).isCloseTo(forward[slot], within(0.01f * Math.abs(forward[slot])));
            }
            // Of speed alone it is 2 x 2 (2 - 1) / 1 mm, and the drag adds to the lift's effort.
            assertThat(reverse[20]).isBetween(4000f, 4500f);
        }
    }
}
