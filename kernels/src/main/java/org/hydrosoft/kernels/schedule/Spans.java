package org.hydrosoft.kernels.schedule;

/** Cuts the bodies, and the pairs, into spans of consecutive ones. {@link Register#SPAN} has the current span. */
public final class Spans {
    private static final int LENGTH = 8;

    /** The current span's first member. */
    public static final Index FIRST = Register.SPAN.times(LENGTH);

    /** Enough records for the spans of either. */
    public static final Index RECORDS =
            of(Register.BODIES.below(Register.PAIRS).choose(Register.PAIRS, Register.BODIES));

    private Spans() {}

    /** How many spans so many members make. */
    public static Index of(Index members) {
        return members.plus(LENGTH - 1).over(Index.of(LENGTH));
    }

    /** The current span's length. No span is longer than the first, with which a tape is sized. */
    public static Index lengthIn(Index members) {
        Index left = members.minus(FIRST);
        return left.below(Index.of(LENGTH)).choose(left, Index.of(LENGTH));
    }
}
