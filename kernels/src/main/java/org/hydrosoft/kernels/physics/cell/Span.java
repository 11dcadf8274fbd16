package org.hydrosoft.kernels.physics.cell;

import org.hydrosoft.trace.Real;

/** An interval of one of a cell's coordinates. It is empty if it ends before it begins. */
record Span(Real from, Real to) {
    /** All of a cell, in the graph of any traced value. */
    static Span whole(Real like) {
        return new Span(like.constant(-1), like.constant(1));
    }

    static Span between(Real one, Real other) {
        return new Span(one.min(other), other.max(one));
    }

    Span and(Span other) {
        return new Span(from.max(other.from), to.min(other.to));
    }

    /** The least span that holds both. */
    Span or(Span other) {
        return new Span(lowest().min(other.lowest()), highest().max(other.highest()));
    }

    Real length() {
        return to.minus(from).max(0);
    }

    Real middle() {
        return from.plus(to).times(0.5);
    }

    /** With its ends inside a cell, so that all that follows from an empty one is finite. */
    Span tamed() {
        return new Span(from.min(1), to.max(-1));
    }

    /** The place at x, where its ends are at −1 and 1. */
    Real at(double x) {
        return middle().plus(length().times(x / 2));
    }

    private Real lowest() {
        return from.below(to).choose(from, 1);
    }

    private Real highest() {
        return from.below(to).choose(to, -1);
    }
}
