package org.hydrosoft.kernels.rollout.solver;

import static org.hydrosoft.kernels.rollout.layout.Reads.flag;
import static org.hydrosoft.kernels.rollout.layout.Reads.hasReached;
import static org.hydrosoft.kernels.rollout.layout.Reads.spatial;

import java.util.List;
import java.util.function.UnaryOperator;
import org.hydrosoft.kernels.graph.Slots;
import org.hydrosoft.kernels.graph.Trace;
import org.hydrosoft.kernels.physics.Matrix6;
import org.hydrosoft.kernels.physics.Spatial;
import org.hydrosoft.kernels.rollout.contact.PairObjects;
import org.hydrosoft.kernels.rollout.layout.BlockSlots;
import org.hydrosoft.kernels.rollout.layout.Fault;
import org.hydrosoft.kernels.rollout.layout.Fields;
import org.hydrosoft.kernels.rollout.layout.Flag;
import org.hydrosoft.kernels.rollout.layout.PairSlots;
import org.hydrosoft.kernels.rollout.layout.Reads;
import org.hydrosoft.kernels.rollout.layout.Structure.Sides;
import org.hydrosoft.trace.Condition;
import org.hydrosoft.trace.Real;

/**
 * The linear system J Δδ = r, in which J stands for −∂r/∂δ. The longer a problem takes, the more careful J becomes:
 *
 * <ol>
 *   <li>D + λ K̃, with K̃ the tangent of the law. Version 1 leaves this out, since users have stored its results.
 *   <li>The same without friction's growth with the load. It is then symmetric, and always leads downhill.
 *   <li>The exact Jacobian, which also knows how normals and levers turn, and may lead uphill.
 *   <li>D + λ K̃ with friction's secant stiffness, which cannot step over the narrow range in which a point sticks.
 * </ol>
 */
final class NewtonDirection {
    private static final Fields FIELDS = Fields.after(ConservativeAdvancement.SHARE_KEPT);

    /** Flag: the next trial needs a new direction. */
    static final Slots IS_NEEDED = FIELDS.plain(1);

    /** Flag: the exact Jacobian's direction then replaces it, if that is finite. */
    static final Slots IS_EXACT = FIELDS.plain(1);

    /** Flags, of which one is up, and the same one in every trajectory: whether this trial finds its own K̃. */
    static final Slots RENEWS_STIFFNESS = FIELDS.plain(1);

    static final Slots KEEPS_STIFFNESS = FIELDS.plain(1);

    /** The share of its stiffness along the slip that a slipping point keeps in the tangent. */
    static final Slots DAMPING = FIELDS.plain(1);

    /** Tuned on pads that push boxes, cans and stacks: from 5 to 10 the time is within a fifth. */
    private static final int SYMMETRIC_FROM_ITERATION = 6;

    private static final int EXACT_FROM_ITERATION = 10;
    private static final int SECANT_FROM_ITERATION = 18;

    // Tuned on two hands, and on pads that push boxes and cans: they spare a tenth to a quarter of a vector's passes.
    private static final double DAMPING_PER_RESIDUAL = 0.2;
    private static final double DAMPING_AFTER_REJECTION = 0.3;
    private static final double DAMPING_KEPT = 0.3;
    /** Of the diagonal. It keeps the matrix positive definite where rounding in the contacts' sum outweighs the drag. */
    private static final double RIDGE = 1e-6;

    private NewtonDirection() {}

    static void begin(Trace t) {
        t.clear(DAMPING);
    }

    /** The third and fifth trials are usually the last, and without a stiffness they cost half. */
    static void beginPass(Trace t) {
        Flag likelyLast =
                Flag.of(t.real(Newton.PASSES).minus(3).abs().minus(1).abs().below(0.5));
        t.set(KEEPS_STIFFNESS, likelyLast.value());
        t.set(RENEWS_STIFFNESS, likelyLast.not().value());
    }

    /** Whether the tangent knows that a slipping point's friction grows with its load. */
    static Flag couplesFriction(Trace t) {
        return hasReached(t, Continuation.ITERATIONS, SYMMETRIC_FROM_ITERATION)
                .or(flag(t, Continuation.SOFTENINGS))
                .not();
    }

    /**
     * The share of its stiffness along the slip that a slipping point gives up. Far from the answer the true tangent steps
     * over the narrow range in which the point sticks, so it is damped toward the secant, as in Levenberg and Marquardt's method.
     */
    static Real slipGivenUp(Trace t, boolean isDamped) {
        return usesSecantFriction(t)
                .not()
                .keeps(t.constant(1).minus(t.real(DAMPING).times(isDamped ? 1 : 0)));
    }

    static Flag usesSecantFriction(Trace t) {
        return hasReached(t, Continuation.ITERATIONS, SECANT_FROM_ITERATION);
    }

    static void plan(Trace t, Verdict verdict) {
        Flag isHard = Flag.of(Continuation.iterationsAfter(t, verdict).above(EXACT_FROM_ITERATION - 0.5))
                .or(Flag.of(Continuation.softeningsAfter(t, verdict).above(0)));
        Flag isNeeded = verdict.needsDirection(t);
        Real damping = t.real(Newton.RESIDUAL).times(DAMPING_PER_RESIDUAL).min(1);
        t.set(
                DAMPING,
                damping.max(t.real(DAMPING).times(DAMPING_KEPT))
                        .max(verdict.isRejected().value().times(DAMPING_AFTER_REJECTION)));
        t.set(IS_NEEDED, isNeeded.value());
        t.set(IS_EXACT, isNeeded.and(isHard).and(usesSecantFriction(t).not()).value());
    }

    /** Starts a block's row with all but the contacts. */
    static void beginRow(Trace t, Block block) {
        setRow(t, step -> block.resistance(t, step));
    }

    static void beginExactRow(Trace t, Block block) {
        setRow(t, step -> block.exactResistance(t, step));
    }

    /** Of a pair that keeps its K̃: it has none unless it was swept in the last trial. */
    static void forgetStaleStiffness(Trace t) {
        t.set(
                PairSlots.STIFFNESS,
                t.all(PairSlots.STIFFNESS).stream()
                        .map(flag(t, PairSlots.WAS_NEAR)::keeps)
                        .toList());
    }

    /** Adds a pair's λ K̃. */
    static void addStiffness(Trace t, Sides sides) {
        Matrix6 stiffness = Reads.matrix(t, PairSlots.STIFFNESS);
        Real zero = t.constant(0);
        new PairObjects(t, sides)
                .addToMatrix(
                        Matrix6.of(zero, twist -> stiffness.times(twist).times(t.real(Continuation.STIFFNESS_SCALE))),
                        Spatial.each(_ -> zero),
                        RIDGE);
    }

    /** Takes the system's solution as a block's direction, if a flag is up. */
    static void take(Trace t, Block block, Slots wanted) {
        Spatial direction = spatial(t, BlockSlots.LOADS.net());
        Condition takes = t.real(wanted)
                .above(block.isIdle(t).value())
                .and(direction.dot(direction).below(Fault.FAILED));
        t.setIf(takes, BlockSlots.DIRECTION, direction.components());
        t.setIf(takes, BlockSlots.FIRST_SLOPE, List.of(direction.dot(spatial(t, BlockSlots.UNBALANCED))));
    }

    private static void setRow(Trace t, UnaryOperator<Spatial> resistance) {
        t.set(
                BlockSlots.LOADS.stiffness(),
                Matrix6.of(t.constant(0), resistance).entries());
        t.copy(BlockSlots.UNBALANCED, BlockSlots.LOADS.net());
    }
}
