package org.hydrosoft;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.logging.Logger;
import org.hydrosoft.host.scene.Convergence;
import org.junit.jupiter.api.Test;

class ConvergenceTest {
    /** Two iterations make a ball that starts exactly on a table chatter for ever. */
    private static final Scene CHATTERING = Scene.of(
                    RigidObject.of(Surface.sphere(0.02, 1000), 0.03).withPose(Pose.at(0, 0, 0.02)),
                    List.of(Rigs.table()))
            .withDynamics(Dynamics.DEFAULT.withIterations(2));

    private static final Batch STILL = Batch.of(new float[12], 1, 2);

    /** What is logged about convergence during some work. */
    private static List<String> logOf(Runnable work) {
        Logger logger = Logger.getLogger(Convergence.LOGGER);
        List<String> messages = new ArrayList<>();
        logger.setFilter(entry -> !messages.add(entry.getLevel() + " " + entry.getMessage()));
        try {
            work.run();
        } finally {
            logger.setFilter(null);
        }
        return messages;
    }

    @Test
    void everyKindOfCallWarnsOnceForEachSimulator() {
        List<Function<Simulator, Rollouts>> calls = List.of(
                simulator -> simulator.rollout(STILL),
                simulator -> simulator.gradient(STILL, DerivativeMode.REVERSE).rollouts(),
                simulator -> simulator.gradient(STILL, DerivativeMode.FORWARD).rollouts(),
                simulator -> simulator
                        .derivative(STILL, Direction.ofParameters(new float[4]))
                        .rollouts());
        for (Function<Simulator, Rollouts> call : calls) {
            Simulator simulator = Simulator.of(CHATTERING, Rigs.SCALAR);
            Runnable unconverged =
                    () -> assertThat(call.apply(simulator).converged(0)).isFalse();
            assertThat(logOf(unconverged))
                    .singleElement()
                    .asString()
                    .startsWith("WARNING")
                    .contains("iterations: auto");
            assertThat(logOf(unconverged)).isEmpty();
        }
    }

    @Test
    void candidatesFailuresAndConvergedResultsLogNothing() {
        Simulator simulator = Simulator.of(CHATTERING, Rigs.SCALAR);
        Simulator solving = Simulator.of(CHATTERING.withDynamics(Dynamics.DEFAULT.withAutoIterations()), Rigs.SCALAR);
        assertThat(logOf(() -> {
                    assertThat(simulator
                                    .rollout(STILL.withoutConvergenceWarning().withOutputs())
                                    .converged(0))
                            .isFalse();
                    assertThat(simulator
                                    .rollout(Batch.of(new float[] {Float.NaN, 0, 0, 0, 0, 0}, 1, 1))
                                    .status(0))
                            .isEqualTo(Status.BAD_ACTION);
                    assertThat(solving.rollout(STILL).converged(0)).isTrue();
                }))
                .isEmpty();
    }

    @Test
    void simulationsReportTheirLastStep() {
        Simulator simulator = Simulator.of(CHATTERING, Rigs.SCALAR);
        Simulations simulations = Simulations.of(simulator, 2);
        assertThat(logOf(() -> simulations.step(new float[12]))).hasSize(1);
        simulations.reset(1);
        float first = simulator.rollout(Batch.of(new float[6], 1, 1)).residuals()[0];
        assertThat(simulations.residuals()).containsExactly(first, 0);
    }

    @Test
    void theRemedyUnderAutomaticIterationsIsMoreSubsteps() {
        assertThat(Convergence.warning("it", 0.25, Dynamics.DEFAULT.withAutoIterations()))
                .contains("25.0%", "more substeps than 4")
                .doesNotContain("auto");
    }
}
