package org.hydrosoft.kernels.physics.cell;

import org.hydrosoft.trace.Real;

/** A length that is linear in one of a cell's coordinates. */
record Line(Real value, Real slope) {
    /** Metres across a cell: far less than any depth that a float resolves, and safe to divide by twice. */
    static final double LEAST_SLOPE = 1e-11;

    Real at(Real x) {
        return value.plus(slope.times(x));
    }

    Line times(Real factor) {
        return new Line(value.times(factor), slope.times(factor));
    }

    Line minus(Line other) {
        return new Line(value.minus(other.value), slope.minus(other.slope));
    }

    /** The same, but no flatter than a slope, so that it has roots. */
    Line tilted(double least) {
        return new Line(value, slope.below(0).choose(slope.min(-least), slope.max(least)));
    }

    Real root() {
        return value.times(slope.inverse().negated());
    }

    /** Where it is between two lengths. */
    Span within(Real least, Real most) {
        Real inverse = slope.inverse();
        return Span.between(least.minus(value).times(inverse), most.minus(value).times(inverse));
    }
}
