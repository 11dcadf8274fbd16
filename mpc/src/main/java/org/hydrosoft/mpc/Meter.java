package org.hydrosoft.mpc;

import java.util.function.Supplier;
import org.hydrosoft.Batch;
import org.hydrosoft.DerivativeMode;
import org.hydrosoft.Gradients;
import org.hydrosoft.Rollouts;
import org.hydrosoft.Simulator;

/** Runs the simulator for one call of the controller, and keeps count of the work. */
final class Meter {
    final Simulator simulator;
    final Throughput throughput;
    private long rollouts;
    private long gradients;
    private long failures;
    private long simulationNanos;
    private int substepsNeeded;
    private int iterations;

    Meter(Simulator simulator, Throughput throughput) {
        this.throughput = throughput;
        this.simulator = simulator;
    }

    Rollouts rollout(Batch batch) {
        Rollouts result = uncounted(batch);
        substepsNeeded = Math.max(substepsNeeded, result.substepsNeeded());
        rollouts += result.size();
        return result;
    }

    /** For what is only shown. */
    Rollouts uncounted(Batch batch) {
        return timed(() -> simulator.rollout(batch));
    }

    Gradients gradient(Batch batch, DerivativeMode mode) {
        Gradients result = timed(() -> simulator.gradient(batch, mode));
        gradients += batch.size();
        return result;
    }

    void noteCost(float ofCandidate) {
        failures += Float.isFinite(ofCandidate) ? 0 : 1;
    }

    void noteIteration() {
        iterations++;
    }

    void noteRollouts(long more) {
        rollouts += more;
    }

    Plan.Work work() {
        return new Plan.Work(iterations, rollouts, gradients, failures, substepsNeeded, simulationNanos);
    }

    private <T> T timed(Supplier<T> work) {
        long began = System.nanoTime();
        try {
            return work.get();
        } finally {
            simulationNanos += System.nanoTime() - began;
        }
    }
}
