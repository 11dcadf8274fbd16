package org.hydrosoft.kernels.rollout.solver;

import static org.hydrosoft.kernels.rollout.layout.Reads.flag;
import static org.hydrosoft.kernels.rollout.layout.Reads.hasReached;
import static org.hydrosoft.kernels.rollout.layout.Reads.spatial;

import org.hydrosoft.kernels.graph.Slots;
import org.hydrosoft.kernels.graph.Trace;
import org.hydrosoft.kernels.physics.Spatial;
import org.hydrosoft.kernels.rollout.layout.BlockSlots;
import org.hydrosoft.kernels.rollout.layout.CouplingSlots;
import org.hydrosoft.kernels.rollout.layout.Fault;
import org.hydrosoft.kernels.rollout.layout.Fields;
import org.hydrosoft.kernels.rollout.layout.Flag;
import org.hydrosoft.kernels.rollout.layout.TrajectorySlots;
import org.hydrosoft.trace.Real;

/**
 * Newton's method on the unbalanced load r(δ) of all {@link Block}s of an island:
 *
 * <pre>
 *   J Δδ = r(δ),   δ ← δ + α Δδ,   until |r| ≤ tolerance × the loads at play
 * </pre>
 *
 * <p>{@link NewtonDirection} finds Δδ, and {@link LineSearch} α. {@link ConservativeAdvancement} and {@link Continuation}
 * lead up to the real problem through easier ones. Each pass over the points weighs one trial δ. This class keeps the
 * iterate and the best trial, and says when to stop.
 *
 * <p>A solve that is over keeps the sums of its last trial and gets the same verdict, so a trajectory does not depend on how long
 * its neighbours take. None of the solver's slots outlives the substep, and a flag is 1 or 0.
 */
public final class Newton {
    private static final Fields FIELDS = Fields.after(CouplingSlots.IS_COUPLED);

    /** Flag: there is something to solve. Without it the solver only runs beside another trajectory's. */
    static final Slots HAS_UNKNOWNS = FIELDS.plain(1);

    /** Flag: another pass is needed. */
    static final Slots GOES_ON = FIELDS.plain(1);

    /** Flag: the solver has given up, and the next trial only stores the forces of its best. */
    static final Slots GAVE_UP = FIELDS.plain(1);

    /** Trials so far. */
    static final Slots PASSES = FIELDS.plain(1);

    /** The trial's, which is that of its worst block. */
    static final Slots RESIDUAL = FIELDS.plain(1);

    /** How many of the trial's points bear a force. */
    static final Slots LOADED_POINTS = FIELDS.plain(1);

    /** The least residual of any trial of the real problem, or 1. When the solve is over it is the answer's. */
    static final Slots BEST_RESIDUAL = FIELDS.plain(1);

    /** Flag, for the blocks: the trial is the best so far. */
    private static final Slots IS_BEST = FIELDS.plain(1);

    /** Flag, for the blocks: the iterate stays. */
    private static final Slots IS_REJECTED = FIELDS.plain(1);

    /** The worst residual of this substep's finished solves. */
    static final Slots WORST_RESIDUAL = FIELDS.plain(1);

    /** A mere guess must do far better than the tolerance, or small actions would have no effect. */
    private static final double GUESS_TOLERANCE = 1e-5;

    /** So must the first correction, by this share. Another costs little, since some neighbour usually needs it. */
    private static final double FIRST_SHARE = 0.1;

    private static final int EARLY_PASSES = 5;
    private static final int MOST_PASSES = 2000;

    private Newton() {}

    /** The first trial takes the bodies all the way, and each block as far as its guess. */
    static void begin(Trace t) {
        t.set(GOES_ON, t.constant(1));
        t.set(BEST_RESIDUAL, t.constant(1));
        t.clear(GAVE_UP.through(PASSES));
        LineSearch.begin(t);
        NewtonDirection.begin(t);
        Continuation.begin(t);
        ConservativeAdvancement.begin(t);
    }

    /** Clears sums of the trial. A solve that is over is not swept, so it keeps them. */
    static void clearSums(Trace t, Slots sums) {
        t.set(sums, t.all(sums).stream().map(flag(t, GOES_ON).not()::keeps).toList());
    }

    static void beginBlock(Trace t, Block block) {
        t.copy(block.displacement(), BlockSlots.ITERATE);
        t.clear(BlockSlots.DIRECTION.through(BlockSlots.FIRST_SLOPE));
        block.returnToStart(t);
    }

    /** Settles the length of the step, and clears the sums that the trial adds to. */
    static void beginPass(Trace t) {
        t.clear(RESIDUAL.through(LOADED_POINTS));
        LineSearch.beginPass(t);
        ConservativeAdvancement.beginPass(t);
        NewtonDirection.beginPass(t);
    }

    static void propose(Trace t, Block block) {
        Spatial iterate = spatial(t, BlockSlots.ITERATE);
        Spatial stepped = block.stepped(
                iterate,
                t.constant(1).minus(t.real(ConservativeAdvancement.REMAINING_AT_ITERATE)),
                spatial(t, BlockSlots.DIRECTION).times(t.real(LineSearch.STEP)),
                t.real(ConservativeAdvancement.COASTED));
        block.beginTrial(t, block.isIdle(t).choose(iterate, stepped));
    }

