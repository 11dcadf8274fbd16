package org.hydrosoft.kernels.rollout;

import static org.hydrosoft.kernels.rollout.SearchStages.spatial;

import org.hydrosoft.kernels.graph.Slots;
import org.hydrosoft.kernels.graph.Trace;
import org.hydrosoft.kernels.physics.Balance;
import org.hydrosoft.kernels.physics.Spatial;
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
public final class Verdict {
    /** The residual to which a substep is solved. */
    public static final double TOLERANCE = 0.005;

    /** A mere guess must do far better, or small actions would have no effect. */
    private static final double GUESS_TOLERANCE = 1e-5;
    /** So must the first correction. Another costs little, since some trajectory of a group usually needs it anyway. */
    private static final double FIRST_TOLERANCE = 5e-4;
    /** Enough for a trial that is only on the way to the real problem. */
    private static final double WAYPOINT_TOLERANCE = 0.05;
    /** A search that has come this near softens only once: rounding is the likelier cause of a stall. */
    private static final double NEAR_ENOUGH = 0.02;

    private static final int MOST_OVERSHOOTS = 3;
    private static final int MOST_REFUSALS = 7;
    private static final int EXACT_FROM_AGE = 7;
    private static final int WARY_FROM_AGE = 15;
    private static final int STALLED_AT_AGE = 36;
    private static final int MOST_SOFTENINGS = 4;
    private static final int MOST_PASSES = 2000;
    private static final double SOFTENING = 0.03;
    private static final double HARDENING = 4;

    private final Trace t;
    private final Real residual;
    /** The direction times the unbalanced load. It is negative past the best step. */
    private final Real slope;

    private final Flag crushes;
    /** The bodies have arrived, and the contacts are as hard as they should be. */
    private final Flag isReal;

    private final Flag isOver;
    private final Flag isRefused;
    private final Flag hasSettled;
    private final Flag hasStalled;

    Verdict(Trace trace) {
        t = trace;
        Balance balance = SearchStages.balance(t);
        residual = balance.residual(MotionStages.drag(t));
        slope = spatial(t, Search.DIRECTION).dot(balance.unbalanced());
        crushes = isRaised(Search.CRUSHING_POINTS);
        isReal = isRaised(Search.LAG).or(isSoftened()).or(crushes).not();

        Real tolerance = hasReached(Search.PASSES, 2)
                .choose(
                        t.constant(TOLERANCE),
                        isRaised(Search.PASSES).choose(t.constant(FIRST_TOLERANCE), t.constant(GUESS_TOLERANCE)));
        isOver = isReal.and(Flag.of(residual.below(tolerance))).or(isRaised(Search.GAVE_UP));
        Flag overshoots = Flag.of(slope.below(t.real(Search.SLOPE).negated()))
                .and(hasReached(Search.REFUSALS, MOST_OVERSHOOTS).not());
        isRefused = crushes.or(overshoots).and(isOver.not());
        Flag movesOn = isRefused.or(isOver).not();
        hasSettled = movesOn.and(isReal.not()).and(Flag.of(residual.below(WAYPOINT_TOLERANCE)));
        hasStalled = movesOn.and(hasSettled.not()).and(hasReached(Search.AGE, STALLED_AT_AGE));
    }

    void record() {
        Flag improves = isReal.and(Flag.of(residual.below(t.real(Search.BEST_RESIDUAL))));
        Real least = improves.choose(residual, t.real(Search.BEST_RESIDUAL));
        Spatial best = improves.choose(spatial(t, Own.DELTA), spatial(t, Search.BEST));
        t.set(Search.BEST, best.components());
        // If no real trial was made, something may have been crossed, however well the last one balances.
        Real last = isRaised(Search.GAVE_UP).choose(least.max(residual), residual);
        t.set(Search.BEST_RESIDUAL, isOver.choose(last, least));

        Flag givesUp = givesUp(least);
        Spatial trial = spatial(t, Own.DELTA).times(SearchStages.haste(t));
        Spatial base = isRefused.choose(spatial(t, Search.BASE), trial);
        Real lag = isRefused.choose(t.real(Search.BASE_LAG), t.real(Search.LAG));
        Spatial fallback =
                Flag.of(least.below(1)).choose(best, base.times(t.constant(1).minus(lag)));
        t.set(Search.BASE, givesUp.choose(fallback, base).components());
        t.set(Search.BASE_LAG, givesUp.not().keeps(lag));
        t.set(Search.GAVE_UP, isRaised(Search.GAVE_UP).or(givesUp).value());
        t.set(Search.GOES_ON, isOver.not().value());
        t.add(Search.PASSES, t.constant(1));
        planNextTrial(givesUp);
    }

