package org.hydrosoft;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;

/** Each term against its definition, with the object held still. */
class CostsTest {
    private static final Scene STILL = Rigs.moved(Rigs.push(400), Pose.at(1, 2, 3))
            .withDynamics(Dynamics.DEFAULT.withIntegrator(Integrator.FIXED));
    private static final Batch TWO_STEPS = Rigs.moves(STILL, new Vector3(0.002, 0, 0), new Vector3(-0.004, 0, 0));
    private static final Pose START = STILL.object().pose();

    private static double cost(Scene scene, Batch batch) {
        return Simulator.of(scene, Rigs.SCALAR).rollout(batch).costs()[0];
    }

    private static Pose turned(double x, double y, double z) {
        return START.times(new Pose(Vector3.ZERO, Quaternion.ofRotationVector(new Vector3(x, y, z))));
    }

    private static Pose shifted(double x, double y, double z) {
        return Pose.at(x, y, z).times(START);
    }

    @Test
    void poseIsTheRootMeanSquareDistanceOfTheSurface() {
        Pose goal = Pose.at(0.01, 0, 0.02).times(turned(0.4, -1, 2));
        Surface surface = STILL.object().surface();
        double sum = 0;
        double area = 0;
        for (int i = 0; i < surface.size(); i++) {
            sum += surface.area(i)
                    * Math.pow(
                            START.apply(surface.position(i))
                                    .minus(goal.apply(surface.position(i)))
                                    .length(),
                            2);
            area += surface.area(i);
        }
        assertThat(cost(STILL.withCost(Cost.NONE.withPose(1).withTerminalPose(10)), TWO_STEPS.withGoal(goal)))
                .isCloseTo(12 * Math.sqrt(sum / area), within(1e-6));
    }

    @Test
    void aPathGivesEachStepItsGoalAndAGoalOverridesIt() {
        Scene scene = STILL.withCost(Cost.NONE.withPose(1)).withPath(List.of(shifted(0.01, 0, 0), shifted(0, 0.03, 0)));
        assertThat(cost(scene, TWO_STEPS)).isCloseTo(0.04, within(1e-7));
        assertThat(cost(scene, TWO_STEPS.withGoal(shifted(0, 0, 0.1)))).isCloseTo(0.2, within(1e-7));
    }

    @Test
    void ignoredAxesCostNothing() {
        Scene scene = STILL.withCost(Cost.NONE.withTerminalPose(1).withIgnoredAxes(Set.of(Cost.Axis.RZ, Cost.Axis.X)));
        Pose spin = new Pose(Vector3.ZERO, Quaternion.ofRotationVector(new Vector3(0, 0, 2.5)));
        double tilted = cost(scene, TWO_STEPS.withGoal(turned(0.2, 0, 0)));

        assertThat(cost(scene, TWO_STEPS.withGoal(shifted(0.5, 0.01, 0).times(spin))))
                .isCloseTo(0.01, within(1e-7));
        assertThat(tilted).isGreaterThan(0.004);
        assertThat(cost(scene, TWO_STEPS.withGoal(turned(0.2, 0, 0).times(spin))))
                .isCloseTo(tilted, within(1e-7));
    }

    @Test
    void effortAndSmoothnessAreInSharesOfTheLimits() {
        float[] previous = new float[12];
        previous[0] = 0.004f;
        assertThat(cost(STILL.withCost(Cost.NONE.withEffort(2)), TWO_STEPS)).isCloseTo(2 * (0.25 + 1), within(1e-6));
        assertThat(cost(STILL.withCost(Cost.NONE), TWO_STEPS.withEffortWeight(4)))
                .isCloseTo(5, within(1e-6));
        assertThat(cost(STILL.withCost(Cost.NONE.withSmoothness(1)), TWO_STEPS.withPreviousAction(previous)))
                .isCloseTo(0.25 + 2.25, within(1e-6));
    }

    @Test
    void workspacesChargeTheDistanceOutside() {
        Workspace box = new Workspace(new Vector3(1.001, -9, -9), new Vector3(9, 9, Double.POSITIVE_INFINITY));
        Scene scene = STILL.withCost(Cost.NONE.withWorkspace(10));
        assertThat(cost(scene.withWorkspace(box), TWO_STEPS)).isCloseTo(0.02, within(1e-5));
        assertThat(cost(scene.withBody(0, scene.bodies().getFirst().withWorkspace(box)), TWO_STEPS))
                .isCloseTo(0.03, within(1e-5));
    }

    @Test
    void bandAndSlipMarginChargeTheForceOutside() {
        Batch slide = Rigs.moves(STILL, new Vector3(0.003, 0, 0)).withOutputs(Output.STATES);
        State state = Simulator.of(STILL, Rigs.SCALAR).rollout(slide).state(0);
        double normal = 0;
        double shear = 0;
        for (int point = 0; point < state.pointCount(); point++) {
            normal += state.normalForce(0, point);
            shear += state.shear(0, point).length();
        }
        Body bubble = STILL.bodies().getFirst();
        Scene scene = STILL.withCost(Cost.NONE.withNormalForce(1).withSlip(1));

        assertThat(cost(scene.withBody(0, bubble.withNormalForce(new Range(1, 2))), slide))
                .isCloseTo(normal - 2, within(1e-4));
        assertThat(cost(scene.withBody(0, bubble.withNormalForce(new Range(20, 30))), slide))
                .isCloseTo(20 - normal, within(1e-4));
        assertThat(cost(scene.withBody(0, bubble.withSlipMargin(0.9)), slide))
                .isCloseTo(shear - 0.1 * normal, within(1e-4));
        assertThat(cost(scene.withBody(0, bubble.withSlipMargin(0.1)), slide)).isZero();
    }

    @Test
    void aCustomCostSeesTheWorldAndItsParameters() {
        Cost cost = Cost.NONE
                .withCustom(
                        step -> step.isLast().choose(step.body(0).position().x().times(step.parameter(0)), 0))
                .withCustomParameters(List.of(2.0));
        assertThat(cost(STILL.withCost(cost), TWO_STEPS)).isCloseTo(2 * 0.998, within(1e-6));
        assertThat(cost(STILL.withCost(cost), TWO_STEPS.withCostParameters(-3))).isCloseTo(-3 * 0.998, within(1e-6));
    }

    @Test
    void aCustomCostThatNamesAMissingBodyIsRefused() {
        assertThatThrownBy(() -> cost(STILL.withCost(Cost.NONE.withCustom(step -> step.normalForce(2))), TWO_STEPS))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining("body 2");
    }
}
