package org.hydrosoft.mpc;

/**
 * Says how many candidates to simulate at once on one model, from the time that a call has left. Without a budget only memory
 * limits that.
 *
 * @param roughSubsteps zero for the scene's own model
 * @param draws the trajectories of each candidate
 */
record BatchSizer(
        Throughput throughput, Deadline deadline, ActionSpace space, int roughSubsteps, int steps, int draws) {
    /** A batch that is cut short is lost whole, so one is meant to take only this share of the time that it has. */
    private static final double BATCH_SHARE = 0.5;

    /** The zero plan, the last one's leaders and the best few. They are checked however late it is. */
    private static final int FEWEST_CHECKED = 8;

    /** The same for a controller's very first batch, which has no last plan to fall back on. */
    private static final int UNTIMED_TRAJECTORY_STEPS = 1024;

    /** In rounds of the scene's own model: what the rough one leaves for that check, and both for the plan's own rollout. */
    private static final double ROUNDS_TO_CHECK = 1.5;

    private static final double ROUNDS_TO_PREDICT = 1;

    private static final int MAX_ACTION_FLOATS = 1 << 21;
    private static final int LANE_MULTIPLE = 32;

    boolean isRough() {
        return roughSubsteps > 0;
    }

    /** The end of a share of the time that is left now, less what must still follow. */
    Deadline.Limit until(double timeShare) {
        double round = throughput.nanosOf(Throughput.Work.ROLLOUTS, space.judgedSteps());
        return deadline.after(timeShare, round * (ROUNDS_TO_PREDICT + (isRough() ? ROUNDS_TO_CHECK : 0)));
    }

    /** None, if not even a round would be done in time and the batch may be left out. */
    int nextBatch(boolean withGradients, boolean isCompulsory, Deadline.Limit late) {
        Throughput.Work work = workOf(withGradients);
        int trajectories = Math.max(1, MAX_ACTION_FLOATS / space.width() / steps / LANE_MULTIPLE) * LANE_MULTIPLE;
        if (!deadline.hasBudget()) {
            return candidatesIn(trajectories);
        }
        double left = late.nanosLeft();
        int least = Math.min(throughput.round(), throughput.affordable(work, steps, left));
        int fitting = Math.max(least, Math.min(trajectories, throughput.affordable(work, steps, BATCH_SHARE * left)));
        int untimed = throughput.nanosOf(work, steps) > 0 ? 0 : UNTIMED_TRAJECTORY_STEPS / steps / draws;
        return Math.max(candidatesIn(fitting), isCompulsory ? Math.max(FEWEST_CHECKED, untimed) : 0);
    }

    /** The share of the time left that so many rounds of gradients would take. */
    double shareOfGradients(int rounds) {
        return rounds * throughput.nanosOf(workOf(true), steps) / Math.max(1, until(1).nanosLeft());
    }

    /** How many candidates can each have so many gradients in the time, or else one round of them. */
    int affordableToRefine(int gradients, Deadline.Limit late) {
        return deadline.hasBudget()
                ? candidatesIn(Math.max(
                        throughput.round(), throughput.affordable(workOf(true), steps, late.nanosLeft() / gradients)))
                : Integer.MAX_VALUE;
    }

    void note(boolean withGradients, int candidates, long nanos, boolean isFinished) {
        throughput.note(workOf(withGradients), candidates * draws, steps, nanos, isFinished);
    }

    void noteSkipped(boolean withGradients) {
        throughput.noteSkipped(workOf(withGradients));
    }

    private int candidatesIn(int trajectories) {
        return trajectories == 0 ? 0 : Math.max(1, trajectories / draws);
    }

    private Throughput.Work workOf(boolean withGradients) {
        return new Throughput.Work(roughSubsteps, withGradients);
    }
}
