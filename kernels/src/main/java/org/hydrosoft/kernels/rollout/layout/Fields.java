package org.hydrosoft.kernels.rollout.layout;

import org.hydrosoft.kernels.graph.Address;
import org.hydrosoft.kernels.graph.Slots;
import org.hydrosoft.kernels.graph.Space;

/** Hands out the slots of a record, in order. */
public final class Fields {
    private final Space space;
    private int used;

    Fields(Space space) {
        this.space = space;
    }

    /** Goes on in the same record, after some slots. */
    public static Fields after(Slots last) {
        Fields fields = new Fields(last.first().space());
        fields.used = last.first().slot() + last.count();
        return fields;
    }

    /** Slots that derivatives flow through. */
    Slots differentiable(int count) {
        return next(count, true);
    }

    /** Slots that have no derivative. */
    public Slots plain(int count) {
        return next(count, false);
    }

    private Slots next(int count, boolean differentiable) {
        Slots slots = new Slots(new Address(space, used, differentiable), count);
        used += count;
        if (used > space.kind().valueSlots()) {
            throw new IllegalStateException("the " + space + " record is full");
        }
        return slots;
    }
}
