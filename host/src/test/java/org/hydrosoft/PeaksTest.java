package org.hydrosoft;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import org.hydrosoft.host.model.Model;
import org.hydrosoft.host.scene.ContactChecks;
import org.hydrosoft.host.scene.Peaks;
import org.junit.jupiter.api.Test;

/** Flat pads of 20 mm square and 5 × 10⁷ Pa/m press with 20 N for each millimetre. */
class PeaksTest {
    private static final Scene SPRUNG = Robots.gripper(0.01, 8).withGravity(Vector3.ZERO);
    private static final Scene RIGID = SPRUNG.withRobots(
            List.of(SPRUNG.robots().getFirst().withEachJoint(joint -> joint.withStiffness(Double.POSITIVE_INFINITY))));

    /** Closes each pad by so much, and opens it again. */
    private static Rollouts squeeze(Scene scene, float... metres) {
        float[] actions = new float[4 * metres.length];
        for (int i = 0; i < actions.length; i++) {
            actions[i] = i % 4 < 2 ? metres[i / 4] : -metres[i / 4];
        }
        try (Simulator simulator = Simulator.of(scene, Rigs.SCALAR)) {
            return simulator.rollout(
                    Batch.ofJoints(scene, actions, metres.length, 2).withOutputs(Output.POSES, Output.WRENCHES));
        }
    }

    private static List<String> warnings(Scene scene, Rollouts rollouts) {
        return new Peaks(Model.of(scene), rollouts.objectWrenches(), rollouts.jointEfforts()).warnings();
    }

    @Test
    void eachTrajectoryHasItsOwnPeaksThoughItEndsUnloaded() {
        Rollouts rollouts = squeeze(RIGID, 0.0002f, 0.001f, Float.NaN);
        assertThat(rollouts.peakForces(0)).containsOnlyKeys("left", "right");
        assertThat(rollouts.peakForces(0).get("left")).isCloseTo(4, withinPercentage(2));
        assertThat(rollouts.peakForces(1).get("right")).isCloseTo(20, withinPercentage(2));
        assertThat(rollouts.peakEffort(0)).isCloseTo(4.0 / 8, withinPercentage(2));
        assertThat(rollouts.peakEffort(1)).isCloseTo(20.0 / 8, withinPercentage(2));
        assertThatThrownBy(() -> rollouts.peakEffort(2)).hasMessageContaining("BAD_ACTION");
    }

    @Test
    void aJointPastItsLimitIsNamedWithTheBodyThatLoadsIt() {
        assertThat(warnings(RIGID, squeeze(RIGID, 0.0002f))).isEmpty();
        assertThat(warnings(RIGID, squeeze(RIGID, 0.001f)))
                .hasSize(2)
                .last()
                .asString()
                .contains(
                        "joint 'r/right' exerts 20.0 N",
                        "250% of its limit of 8.00 N",
                        "body 'right' presses with 20.0 N");
    }

    @Test
    void aSpringThatStopsAtItsLimitIsNotWarnedOf() {
        Rollouts rollouts = squeeze(SPRUNG, 0.01f);
        assertThat(rollouts.peakEffort(0)).isCloseTo(1, withinPercentage(0.01));
        assertThat(warnings(SPRUNG, rollouts)).isEmpty();
    }

    @Test
    void aCrushedContactIsNamedWithBothSidesAndItsForce() {
        Scene scene = Scene.of(
                        List.of(RigidObject.of(Surface.of(new Shape.Box(new Vector3(0.08, 0.05, 0.01))), 0.1)),
                        List.of(Body.of("finger", new Shape.Sphere(0.01), 1e8, 5e7, 1)
                                .withPose(Pose.at(0, 0, 0.015))))
                .withDynamics(Dynamics.DEFAULT.withIntegrator(Integrator.FIXED));
        Rollouts pressed = Simulator.of(scene, Rigs.SCALAR)
                .rollout(Rigs.moves(scene, new Vector3(0, 0, -0.0049)).withOutputs(Output.POSES, Output.WRENCHES));
        assertThat(ContactChecks.along(
                        Model.of(scene), pressed.allObjectPoses(), pressed.bodyPoses(), pressed.objectWrenches()))
                .isNotEmpty()
                .allSatisfy(warning -> assertThat(warning)
                        .contains(
                                "body 'finger'",
                                "the object",
                                "up to " + Peaks.text(pressed.peakForces(0).get("finger")) + " N"));
    }
}
