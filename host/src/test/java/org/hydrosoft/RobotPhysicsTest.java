package org.hydrosoft;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import org.hydrosoft.host.model.Model;
import org.hydrosoft.trace.CustomCost;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class RobotPhysicsTest {
    private static Simulator simulator(Scene scene) {
        return Simulator.of(scene, Rigs.SCALAR);
    }

    private static float last(float[] values, int fromEnd) {
        return values[values.length - fromEnd];
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void aGantryMovesAsAFreeBodyDoes(boolean searches) {
        Dynamics dynamics = searches ? Dynamics.DEFAULT : Dynamics.DEFAULT.withIterations(2);
        Scene scene = Robots.gantry().withDynamics(dynamics);
        // A search that ends one pass sooner leaves micrometres, so it is compared on a steady push.
        int size = searches ? 1 : 8;
        Batch batch = searches
                ? Robots.repeating(scene, 6, 0.004, 0.002, -0.0002, 0.03)
                : Rigs.random(scene, size, 6, 1).withOutputs(Output.POSES);
        float[] joints = Model.of(scene).sizes().ofJoints(batch.request.actions);
        float[] twists = new float[size * 6 * 12];
        for (int i = 0; i < joints.length; i++) {
            twists[i / 4 * 12 + (i % 4 == 3 ? 5 : i % 4)] = joints[i];
        }
        Rollouts expected = simulator(Rigs.push(200).withDynamics(dynamics))
                .rollout(Batch.of(twists, size, 6).withOutputs(Output.POSES));
        Rollouts actual = simulator(scene).rollout(batch);
        for (int i = 0; i < expected.objectPoses().length; i++) {
            assertThat(actual.objectPoses()[i]).isCloseTo(expected.objectPoses()[i], within(i % 7 < 3 ? 2e-6 : 2e-5));
        }
        assertThat(actual.bodyPoses()).containsExactly(expected.bodyPoses(), within(1e-6));
    }

    @Test
    void aRigidJointHoldsTheContactAndStopsAtItsEnd() {
        Scene scene = Robots.gantry();
        Rollouts pushed = simulator(scene).rollout(Robots.repeating(scene, 2, 0.002, 0, 0, 0));
        assertThat(last(pushed.jointEfforts(), 4))
                .isCloseTo(last(pushed.wrenches(), 12), withinPercentage(0.01))
                .isGreaterThan(0.5f);
        assertThat(last(pushed.jointEfforts(), 2))
                .isCloseTo(last(pushed.wrenches(), 10), withinPercentage(0.01))
                .isLessThan(-5);
        assertThat(last(
                        simulator(scene)
                                .rollout(Robots.repeating(scene, 2, 0, 0, 2, 0))
                                .jointPositions(),
                        2))
                .isEqualTo(3);
    }

    @ParameterizedTest
    @EnumSource(
            value = Integrator.class,
            names = {"IMPLICIT", "FIXED"})
    void sprungJointsBalanceTheContactsMoment(Integrator integrator) {
        Scene scene = Robots.sprungArm().withDynamics(Dynamics.DEFAULT.withIntegrator(integrator));
        Rollouts end = simulator(scene).rollout(Robots.repeating(scene, 3, 0.001, 0.01, 0.005, 0, 0, 0, 0, 0));
        State state = end.state(0);
        Vector3 force = Rigs.vectorAt(end.wrenches(), 36);
        Vector3 torque = Rigs.vectorAt(end.wrenches(), 39);
        // The waist turns about z, at the end of the rigid slide.
        Vector3 lever = state.objectPose().position().minus(new Vector3(-0.1, 0.003, 0.15));
        double moment = torque.plus(lever.cross(force)).z();
        assertThat(moment).isGreaterThan(0.05);
        assertThat((double) last(end.jointEfforts(), 7)).isCloseTo(moment, withinPercentage(2));
        assertThat(20 * (state.jointTargets()[1] - state.jointPositions()[1])).isCloseTo(moment, withinPercentage(2));
        assertThat(end.residuals()[0]).isLessThan(0.006f);
    }

    @ParameterizedTest
    @CsvSource({"0.97, true", "1.03, false"})
    void aGripperHoldsUpToTwiceItsFriction(double share, boolean holds) {
        Scene scene = Robots.gripper(share * 2 * 0.5 * 4 / 9.81, 4);
        State closed = simulator(scene.withGravity(Vector3.ZERO))
                .rollout(Robots.repeating(scene, 2, 0.003, 0.003))
                .state(0);
        Rollouts hanging =
                simulator(scene).rollout(Robots.repeating(scene, 10, 0, 0).withStart(closed));
        assertThat(last(hanging.jointEfforts(), 1)).isEqualTo(4);
        assertThat(last(hanging.wrenches(), 5)).isCloseTo(4, withinPercentage(1));
        assertThat(-hanging.state(0).objectPose().position().z()).isBetween(holds ? 0 : 0.005, holds ? 0.0005 : 0.05);
    }

    @Test
    void aFreeSprungJointFollowsItsTargetAsFarAsItsStop() {
        Robot finger = Robots.chain("revolute | 0 0 1 | 0 0 1 | <limit lower='0' upper='0.5' effort='0.1'/>")
                .withEachJoint(joint -> joint.withStiffness(3));
        Scene scene = Rigs.push(200).withRobots(List.of(finger));
        Rollouts moved = simulator(scene).rollout(Robots.repeating(scene, 4, 0.2));
        assertThat(moved.jointPositions()).containsExactly(new float[] {0, 0.2f, 0.4f, 0.5f, 0.5f}, within(2e-4f));
        assertThat(moved.jointEfforts()).containsExactly(new float[] {0, 0, 0, 0.1f, 0.1f}, within(1e-5f));
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void jointGradientsMatchDifferences(boolean sprung) {
        CustomCost gentle = step -> step.jointEffort(1)
                .squared()
                .times(1e-3)
                .plus(step.jointPosition(2).times(0.05));
        Scene scene = sprung ? Robots.sprungArm() : Robots.gantry();
        GradientCheck check =
                GradientCheck.of(simulator(scene.withCost(scene.cost().withCustom(gentle))), 10, 2, 0);
        assertThat(check.passed()).as(check.toString()).isTrue();
    }

    @Test
    void goesOnFromASavedStateBitForBit() {
        Scene scene = Robots.sprungArm();
        Simulator simulator = simulator(scene);
        double[] change = {0.001, 0.01, 0.005, -0.01, 0, 0.01, 0.02, 0.01};
        State half = State.fromBytes(
                simulator.rollout(Robots.repeating(scene, 2, change)).state(0).toBytes());
        assertThat(simulator
                        .rollout(Robots.repeating(scene, 2, change).withStart(half))
                        .state(0)
                        .toBytes())
                .isEqualTo(simulator
                        .rollout(Robots.repeating(scene, 4, change))
                        .state(0)
                        .toBytes());
        assertThatThrownBy(() -> half.fittedTo(Rigs.push(200))).hasMessageContaining("the state has the joints");
        assertThatThrownBy(() -> half.withPoses(half.objectPose(), List.of(Pose.IDENTITY, Pose.IDENTITY)))
                .hasMessageContaining("is on a link");
        assertThatThrownBy(() -> simulator.rollout(Batch.of(Arrays.copyOf(new float[] {1}, 20), 1, 1)))
                .hasMessageContaining("'bubble' is on a link");
    }

    /** A ball on a slide comes down on the table, 3 mm past the gap that it must keep. */
    @Test
    void chargesALinkThatComesTooNear() {
        Robot probe = Robots.parse(
                "<mujoco><worldbody><body name='ball' pos='1 0 0.03'><joint type='slide' name='z'/><geom size='0.02'/></body></worldbody></mujoco>");
        Scene scene = Rigs.push(200).withRobots(List.of(probe)).withCost(Cost.NONE.withClearance(10));
        assertThat(simulator(scene).rollout(Robots.repeating(scene, 1, -0.008)).costs()[0])
                .isZero();
        Gradients near = simulator(scene).gradient(Robots.repeating(scene, 1, -0.012), DerivativeMode.REVERSE);
        assertThat(near.rollouts().costs()[0]).isCloseTo(0.03f, withinPercentage(0.1));
        assertThat(near.jointActions()[0]).isCloseTo(-10, withinPercentage(0.1));
    }
}
