package org.hydrosoft.kernels.rollout;

import static org.hydrosoft.kernels.rollout.Reads.flag;

import org.hydrosoft.kernels.graph.Slots;
import org.hydrosoft.kernels.graph.Trace;
import org.hydrosoft.trace.Real;

/**
 * Judges a search's trial. It is the answer, or it is refused and the step is cut back, or it becomes the base of the
 * next step.
 *
 * <p>As a search ages it changes its ways: from a cheap stiffness to the exact Jacobian, and then to a wary stiffness
 * that cannot step over the narrow range in which friction sticks. One that stalls softens the contacts, which widens
 * the reach of Newton's method, and hardens them again by degrees. One that gives up goes back to its best trial.
 *
 * <p>A search that is over repeats its last trial and gets the same verdict, so a trajectory does not depend on how
 * long its neighbours take.
 */
final class Verdict {
    /** A number from here on stands for one that is not finite. */
    static final double FAILED = 1e30;

    /** A mere guess must do far better, or small actions would have no effect. */
    private static final double GUESS_TOLERANCE = 1e-5;
    /** So must the first correction, by this share. Another costs little, since some trajectory of a group usually needs it anyway. */
    private static final double FIRST_SHARE = 0.1;
    /** Enough for a trial that is only on the way to the real problem. */
    private static final double WAYPOINT_TOLERANCE = 0.05;
    /** A search that has come this near softens only once: rounding is the likelier cause of a stall. */
    private static final double NEAR_ENOUGH = 0.02;

    private static final int MOST_OVERSHOOTS = 3;
    private static final int MOST_REFUSALS = 7;
    private static final int EXACT_FROM_AGE = 10;
    private static final int WARY_FROM_AGE = 18;
    private static final int STALLED_AT_AGE = 39;
    private static final int MOST_SOFTENINGS = 4;
    private static final int MOST_PASSES = 2000;
    private static final double SOFTENING = 0.03;
    private static final double HARDENING = 4;

    private final Trace t;
    private final Real residual;
    private final Real slope;
    private final Real baseSlope;

    private final Flag crushes;
    /** The bodies have arrived, and the contacts are as hard as they should be. */
    private final Flag isReal;

    private final Flag isOver;
    private final Flag isRefused;
    private final Flag hasSettled;
    private final Flag hasStalled;

    Verdict(Trace trace) {
        t = trace;
        residual = t.real(SearchSlots.RESIDUAL);
        slope = t.real(SearchSlots.SLOPE);
        baseSlope = t.real(SearchSlots.BASE_SLOPE).abs();
        crushes = isRaised(SearchSlots.CRUSHING_POINTS);
        isReal = isRaised(SearchSlots.LAG).or(isSoftened()).or(crushes).not();

        Real tolerance = hasReached(SearchSlots.PASSES, 2)
                .choose(
                        t.real(TrajectorySlots.TOLERANCE),
                        isRaised(SearchSlots.PASSES)
                                .choose(
                                        t.real(TrajectorySlots.TOLERANCE).times(FIRST_SHARE),
                                        t.constant(GUESS_TOLERANCE)));
        isOver = isReal.and(Flag.of(residual.below(tolerance))).or(isRaised(SearchSlots.GAVE_UP));
        Flag overshoots = Flag.of(slope.below(baseSlope.negated()))
                .and(hasReached(SearchSlots.REFUSALS, MOST_OVERSHOOTS).not());
        isRefused = crushes.or(overshoots).and(isOver.not());
        Flag movesOn = isRefused.or(isOver).not();
        hasSettled = movesOn.and(isReal.not()).and(Flag.of(residual.below(WAYPOINT_TOLERANCE)));
        hasStalled = movesOn.and(hasSettled.not()).and(hasReached(SearchSlots.AGE, STALLED_AT_AGE));
    }

