package org.hydrosoft.kernels.rollout.solver;

import static org.hydrosoft.kernels.rollout.layout.Reads.flag;

import org.hydrosoft.kernels.graph.Trace;
import org.hydrosoft.kernels.rollout.layout.Flag;

/**
 * What {@link Newton}'s method makes of a trial. At most one of the first four holds. If none does, the trial is an
 * ordinary iterate.
 *
 * @param isOver it is the answer
 * @param isRejected the step was too long, and the iterate stays
 * @param reachesWaypoint it solves an easier problem well enough to go on to a harder one
 * @param hasStalled the present problem has taken too many iterations
 * @param givesUp the next trial is the last, and goes back to the best
 */
record Verdict(Flag isOver, Flag isRejected, Flag reachesWaypoint, Flag hasStalled, Flag givesUp) {
    /** Enough for a problem that is only on the way to the real one. */
    private static final double WAYPOINT_TOLERANCE = 0.05;

    static Verdict of(Trace t) {
        Flag isOver = Newton.hasConverged(t).or(flag(t, Newton.GAVE_UP));
        Flag isRejected =
                ConservativeAdvancement.crushes(t).or(LineSearch.overshoots(t)).and(isOver.not());
        Flag isAccepted = isRejected.or(isOver).not();
        Flag reachesWaypoint = isAccepted
                .and(Newton.isRealProblem(t).not())
                .and(Flag.of(t.real(Newton.RESIDUAL).below(WAYPOINT_TOLERANCE)));
        Flag hasStalled = isAccepted.and(reachesWaypoint.not()).and(Continuation.isOverdue(t));
        Flag givesUp = Newton.hasFailed(t)
                .or(hasStalled.and(Continuation.isExhausted(t)))
                .or(isRejected.and(LineSearch.isExhausted(t)))
                .and(isOver.not());
        return new Verdict(isOver, isRejected, reachesWaypoint, hasStalled, givesUp);
    }

    /** The next trial takes a shorter step in the same direction. */
    Flag backtracks() {
        return isRejected.and(givesUp.not());
    }

    /** The next trial moves the bodies on. They wait until the contacts have their whole stiffness. */
    Flag advances(Trace t) {
        return reachesWaypoint.and(Continuation.isSoftened(t).or(givesUp).not());
    }

    /** The next trial is a Newton step from this one. */
    Flag needsDirection(Trace t) {
        return isOver.or(isRejected).or(advances(t)).or(givesUp).not();
    }
}
