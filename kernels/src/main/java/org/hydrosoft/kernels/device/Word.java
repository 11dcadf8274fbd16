package org.hydrosoft.kernels.device;

/** What a call can tell a procedure, besides where its records are. Each procedure is given only the words that it asks for. */
enum Word {
    /** A compiler that knew this was 0 would work out every address of the records at the start, and hold them all. */
    ZERO,

    // Of a move. Its source and its target are slots, or places in a port's run.
    COUNT,
    SOURCE,
    TARGET,
    /** Of a sweep too: the port's first word in the header. */
    PORT,

    // Slots.
    /** Where the procedures of one stage hand numbers on. */
    SCRATCH,
    SHARES,
    PATCH,
    LIST,
    OLD_FORCES,
    NEW_FORCES,
    FORCE_DERIVATIVES,
    /** The forces of versions 0 and 1. */
    EVEN_FORCES,
    ODD_FORCES,

    // Addresses.
    /** The table of the stage that the procedure does. */
    COLUMNS,
    /** The points' own rows. */
    ROWS,
    WALK,
    GRID,

    /** Where the pair's points start in the port's run. */
    FIRST_ENTRY,
    OLD_VERSION,
    NEW_VERSION,
    POINTS,
    /** The tree's first rows that hold 64 points, and 512. */
    SMALL_BALLS,
    LARGE_BALLS
}
