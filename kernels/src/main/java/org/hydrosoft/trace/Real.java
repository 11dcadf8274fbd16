package org.hydrosoft.trace;

/** A traced single-precision number. Only Hydrosoft implements this. */
public interface Real {
    /** {@return a constant that can be combined with this value} */
    Real constant(double value);

    /** {@return the sum} */
    Real plus(Real other);

    /** {@return the difference} */
    Real minus(Real other);

    /** {@return the product} */
    Real times(Real other);

    /** {@return the quotient} */
    Real over(Real other);

    /** {@return minus this} */
    Real negated();

    /** {@return the square root} Its derivative at zero is finite. */
    Real sqrt();

    /** {@return e to this power} The power is clamped to ±80, so the result is always finite. */
    Real exp();

    /** {@return whether this is less than the other} */
    Condition below(Real other);

    /** {@return the sum} */
    default Real plus(double other) {
        return plus(constant(other));
    }

    /** {@return the difference} */
    default Real minus(double other) {
        return plus(-other);
    }

    /** {@return the product} */
    default Real times(double other) {
        return times(constant(other));
    }

    /** {@return this times itself} */
    default Real squared() {
        return times(this);
    }

    /** {@return one over this} */
    default Real inverse() {
        return constant(1).over(this);
    }

    /** {@return whether this is less than the other} */
    default Condition below(double other) {
        return below(constant(other));
    }

    /** {@return whether this is greater than the other} */
    default Condition above(Real other) {
        return other.below(this);
    }

    /** {@return whether this is greater than the other} */
    default Condition above(double other) {
        return above(constant(other));
    }

    /** {@return the greater value} A tie, or a NaN, gives the other. */
    default Real max(Real other) {
        return above(other).choose(this, other);
    }

    /** {@return the greater value} */
    default Real max(double other) {
        return max(constant(other));
    }

    /** {@return the lesser value} A tie, or a NaN, gives the other. */
    default Real min(Real other) {
        return below(other).choose(this, other);
    }

    /** {@return the lesser value} */
    default Real min(double other) {
        return min(constant(other));
    }

    /** {@return the magnitude} */
    default Real abs() {
        return negated().max(this);
    }

    /** {@return the natural logarithm} An argument under 10⁻³⁰ counts as that, so the result is always finite. */
    default Real log() {
        return Elementary.log(this);
    }

    /** {@return the sine} The angle is clamped to ±800,000 radians. */
    default Real sin() {
        return Elementary.sin(this);
    }

    /** {@return the cosine} The angle is clamped to ±800,000 radians. */
    default Real cos() {
        return Elementary.cos(this);
    }

    /** {@return the angle of the point (x, this), from −π to π} It is 0 at the origin. */
    default Real atan2(Real x) {
        return Elementary.atan2(this, x);
    }
}
