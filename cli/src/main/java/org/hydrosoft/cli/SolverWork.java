package org.hydrosoft.cli;

import java.util.stream.IntStream;
import org.hydrosoft.Rollouts;
import org.hydrosoft.Status;

/** How much work a batch took, as means over the trajectories that did not fail. Both are NaN if all did. */
record SolverWork(double passesPerSubstep, double pointsPerPass) {
    static SolverWork of(Rollouts rollouts) {
        return new SolverWork(mean(rollouts.passesPerSubstep(), rollouts), mean(rollouts.pointsPerPass(), rollouts));
    }

    void addTo(Report report) {
        report.put("passes_per_substep", passesPerSubstep).put("points_per_pass", pointsPerPass);
    }

    String summary() {
        return Double.isNaN(passesPerSubstep)
                ? "not known, since every trajectory failed"
                : Console.format("%.2f passes a substep, %,.1f points a pass", passesPerSubstep, pointsPerPass);
    }

    private static double mean(float[] values, Rollouts rollouts) {
        return IntStream.range(0, values.length)
                .filter(trajectory -> rollouts.status(trajectory) == Status.OK)
                .mapToDouble(trajectory -> values[trajectory])
                .average()
                .orElse(Double.NaN);
    }
}
