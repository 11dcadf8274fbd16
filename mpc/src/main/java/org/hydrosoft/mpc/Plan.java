package org.hydrosoft.mpc;

import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import org.hydrosoft.Pose;
import org.hydrosoft.host.scene.Dimensions;

/** What one call of a {@link Controller} found: the action to apply now, and diagnostics. Immutable. */
public final class Plan {
    /** How planning ended. */
    public enum Outcome {
        /** Every iteration ran in full. */
        COMPLETE,
        /** The time budget cut the search short. The plan is the best so far. */
        OUT_OF_TIME,
        /** The call was cancelled. The plan is the best so far, or zero if there was none yet. */
        CANCELLED,
        /** No candidate had a finite cost. The action is zero, or as near zero as the bounds allow. */
        ALL_FAILED
    }

    record Work(
            int iterations, long rollouts, long gradients, long failures, int substepsNeeded, long simulationNanos) {}

    private final Dimensions sizes;
    private final float[] actions;
    private final int horizon;
    private final double cost;
    private final float residual;
    private final Outcome outcome;
    private final Work work;
    private final List<List<Pose>> candidatePaths;
    private final long elapsedNanos;
    private final boolean overran;

    Plan(
            Dimensions sizes,
            float[] actions,
            int horizon,
            double cost,
            float residual,
            Outcome outcome,
            Work work,
            List<List<Pose>> candidatePaths,
            Deadline deadline) {
        this.sizes = sizes;
        this.actions = actions;
        this.horizon = horizon;
        this.cost = cost;
        this.residual = residual;
        this.outcome = outcome;
        this.work = work;
        this.candidatePaths = candidatePaths;
        this.elapsedNanos = deadline.elapsedNanos();
        this.overran = deadline.isOverrunAt(elapsedNanos);
    }

    /** {@return the action to apply now: [body, 6], and then a number for each joint} */
    public float[] action() {
        return Arrays.copyOf(actions, actions.length / horizon);
    }

    /** {@return the joints' part of that: the change of each one's target} */
    public float[] jointAction() {
        return sizes.ofJoints(action());
    }

    /** {@return the whole plan, as an action for each step} */
    public float[] actions() {
        return actions.clone();
    }

    /** {@return the number of steps in the plan} */
    public int horizon() {
        return horizon;
    }

    /** {@return the plan's predicted cost, combined over any draws; infinite if no candidate was sound} */
    public double cost() {
        return cost;
    }

    /**
     * {@return the plan's {@linkplain org.hydrosoft.Rollouts#residuals() residual}, the worst of any draws; infinite if
     * no candidate was sound} Those of the discarded candidates do not count.
     */
    public float residual() {
        return residual;
    }

    /** {@return how planning ended} */
    public Outcome outcome() {
        return outcome;
    }

    /** {@return whether the call took longer than its time budget} */
    public boolean overran() {
        return overran;
    }

    /** {@return how long the call took} */
    public Duration elapsed() {
        return Duration.ofNanos(elapsedNanos);
    }

    /** {@return the part of {@link #elapsed()} that was spent in the simulator} */
    public Duration simulationTime() {
        return Duration.ofNanos(work.simulationNanos());
    }

    /** {@return the number of iterations that were begun} */
    public int iterations() {
        return work.iterations();
    }

    /** {@return the number of trajectories that were rolled out for their cost alone} */
    public long rollouts() {
        return work.rollouts();
    }

    /** {@return the number of trajectories that were rolled out with a gradient} */
    public long gradients() {
        return work.gradients();
    }

    /** {@return the number of candidates that failed} */
    public long failures() {
        return work.failures();
    }

    /** {@return the greatest {@link org.hydrosoft.Rollouts#substepsNeeded()} among the samples} */
    public int substepsNeeded() {
        return work.substepsNeeded();
    }

    /**
     * {@return the predicted object poses of the best candidates, best first, each from the start to the horizon} Ask
     * for them with {@link PlannerSettings#withCandidatePaths}.
     */
    public List<List<Pose>> candidatePaths() {
        return candidatePaths;
    }
}
