package org.hydrosoft.kernels.physics.cell;

import org.hydrosoft.trace.Real;

/** A line in a cell's plane: the places (u + t du, v + t dv). */
record Ray(Real u, Real v, Real du, Real dv) {
    static Ray scanline(Real v) {
        return new Ray(v.constant(0), v, v.constant(1), v.constant(0));
    }

    /** The scanlines that a span of t crosses. They are none if it is empty. */
    Span scanlinesOf(Span span) {
        Real middle = v.plus(dv.times(span.middle()));
        Real half = span.from()
                .below(span.to())
                .choose(dv.abs().times(span.length()).times(0.5).plus(1e-6), -1);
        return new Span(middle.minus(half), middle.plus(half));
    }
}