    private Flag givesUp(Real leastResidual) {
        Flag isFutile = Flag.of(leastResidual.below(NEAR_ENOUGH))
                .and(isRaised(Search.SOFTENINGS))
                .or(hasReached(Search.SOFTENINGS, MOST_SOFTENINGS));
        Flag hasFailed = Flag.of(residual.below(1e30)).not().or(isRaised(Own.FAULT));
        return hasStalled
                .and(isFutile)
                .or(hasFailed)
                .or(isRefused.and(hasReached(Search.REFUSALS, MOST_REFUSALS)))
                .or(hasReached(Search.PASSES, MOST_PASSES))
                .and(isOver.not());
    }

    private void planNextTrial(Flag givesUp) {
        Flag retries = isRefused.and(givesUp.not());
        Flag advances = hasSettled.and(isSoftened().or(givesUp).not());
        Flag aims = isOver.or(isRefused).or(advances).or(givesUp).not();
        t.set(Search.DIRECTION, retries.keeps(spatial(t, Search.DIRECTION)).components());
        t.set(Search.SLOPE, retries.keeps(t.real(Search.SLOPE)));
        t.set(Search.ADVANCE, retries.choose(t.real(Search.ADVANCE), advances.keeps(t.real(Search.LAG))));
        t.set(Search.STEP, retries.choose(shorterStep(), t.constant(1)));
        t.set(Search.REFUSALS, retries.keeps(t.real(Search.REFUSALS).plus(1)));

        Real hardness = t.real(Search.HARDNESS);
        Real next = hasSettled.choose(
                hardness.times(HARDENING).min(1), hasStalled.choose(hardness.times(SOFTENING), hardness));
        Real softenings = advances.not().keeps(t.real(Search.SOFTENINGS).plus(hasStalled.value()));
        Real older = t.real(Search.AGE).plus(isRaised(Search.CUT_SHORT).choose(t.constant(0.02), t.constant(1)));
        Real age = hasSettled.or(hasStalled).not().keeps(older);
        t.set(Search.HARDNESS, givesUp.choose(t.constant(1), next));
        t.set(Search.SOFTENINGS, softenings);
        t.set(Search.AGE, age);

        Flag isHard = Flag.of(age.above(EXACT_FROM_AGE - 0.5)).or(Flag.of(softenings.above(0)));
        t.set(Search.AIMS, aims.value());
        t.set(
                Search.AIMS_EXACTLY,
                aims.and(isHard).and(isRaised(Search.WARY).not()).value());
        t.set(Search.WARY, Flag.of(age.above(WARY_FROM_AGE - 0.5)).value());
    }

    /** Newton's step back along the direction, or where the trial lies on a plateau, the secant's. */
    private Real shorterStep() {
        Spatial direction = spatial(t, Search.DIRECTION);
        Real step = t.real(Search.STEP);
        Real newton =
                step.plus(slope.over(SearchStages.resistance(t).times(direction).dot(direction)));
        Real atBase = t.real(Search.SLOPE);
        Real secant = step.times(atBase.over(atBase.minus(slope)).max(0.2));
        return crushes.choose(step.times(0.5), newton.above(0).choose(newton, secant));
    }

    private Flag isSoftened() {
        return Flag.of(t.real(Search.HARDNESS).below(1));
    }

    private Flag isRaised(Slots slot) {
        return Flag.of(t.real(slot).above(0));
    }

    private Flag hasReached(Slots counter, int count) {
        return Flag.of(t.real(counter).above(count - 0.5));
    }
}
