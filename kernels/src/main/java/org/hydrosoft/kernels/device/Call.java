package org.hydrosoft.kernels.device;

/** The words of one call in a script. */
final class Call {
    static final int WORDS = 16;

    /** The number of a procedure of the kernel, or one of the two jumps. */
    static final int OPERATION = 0;
    /** The call after the next {@link #REPEAT}, where threads that parted ways in a search meet again. */
    static final int MEETING = 1;

    /** Jumps forwards unless a flag is raised. */
    static final int SKIP = Integer.MAX_VALUE - 1;
    /** Jumps back if a flag is raised. */
    static final int REPEAT = Integer.MAX_VALUE;

    // Of a jump.
    static final int FLAG = 2;
    static final int DESTINATION = 3;

    // Of a move. Its source and target are slots, or places in a port's run.
    static final int COUNT = 2;
    static final int SOURCE = 3;
    static final int TARGET = 4;
    /** Of a sweep too: the port's first word in the header. */
    static final int PORT = 5;

    // Of a stage: slots, and for the grid and the table addresses.
    static final int LIST = 3;
    static final int FIRST_ENTRY = 4;
    static final int OLD_FORCES = 6;
    static final int NEW_FORCES = 7;
    static final int FORCE_DERIVATIVES = 8;
    static final int GRID = 9;
    static final int TABLE = 10;
    /** Always 0. A compiler that knew would work out every address of the records at the start, and hold them all. */
    static final int OWN_RECORD = 2;

    /** The first of five words: the slots of the other records that a stage uses. */
    static final int RECORDS = 11;

    // Of a search for points, whose TABLE is the filter's.
    static final int DRIFT_TABLE = 6;
    static final int WALK = 7;
    static final int POINTS = 8;

    private Call() {}
}
