package org.hydrosoft.kernels.device;

import org.hydrosoft.kernels.schedule.Port;

/** The words that go up with each launch. They hold every size and address, so that none is compiled in. */
public final class Header {
    /** The words of the script to begin at and to stop at. A header of zeros makes a launch do nothing. */
    static final int FIRST_CALL = 0;

    static final int END_CALL = 1;
    /** The number that the launch's first work-group has in the chunk. */
    static final int FIRST_GROUP = 2;

    static final int TRAJECTORIES = 3;
    /** The address of the trajectories' slots. */
    static final int OWN = 4;
    /** How many slots each trajectory has. */
    static final int OWN_SLOTS = 5;
    /** The slot of the threads' shares of a sweep's sums. */
    static final int SHARES = 6;

    /** The address of the last sample of the distance grids. */
    static final int LAST_SAMPLE = 7;
    /** Where the kernel counts its launches, which shows that they ran. */
    static final int RECEIPT = 8;

    // Then, for each port: the address of its first run, the distance to the next, and the address of a list that
    // gives each trajectory's row, or 0 if trajectory i has row i.
    static final int START = 0;
    static final int STRIDE = 1;
    static final int ROWS = 2;

    private static final int FIRST_PORT = 9;
    private static final int PORT_WORDS = 3;

    public static final int WORDS = FIRST_PORT + Port.COUNT * PORT_WORDS;

    private Header() {}

    /** The first of a port's words. */
    static int of(Port port) {
        return FIRST_PORT + port.index() * PORT_WORDS;
    }
}
