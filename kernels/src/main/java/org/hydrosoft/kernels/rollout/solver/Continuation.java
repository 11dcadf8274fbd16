package org.hydrosoft.kernels.rollout.solver;

import static org.hydrosoft.kernels.rollout.layout.Reads.flag;
import static org.hydrosoft.kernels.rollout.layout.Reads.hasReached;

import org.hydrosoft.kernels.graph.Slots;
import org.hydrosoft.kernels.graph.Trace;
import org.hydrosoft.kernels.rollout.layout.Fields;
import org.hydrosoft.kernels.rollout.layout.Flag;
import org.hydrosoft.trace.Real;

/**
 * Continuation in the contacts' stiffness. The solver balances
 *
 * <pre>
 *   r(δ) = λ contact(δ) + the blocks' own loads,
 * </pre>
 *
 * <p>and λ = 1 is the real problem. Where Newton's method stalls, λ is cut, which widens its reach. Each solution is then
 * the start for a larger λ.
 */
final class Continuation {
    private static final Fields FIELDS = Fields.after(LineSearch.BACKTRACKS);

    /** λ. */
    static final Slots STIFFNESS_SCALE = FIELDS.plain(1);

    /** Times that λ was cut since the bodies last advanced. */
    static final Slots SOFTENINGS = FIELDS.plain(1);

    /** Passes spent on the present problem: since λ changed or the bodies advanced. */
    static final Slots ITERATIONS = FIELDS.plain(1);

    private static final int MOST_ITERATIONS = 39;
    private static final int MOST_SOFTENINGS = 4;
    private static final double SOFTENING = 0.03;
    private static final double STIFFENING = 4;

    /** What a pass counts for if conservative advancement cut its step short, since that is no sign of a stall. */
    private static final double SHORT_ITERATION = 0.02;

    /** A solve that has come to this residual softens only once: rounding is the likelier cause of its stall. */
    private static final double NEAR_ENOUGH = 0.02;

    private Continuation() {}

    static void begin(Trace t) {
        t.set(STIFFNESS_SCALE, t.constant(1));
        t.clear(SOFTENINGS.through(ITERATIONS));
    }

    static Flag isSoftened(Trace t) {
        return Flag.of(t.real(STIFFNESS_SCALE).below(1));
    }

    static Flag isOverdue(Trace t) {
        return hasReached(t, ITERATIONS, MOST_ITERATIONS);
    }

    /** Whether to soften again would be futile. */
    static Flag isExhausted(Trace t) {
        return Flag.of(Newton.leastResidual(t).below(NEAR_ENOUGH))
                .and(flag(t, SOFTENINGS))
                .or(hasReached(t, SOFTENINGS, MOST_SOFTENINGS));
    }

    static void plan(Trace t, Verdict verdict) {
        Real scale = t.real(STIFFNESS_SCALE);
        Real next = verdict.reachesWaypoint()
                .choose(scale.times(STIFFENING).min(1), verdict.hasStalled().choose(scale.times(SOFTENING), scale));
        t.set(STIFFNESS_SCALE, verdict.givesUp().choose(t.constant(1), next));
        t.set(SOFTENINGS, softeningsAfter(t, verdict));
        t.set(ITERATIONS, iterationsAfter(t, verdict));
    }

    static Real softeningsAfter(Trace t, Verdict verdict) {
        return verdict.advances(t)
                .not()
                .keeps(t.real(SOFTENINGS).plus(verdict.hasStalled().value()));
    }

    static Real iterationsAfter(Trace t, Verdict verdict) {
        Real pass = flag(t, ConservativeAdvancement.CUT_SHORT).choose(t.constant(SHORT_ITERATION), t.constant(1));
        return verdict.reachesWaypoint()
                .or(verdict.hasStalled())
                .not()
                .keeps(t.real(ITERATIONS).plus(pass));
    }
}
