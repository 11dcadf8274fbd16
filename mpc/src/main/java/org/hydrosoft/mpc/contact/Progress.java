package org.hydrosoft.mpc.contact;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.OptionalDouble;
import org.hydrosoft.Pose;

/** Watches local planning for a stall. */
public final class Progress {
    /** Of the tolerance: nearer than this, an error that stays may be a sensor's noise. */
    public static final double NOISE = 8;

    /** Of the {@linkplain Aim#level level} in a step: less than this is no progress. */
    static final double SLOWEST = 0.005;

    /** Steps over which progress is watched. */
    private static final int PATIENCE = 6;
    /** One local plan that finds nothing may be bad luck. */
    private static final int MOST_HOPELESS = 3;

    /** What a plan counts for if a budget cut it short. The next goes on from it, and may yet find something. */
    private static final double UNFINISHED = 0.25;

    private final Deque<List<Pose>> recent = new ArrayDeque<>();
    private double hopeless;

    /**
     * Notes one more step, and gives the rate of gain if that has stalled.
     *
     * @param predicted where the step's plan leaves the objects after its horizon
     */
    public OptionalDouble stalledAt(
            List<Pose> objects, List<Pose> predicted, int horizon, boolean isFinished, Aim aim) {
        double error = aim.worst(objects);
        if (error <= aim.tolerance()) {
            forget();
            return OptionalDouble.empty();
        }
        recent.addLast(objects);
        double level = aim.level(objects);
        double seen = recent.size() > (isFinished ? PATIENCE : 2 * PATIENCE)
                ? (aim.level(recent.removeFirst()) - level) / recent.size()
                : Double.POSITIVE_INFINITY;
        double foreseen = (level - aim.level(predicted)) / horizon;
        hopeless = foreseen < SLOWEST / 4 ? hopeless + (isFinished ? 1 : UNFINISHED) : 0;
        return hopeless >= MOST_HOPELESS || (seen < SLOWEST && error > NOISE * aim.tolerance())
                ? OptionalDouble.of(Math.max(0, Math.min(seen, foreseen)))
                : OptionalDouble.empty();
    }

    public void forget() {
        recent.clear();
        hopeless = 0;
    }
}
