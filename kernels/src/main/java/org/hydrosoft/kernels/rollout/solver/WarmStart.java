package org.hydrosoft.kernels.rollout.solver;

import static org.hydrosoft.kernels.rollout.layout.Reads.other;
import static org.hydrosoft.kernels.rollout.layout.Reads.spatial;
import static org.hydrosoft.kernels.rollout.mechanism.ObjectStages.drag;

import java.util.List;
import org.hydrosoft.kernels.graph.Trace;
import org.hydrosoft.kernels.physics.Spatial;
import org.hydrosoft.kernels.rollout.contact.PairStages;
import org.hydrosoft.kernels.rollout.layout.ChainSlots;
import org.hydrosoft.kernels.rollout.layout.FrameSlots;
import org.hydrosoft.kernels.rollout.layout.ObjectSlots;
import org.hydrosoft.trace.Real;

/** The guess that a substep's solve starts from: each object moves as it did in the last, if that suits the action. */
final class WarmStart {
    /** The cosine from which the last displacement is a better guess than none. */
    private static final double ALIKE = 0.8;

    private WarmStart() {}

    /** Compares a body's new stride with an object's last displacement. */
    static void compareStride(Trace t) {
        Spatial carry = PairStages.solidIn(t, FrameSlots.START).carry(spatial(t, other(FrameSlots.STRIDE)));
        Spatial weighted = drag(t).times(carry);
        t.add(ObjectSlots.AGREEMENT, List.of(weighted.dot(spatial(t, ObjectSlots.DELTA)), weighted.dot(carry)));
    }

    /** Newton's method recovers slowly from a slide the wrong way, so a new action keeps only a guess that suits it. */
    static void reviseGuess(Trace t) {
        Spatial last = spatial(t, ObjectSlots.DELTA);
        Real along = t.real(ObjectSlots.AGREEMENT.part(0, 1));
        Real strides = t.real(ObjectSlots.AGREEMENT.part(1, 1));
        Real own = drag(t).times(last).dot(last);
        Real kept = along.above(strides.sqrt().times(own.sqrt()).times(ALIKE))
                .choose(along.over(own.plus(1e-30)).min(1), 0);
        t.set(ObjectSlots.DELTA, last.times(strides.above(0).choose(kept, 1)).components());
        t.clear(ObjectSlots.AGREEMENT);
    }

    /**
     * Of a sprung chain, when a new action begins: its joints stay where they are. Following their targets would press a
     * finger deep into what it holds, while from rest Newton's first step is the elastic answer.
     */
    static void guessAtRest(Trace t) {
        t.set(
                ChainSlots.DELTA,
                spatial(t, ChainSlots.STRIDE).times(t.constant(-1)).components());
    }

    /** Notes the guess, which is as far as the object is expected to go. */
    static void keepGuess(Trace t) {
        t.copy(ObjectSlots.DELTA, ObjectSlots.GUESS);
        t.set(FrameSlots.TRAVEL, spatial(t, ObjectSlots.DELTA).linear().length());
    }
}
