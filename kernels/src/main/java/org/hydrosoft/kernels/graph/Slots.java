package org.hydrosoft.kernels.graph;

import java.util.Objects;

/** Consecutive addresses. */
public record Slots(Address first, int count) {
    public Address at(int index) {
        return first.plus(Objects.checkIndex(index, count));
    }

    public Slots part(int from, int length) {
        Objects.checkFromIndexSize(from, length, count);
        return new Slots(first.plus(from), length);
    }

    /** These slots, the last ones given, and all between. */
    public Slots through(Slots last) {
        return new Slots(first, last.first.slot() + last.count - first.slot());
    }

    /** The same memory, with no derivative flowing through it. */
    public Slots asConstant() {
        return new Slots(new Address(first.space(), first.slot(), false), count);
    }

    public Slots twin() {
        return new Slots(first.twin(), count);
    }

    /** These slots of a body's record, in the record of one numbered body. */
    public Slots ofBody(int body) {
        int slot = (body + 1) * Address.RECORD + first.slot();
        return new Slots(new Address(Space.GLOBAL, slot, first.differentiable()), count);
    }
}
