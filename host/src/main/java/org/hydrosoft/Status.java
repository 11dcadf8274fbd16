package org.hydrosoft;

/**
 * How a trajectory ended. One that failed costs +∞, has a zero gradient, has NaN for every pose and force after its
 * start, and does not affect any other.
 */
public enum Status {
    /** It is sound. */
    OK(0),
    /** An action is not finite, or moves a body more than 10 km or two turns in one step. */
    BAD_ACTION(1),
    /** The object's motion, or the cost, stopped being finite, or the object made half a turn in one substep. */
    DIVERGED(2),
    /** The explicit step was past its stability bound; see {@link Rollouts#substepsNeeded()}. */
    UNSTABLE(3);

    private static final Status[] BY_CODE = values();

    private final int code;

    Status(int code) {
        this.code = code;
    }

    /** {@return the number that stands for this in a {@code status} array} */
    public int code() {
        return code;
    }

    static Status of(int code) {
        return BY_CODE[code];
    }
}
