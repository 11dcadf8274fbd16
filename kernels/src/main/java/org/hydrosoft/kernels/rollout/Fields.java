package org.hydrosoft.kernels.rollout;

import org.hydrosoft.kernels.graph.Address;
import org.hydrosoft.kernels.graph.Slots;
import org.hydrosoft.kernels.graph.Space;

/** Hands out the slots of a record, in order. */
final class Fields {
    private final Space space;
    private int used;

    Fields(Space space) {
        this.space = space;
    }

    /** Slots that derivatives flow through. */
    Slots varying(int count) {
        return next(count, true);
    }

    /** Slots that have no derivative. */
    Slots fixed(int count) {
        return next(count, false);
    }

    private Slots next(int count, boolean differentiable) {
        Slots slots = new Slots(new Address(space, used, differentiable), count);
        used += count;
        if (used > Address.RECORD / 2) {
            throw new IllegalStateException("the " + space + " record is full");
        }
        return slots;
    }
}
