package org.hydrosoft.mpc;

import java.util.HashMap;
import java.util.Map;

/**
 * How long one controller's batches have lately taken, from which it sizes the next. Time is counted in rounds: a round is
 * as many trajectories as all the threads have lanes, and fewer take just as long. For one thread at a time.
 */
final class Throughput {
    /** @param substeps of the rough model, or 0 for the scene's own */
    record Work(int substeps, boolean withGradients) {
        static final Work ROLLOUTS = new Work(0, false);
    }

    /** Contact begins suddenly, so an estimate rises by the greater share of a change, and falls by the lesser. */
    private static final double RISING = 0.6;

    private static final double FALLING = 0.3;

    /** A batch that is cut short would have taken longer, by a factor that is not known. */
    private static final double UNFINISHED = 1.5;

    private static final double SKIPPED = 0.6;

    /** A pause of the JVM can make one batch take any time. */
    private static final double STEEPEST_RISE = 2;

    private final int round;
    private final Map<Work, Double> nanosPerStep = new HashMap<>();

    Throughput(int round) {
        this.round = round;
    }

    /** In trajectories. */
    int round() {
        return round;
    }

    /** Of one round. It is zero until such work has been timed. */
    double nanosOf(Work work, int steps) {
        return nanosPerStep.getOrDefault(work, 0.0) * steps;
    }

    /** The trajectories that fit in a time, in whole rounds. Work that has not been timed gets one. */
    int affordable(Work work, int steps, double nanos) {
        double each = nanosOf(work, steps);
        return round * (each == 0 ? 1 : Math.clamp((long) (nanos / each), 0, Integer.MAX_VALUE / round));
    }

    void note(Work work, int trajectories, int steps, long nanos, boolean isFinished) {
        double measured = (double) nanos / Math.ceilDiv(trajectories, round) / Math.max(1, steps);
        nanosPerStep.merge(
                work,
                measured,
                (known, now) -> Math.min(
                        STEEPEST_RISE * known,
                        isFinished
                                ? known + (now > known ? RISING : FALLING) * (now - known)
                                : Math.max(known, UNFINISHED * now)));
    }

    /** Work that no longer seems to fit is never timed again, so its estimate fades until it is tried. */
    void noteSkipped(Work work) {
        nanosPerStep.computeIfPresent(work, (_, known) -> SKIPPED * known);
    }
}
