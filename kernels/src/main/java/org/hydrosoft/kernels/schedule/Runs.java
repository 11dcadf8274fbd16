package org.hydrosoft.kernels.schedule;

/** Cuts the bodies, and the pairs, into runs of consecutive ones. {@link Register#RUN} has the current run. */
public final class Runs {
    private static final int LENGTH = 8;

    /** The current run's first member. */
    public static final Index FIRST = Register.RUN.times(LENGTH);

    /** Enough records for the runs of either. */
    public static final Index RECORDS =
            of(Register.BODIES.below(Register.PAIRS).choose(Register.PAIRS, Register.BODIES));

    private Runs() {}

    /** How many runs so many members make. */
    public static Index of(Index members) {
        return members.plus(LENGTH - 1).over(Index.of(LENGTH));
    }

    /** The current run's length. No run is longer than the first, with which a tape is sized. */
    public static Index lengthIn(Index members) {
        Index left = members.minus(FIRST);
        return left.below(Index.of(LENGTH)).choose(left, Index.of(LENGTH));
    }
}
