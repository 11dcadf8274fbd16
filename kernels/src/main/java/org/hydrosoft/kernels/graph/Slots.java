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

    public Slots derivative() {
        return new Slots(first.derivative(), count);
    }

    /** The same fields of another record of their kind. */
    public Slots in(Space space) {
        return in(space, 0);
    }

    /** The same fields of a numbered record, in a space that holds all the records of their kind. */
    public Slots in(Space space, int record) {
        return new Slots(
                new Address(space, record * space.kind().slots() + first.slot(), first.differentiable()), count);
    }

    /** Where these slots start among some that hold them. */
    public int offsetIn(Slots whole) {
        return first.slot() - whole.first.slot();
    }
}
