package org.hydrosoft.kernels.rollout.solver;

import static org.hydrosoft.kernels.rollout.layout.Reads.flag;
import static org.hydrosoft.kernels.rollout.layout.Reads.hasReached;
import static org.hydrosoft.kernels.rollout.layout.Reads.matrix;
import static org.hydrosoft.kernels.rollout.layout.Reads.spatial;

import org.hydrosoft.kernels.graph.Slots;
import org.hydrosoft.kernels.graph.Trace;
import org.hydrosoft.kernels.physics.Matrix6;
import org.hydrosoft.kernels.physics.Spatial;
import org.hydrosoft.kernels.rollout.contact.PairObjects;
import org.hydrosoft.kernels.rollout.layout.BlockSlots;
import org.hydrosoft.kernels.rollout.layout.Fields;
import org.hydrosoft.kernels.rollout.layout.Flag;
import org.hydrosoft.kernels.rollout.layout.FrameSlots;
import org.hydrosoft.kernels.rollout.layout.PairSlots;
import org.hydrosoft.kernels.rollout.layout.Structure.Sides;
import org.hydrosoft.trace.Real;

/**
 * A backtracking line search. Friction has no potential to compare, so it looks at the slope along the direction,
 *
 * <pre>
 *   g(α) = Δδ · r(δ + α Δδ),
 * </pre>
 *
 * <p>which is zero at the best step. It tries α = 1, and rejects a step with g(α) &lt; −|g(0)|.
 */
final class LineSearch {
    private static final Fields FIELDS = Fields.after(Newton.WORST_RESIDUAL);

    /** α. */
    static final Slots STEP = FIELDS.plain(1);

    /** g(α). */
    static final Slots SLOPE = FIELDS.plain(1);

    /** g(0). */
    static final Slots FIRST_SLOPE = FIELDS.plain(1);

    /** −g′(α). */
    static final Slots CURVATURE = FIELDS.plain(1);

    /** Trials rejected along the present direction. */
    static final Slots BACKTRACKS = FIELDS.plain(1);

    /** Radians in one step. */
    private static final double LARGEST_TURN = 0.3;

    /** After so many backtracks an overshoot is accepted, for the sake of a new direction. */
    private static final int MOST_OVERSHOOTS = 3;

    private static final int MOST_BACKTRACKS = 7;

    /** The least share of a step that the secant leaves. */
    private static final double LEAST_SECANT = 0.2;

    private LineSearch() {}

    static void begin(Trace t) {
        t.set(STEP, t.constant(1));
        t.clear(BACKTRACKS);
    }

    static void beginPass(Trace t) {
        t.clear(SLOPE.through(CURVATURE));
    }

    /** Shortens the step so that a frame with this twist turns only a little. */
    static void limitTurn(Trace t, Spatial twist) {
        t.lower(STEP, twist.angular().length().inverse().times(LARGEST_TURN));
    }

    /** Adds a block's part. The pairs add theirs to the curvature. */
    static void weigh(Trace t, Block block, Spatial unbalanced) {
        Spatial direction = spatial(t, BlockSlots.DIRECTION);
        t.add(SLOPE, direction.dot(unbalanced));
        t.add(FIRST_SLOPE, t.real(BlockSlots.FIRST_SLOPE));
        t.add(CURVATURE, block.curvature(t, direction));
    }

    /** Adds a pair's part of the curvature, and notes whether it has any stiffness. */
    static void weighPair(Trace t, Sides sides) {
        Matrix6 stiffness = matrix(t, PairSlots.STIFFNESS);
        Spatial direction = new PairObjects(t, sides).relative(FrameSlots.DIRECTION);
        Real trace = stiffness
                .entries()
                .get(0)
                .plus(stiffness.entries().get(7))
                .plus(stiffness.entries().get(14));
        Flag isStiff = flag(t, PairSlots.IS_LIVE).and(Flag.of(trace.above(0)));
        t.set(PairSlots.IS_STIFF, isStiff.value());
        t.add(
                CURVATURE,
                isStiff.keeps(stiffness.times(direction).dot(direction).times(t.real(Continuation.STIFFNESS_SCALE))));
    }

    static Flag overshoots(Trace t) {
        return Flag.of(t.real(SLOPE).below(t.real(FIRST_SLOPE).abs().negated()))
                .and(hasReached(t, BACKTRACKS, MOST_OVERSHOOTS).not());
    }

    static Flag isExhausted(Trace t) {
        return hasReached(t, BACKTRACKS, MOST_BACKTRACKS);
    }

    static void plan(Trace t, Verdict verdict) {
        t.set(STEP, verdict.backtracks().choose(shorterStep(t), t.constant(1)));
        t.set(BACKTRACKS, verdict.backtracks().keeps(t.real(BACKTRACKS).plus(1)));
    }

    /** A block's direction outlives a trial only while the search backtracks along it. */
    static void keepOrDropDirection(Trace t) {
        Slots line = BlockSlots.DIRECTION.through(BlockSlots.FIRST_SLOPE);
        t.set(line, t.all(line).stream().map(flag(t, BACKTRACKS)::keeps).toList());
    }

    /** Newton's step on g, or where the trial lies on a plateau, the secant's. In a crushed core g means nothing. */
    private static Real shorterStep(Trace t) {
        Real step = t.real(STEP);
        Real first = t.real(FIRST_SLOPE).abs();
        Real newton = step.plus(t.real(SLOPE).over(t.real(CURVATURE)));
        Real secant = step.times(first.over(first.minus(t.real(SLOPE))).max(LEAST_SECANT));
        return ConservativeAdvancement.crushes(t)
                .choose(step.times(0.5), newton.above(0).choose(newton, secant));
    }
}
