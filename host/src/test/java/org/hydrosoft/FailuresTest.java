package org.hydrosoft;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import org.assertj.core.api.AbstractThrowableAssert;
import org.hydrosoft.kernels.graph.Trace;
import org.hydrosoft.tactile.TactileSensor;
import org.hydrosoft.trace.CustomCost;
import org.hydrosoft.trace.Real;
import org.junit.jupiter.api.Test;

class FailuresTest {
    private static final Scene SCENE = Rigs.push(200);
    private static final Simulator SIMULATOR = Simulator.of(SCENE, Rigs.SCALAR);
    private static final Batch BATCH = Rigs.random(SCENE, 2, 1, 1);

    private static void assertRefused(Batch batch, String cause) {
        assertThatThrownBy(() -> SIMULATOR.rollout(batch))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining(cause);
    }

    private static Rollouts explicit(int substeps) {
        Scene scene = SCENE.withDynamics(
                Dynamics.DEFAULT.withIntegrator(Integrator.EXPLICIT).withSubsteps(substeps));
        return Simulator.of(scene, Rigs.SCALAR).rollout(BATCH.withOutputs(Output.POSES));
    }

    @Test
    void anUnstableExplicitStepNamesTheSubstepsItNeeds() {
        Rollouts unstable = explicit(4);
        assertThat(unstable.status(0)).isEqualTo(Status.UNSTABLE);
        assertThat(unstable.costs()).containsOnly(Float.POSITIVE_INFINITY);
        assertThat(unstable.substepsNeeded()).isBetween(1500, 2000);
        assertThat(explicit(unstable.substepsNeeded() * 8 / 10).status(0)).isEqualTo(Status.UNSTABLE);

        Rollouts stable = explicit(unstable.substepsNeeded());
        Scene fine = SCENE.withDynamics(Dynamics.DEFAULT.withSubsteps(64).withIterations(4));
        assertThat(stable.statusCodes()).containsOnly(0);
        assertThat(stable.substepsNeeded()).isZero();
        assertThat(stable.objectPoses())
                .containsExactly(
                        Simulator.of(fine)
                                .rollout(BATCH.withOutputs(Output.POSES))
                                .objectPoses(),
                        within(2e-4));
    }

    @Test
    void anObjectFlungAwayHasDiverged() {
        Scene scene = SCENE.withGravity(new Vector3(0, 0, 1e4))
                .withDynamics(Dynamics.DEFAULT.withTimeStep(100).withIterations(2));
        Rollouts rollouts = Simulator.of(scene, Rigs.SCALAR).rollout(BATCH.withOutputs(Output.STATES, Output.POSES));
        assertThat(rollouts.objectPoses()[2]).isEqualTo(0.01483);
        assertThat(rollouts.objectPoses()[7]).isNaN();
        assertThat(rollouts.status(0)).isEqualTo(Status.DIVERGED);
        assertThatThrownBy(() -> rollouts.state(0)).hasMessageContaining("DIVERGED");
    }

    @Test
    void batchesThatDoNotFitAreRefusedByName() {
        assertRefused(Batch.of(new float[13], 1, 1), "1 × 1 × 2 × 6");
        assertRefused(BATCH.withParameters(new float[8]), "the parameters must be 7 numbers");
        assertRefused(BATCH.withParameters(new float[] {1, 1, 1, 1, 1, 1, -1}), "friction of 'table'");
        assertRefused(BATCH.withParameters(new float[7]), "the mass");
        assertRefused(BATCH.withCostParameters(1), "has 0 parameters");
        assertRefused(BATCH.withStart(Simulator.of(Rigs.grasp()).start()), "points, but the scene has");
        assertRefused(Batch.of(new float[0], Integer.MAX_VALUE, 0), "smaller batches");
        assertThatThrownBy(() -> BATCH.withGoals(List.of(Pose.IDENTITY))).hasMessageContaining("1 goals for 2");
    }

    @Test
    void aResultThatWasNotAskedForSaysHowToAsk() {
        assertThatThrownBy(() -> SIMULATOR.rollout(BATCH).wrenches()).hasMessageContaining("Output.WRENCHES");
    }

    @Test
    void aCancelledCallLeavesTheSimulatorUsable() {
        assertThatThrownBy(() -> SIMULATOR.rollout(BATCH.withCancellation(() -> true)))
                .isInstanceOf(CancellationException.class);
        assertThat(SIMULATOR.rollout(BATCH).statusCodes()).containsOnly(0);
    }

    @Test
    void whatAUsersOwnCodeThrowsIsBadInputWithItsCause() {
        IllegalArgumentException own = new IllegalArgumentException("no such finger");
        assertCostRefused(_ -> {
                    throw own;
                })
                .hasMessageContaining("the custom cost threw")
                .hasCause(own);
        assertCostRefused(_ -> null).hasMessageContaining("returned null");
        assertCostRefused(step -> step.normalForce(7)).hasMessageContaining("asks for body 7");
        Scene shaped = Rigs.push(new Shape.Custom(Rigs.BALL, List.of()), 0.05);
        assertThatThrownBy(() -> Simulator.of(shaped, Rigs.SCALAR).start())
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining("a custom shape threw");
    }

    @Test
    void aShapeThatKeepsATracedValueIsBadInput() {
        List<Real> kept = new ArrayList<>();
        Scene scene = Rigs.push(
                new Shape.Custom(
                        (x, _) -> {
                            kept.add(x.z());
                            return kept.getFirst();
                        },
                        List.of()),
                0.05);
        assertThatThrownBy(() -> Simulator.of(scene, Rigs.SCALAR).start())
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining("outside the call");
        assertThatThrownBy(() -> TactileSensor.of(scene, 0)).isInstanceOf(InvalidInputException.class);
    }

    @Test
    void aFaultOfTheKernelsUnderAUsersCodeIsNotBadInput() {
        IllegalArgumentException fault = new IllegalArgumentException("3 values for 2 slots");
        fault.setStackTrace(new StackTraceElement[] {new StackTraceElement(Trace.class.getName(), "set", null, 1)});
        assertCostFails(_ -> {
                    throw fault;
                })
                .isSameAs(fault);
    }

    private static AbstractThrowableAssert<?, ?> assertCostRefused(CustomCost cost) {
        return assertCostFails(cost).isInstanceOf(InvalidInputException.class);
    }

    private static AbstractThrowableAssert<?, ?> assertCostFails(CustomCost cost) {
        return assertThatThrownBy(() -> Simulator.of(SCENE.withCost(Cost.NONE.withCustom(cost)), Rigs.SCALAR)
                .rollout(BATCH));
    }
}