    /** Adds a block's part of what the verdict rests on. */
    static void weigh(Trace t, Block block) {
        Flag takesPart = block.isIdle(t).not();
        Block.Imbalance imbalance = block.imbalance(t);
        Spatial unbalanced = takesPart.keeps(imbalance.unbalanced());
        Real residual = takesPart.keeps(imbalance.residual());
        t.set(BlockSlots.UNBALANCED, unbalanced.components());
        t.raise(RESIDUAL, residual.below(Fault.FAILED).choose(residual, Fault.FAILED));
        LineSearch.weigh(t, block, unbalanced);
    }

    /** Judges the trial, and has each part of the solver plan the next. */
    static void judge(Trace t) {
        Verdict verdict = Verdict.of(t);
        Real residual = t.real(RESIDUAL);
        Real least = leastResidual(t);
        // A last trial that crushes a core may have crossed something, however well it balances.
        Real ofAnswer = flag(t, GAVE_UP).choose(least.max(residual), residual);
        t.set(BEST_RESIDUAL, verdict.isOver().choose(ofAnswer, least));
        t.set(IS_BEST, improves(t).value());
        t.set(IS_REJECTED, verdict.isRejected().value());
        t.raise(GAVE_UP, verdict.givesUp().value());
        t.set(GOES_ON, verdict.isOver().not().value());
        countPass(t);
        LineSearch.plan(t, verdict);
        ConservativeAdvancement.plan(t, verdict);
        Continuation.plan(t, verdict);
        NewtonDirection.plan(t, verdict);
    }

    /** Moves a block's iterate as the verdict says. */
    static void update(Trace t, Block block) {
        Spatial trial = spatial(t, block.displacement());
        Spatial best = flag(t, IS_BEST).choose(trial, spatial(t, BlockSlots.BEST));
        Spatial iterate = flag(t, IS_REJECTED)
                .choose(spatial(t, BlockSlots.ITERATE), trial.times(ConservativeAdvancement.inverseElapsed(t)))
                .times(t.real(ConservativeAdvancement.SHARE_KEPT));
        Flag returnsToBest = flag(t, GAVE_UP)
                .and(flag(t, GOES_ON))
                .and(Flag.of(t.real(BEST_RESIDUAL).below(1)));
        t.set(BlockSlots.BEST, best.components());
        t.setIf(
                block.isIdle(t).value().below(1),
                BlockSlots.ITERATE,
                returnsToBest.choose(best, iterate).components());
        LineSearch.keepOrDropDirection(t);
    }

    static void end(Trace t) {
        // For any derivative that follows.
        t.set(NewtonDirection.IS_EXACT, t.constant(1));
        t.raise(WORST_RESIDUAL, t.real(BEST_RESIDUAL));
    }

    /** Takes the answer with no derivative, so that the iteration leaves none behind. */
    static void adoptAnswer(Trace t, Block block) {
        t.copy(BlockSlots.ITERATE, block.displacement());
        t.raise(TrajectorySlots.RESIDUAL, t.real(WORST_RESIDUAL));
        Fault.DIVERGED.unless(t.real(WORST_RESIDUAL).below(Fault.FAILED), t);
    }

    /** Whether the trial is of the real problem: the bodies have arrived, and the contacts are as stiff as they are. */
    static Flag isRealProblem(Trace t) {
        return ConservativeAdvancement.hasArrived(t)
                .and(Continuation.isSoftened(t).not());
    }

    static Flag hasConverged(Trace t) {
        Real asked = t.real(TrajectorySlots.TOLERANCE);
        Real later =
                hasReached(t, PASSES, EARLY_PASSES).choose(asked, asked.times(t.real(TrajectorySlots.EARLY_SHARE)));
        Real tolerance = hasReached(t, PASSES, 2)
                .choose(later, flag(t, PASSES).choose(asked.times(FIRST_SHARE), t.constant(GUESS_TOLERANCE)));
        return isRealProblem(t).and(Flag.of(t.real(RESIDUAL).below(tolerance)));
    }

    /** Whether nothing is to be gained by going on, whatever the trial is like. */
    static Flag hasFailed(Trace t) {
        return Flag.of(t.real(RESIDUAL).below(Fault.FAILED))
                .not()
                .or(flag(t, TrajectorySlots.FAULT))
                .or(hasReached(t, PASSES, MOST_PASSES));
    }

    /** With this trial counted. */
    static Real leastResidual(Trace t) {
        return improves(t).choose(t.real(RESIDUAL), t.real(BEST_RESIDUAL));
    }

    /** The trial after giving up may have jumped to the bodies' end, so it cannot vouch for the solve. */
    private static Flag improves(Trace t) {
        return isRealProblem(t)
                .and(flag(t, GAVE_UP).not())
                .and(Flag.of(t.real(RESIDUAL).below(t.real(BEST_RESIDUAL))));
    }

    private static void countPass(Trace t) {
        t.add(PASSES, t.constant(1));
        Flag isNeeded = flag(t, GOES_ON).and(flag(t, HAS_UNKNOWNS));
        t.add(TrajectorySlots.PASSES, isNeeded.value());
        t.add(TrajectorySlots.POINTS, isNeeded.keeps(t.real(LOADED_POINTS)));
    }
}
