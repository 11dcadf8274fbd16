package org.hydrosoft.kernels.device;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import org.hydrosoft.kernels.schedule.Channel;
import org.hydrosoft.kernels.schedule.Job;

/** Holds a new kernel to the CPU's results, since a driver may miscompile it or assume that there is no NaN. */
final class SelfCheck {
    /** Of an output's largest number. Rounding stays far below this, and wrong code far above. */
    private static final double TOLERANCE = 0.02;
    /** Outputs that are all as small as this are rounding alone. */
    private static final double NOISE = 1e-6;

    private SelfCheck() {}

    /**
     * Runs a trial of a job on the device and on the CPU, and says what differs. One trajectory may sit on a kink,
     * where rounding changes a derivative, so most have to differ.
     */
    static Optional<String> disagreement(Job job, Consumer<Job> cpu, Consumer<Job> device) {
        Job expected = ShortJobs.forChecking(job);
        Job actual = ShortJobs.forChecking(job);
        cpu.accept(expected);
        device.accept(actual);
        for (Traffic output : Traffic.outputsOf(expected)) {
            List<String> differences = new ArrayList<>();
            for (int i = 0; i < ShortJobs.SOUND; i++) {
                difference(output.runOf(expected, i), output.runOf(actual, i)).ifPresent(differences::add);
            }
            if (differences.size() > ShortJobs.SOUND / 2) {
                String what = (output.port().derivative() ? "the derivative of " : "")
                        + output.port().channel();
                return Optional.of(what + " has " + differences.getFirst());
            }
        }
        return faultOfLast(actual) == faultOfLast(expected)
                ? Optional.empty()
                : Optional.of("an action that is not a number goes unnoticed");
    }

    /** A trajectory's health starts with the code of its fault. */
    private static float faultOfLast(Job trial) {
        Job.Binding health = Objects.requireNonNull(trial.binding(Channel.HEALTH.port()));
        return health.data()[health.startOf(ShortJobs.SOUND)];
    }

    private static Optional<String> difference(float[] expected, float[] actual) {
        double largest = 0;
        for (float number : expected) {
            largest = Math.max(largest, Math.abs(number));
        }
        // Where the CPU overflows too, the fault is in the job.
        for (int i = 0; i < expected.length && Double.isFinite(largest); i++) {
            if (Float.isNaN(actual[i]) || Math.abs(actual[i] - expected[i]) > TOLERANCE * largest + NOISE) {
                return Optional.of(actual[i] + " where the CPU has " + expected[i]);
            }
        }
        return Optional.empty();
    }
}
