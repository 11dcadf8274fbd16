package org.hydrosoft.trace;

/** A traced comparison. It differs from one trajectory to the next, so it chooses between values and cannot branch. */
public interface Condition {
    /** {@return whether both hold} */
    Condition and(Condition other);

    /** {@return one of two values} Both are computed, so both must be finite for the derivative to be finite. */
    Real choose(Real whenTrue, Real whenFalse);

    /** {@return a value, or a constant where this does not hold} */
    default Real choose(Real whenTrue, double whenFalse) {
        return choose(whenTrue, whenTrue.constant(whenFalse));
    }
}