    void record() {
        Flag improves = isReal.and(Flag.of(residual.below(t.real(SearchSlots.BEST_RESIDUAL))));
        Real least = improves.choose(residual, t.real(SearchSlots.BEST_RESIDUAL));
        t.set(SearchSlots.IS_BEST, improves.value());
        // If no real trial was made, something may have been crossed, however well the last one balances.
        Real last = isRaised(SearchSlots.GAVE_UP).choose(least.max(residual), residual);
        t.set(SearchSlots.BEST_RESIDUAL, isOver.choose(last, least));

        Flag givesUp = givesUp(least);

        Real lag = isRefused.choose(t.real(SearchSlots.BASE_LAG), t.real(SearchSlots.LAG));

        t.set(SearchSlots.IS_REFUSED, isRefused.value());
        t.set(SearchSlots.RETURNS_TO_BEST, givesUp.and(Flag.of(least.below(1))).value());
        t.set(SearchSlots.BASE_SHARE, t.constant(1).minus(givesUp.keeps(lag)));
        t.set(SearchSlots.BASE_LAG, givesUp.not().keeps(lag));
        t.set(SearchSlots.GAVE_UP, isRaised(SearchSlots.GAVE_UP).or(givesUp).value());
        t.set(SearchSlots.GOES_ON, isOver.not().value());
        t.add(SearchSlots.PASSES, t.constant(1));
        Flag counts = isRaised(SearchSlots.GOES_ON).and(isRaised(SearchSlots.HAS_UNKNOWNS));
        t.add(TrajectorySlots.PASSES, counts.value());
        t.add(TrajectorySlots.POINTS, counts.keeps(t.real(SearchSlots.LOADED_POINTS)));
        planNextTrial(givesUp);
    }

    private Flag givesUp(Real leastResidual) {
        Flag isFutile = Flag.of(leastResidual.below(NEAR_ENOUGH))
                .and(isRaised(SearchSlots.SOFTENINGS))
                .or(hasReached(SearchSlots.SOFTENINGS, MOST_SOFTENINGS));
        Flag hasFailed = Flag.of(residual.below(FAILED)).not().or(isRaised(TrajectorySlots.FAULT));
        return hasStalled
                .and(isFutile)
                .or(hasFailed)
                .or(isRefused.and(hasReached(SearchSlots.REFUSALS, MOST_REFUSALS)))
                .or(hasReached(SearchSlots.PASSES, MOST_PASSES))
                .and(isOver.not());
    }

    private void planNextTrial(Flag givesUp) {
        Flag retries = isRefused.and(givesUp.not());
        Flag advances = hasSettled.and(isSoftened().or(givesUp).not());
        Flag aims = isOver.or(isRefused).or(advances).or(givesUp).not();
        t.set(SearchSlots.RETRIES, retries.value());
        t.set(
                SearchSlots.ADVANCE,
                retries.choose(t.real(SearchSlots.ADVANCE), advances.keeps(t.real(SearchSlots.LAG))));
        t.set(SearchSlots.STEP, retries.choose(shorterStep(), t.constant(1)));
        t.set(SearchSlots.REFUSALS, retries.keeps(t.real(SearchSlots.REFUSALS).plus(1)));

        Real hardness = t.real(SearchSlots.HARDNESS);
        Real next = hasSettled.choose(
                hardness.times(HARDENING).min(1), hasStalled.choose(hardness.times(SOFTENING), hardness));
        Real softenings = advances.not().keeps(t.real(SearchSlots.SOFTENINGS).plus(hasStalled.value()));
        Real older =
                t.real(SearchSlots.AGE).plus(isRaised(SearchSlots.CUT_SHORT).choose(t.constant(0.02), t.constant(1)));
        Real age = hasSettled.or(hasStalled).not().keeps(older);
        t.set(SearchSlots.HARDNESS, givesUp.choose(t.constant(1), next));
        t.set(SearchSlots.SOFTENINGS, softenings);
        t.set(SearchSlots.AGE, age);

        Flag isHard = Flag.of(age.above(EXACT_FROM_AGE - 0.5)).or(Flag.of(softenings.above(0)));
        t.set(SearchSlots.AIMS, aims.value());
        t.set(
                SearchSlots.AIMS_EXACTLY,
                aims.and(isHard).and(isRaised(SearchSlots.WARY).not()).value());
        t.set(SearchSlots.WARY, Flag.of(age.above(WARY_FROM_AGE - 0.5)).value());
    }

    /** Newton's step back along the direction, or where the trial lies on a plateau, the secant's. */
    private Real shorterStep() {

        Real step = t.real(SearchSlots.STEP);
        Real newton = step.plus(slope.over(t.real(SearchSlots.CURVATURE)));

        Real secant = step.times(baseSlope.over(baseSlope.minus(slope)).max(0.2));
        return crushes.choose(step.times(0.5), newton.above(0).choose(newton, secant));
    }

    private Flag isSoftened() {
        return Flag.of(t.real(SearchSlots.HARDNESS).below(1));
    }

    private Flag isRaised(Slots slot) {
        return flag(t, slot);
    }

    private Flag hasReached(Slots counter, int count) {
        return Flag.of(t.real(counter).above(count - 0.5));
    }
}
