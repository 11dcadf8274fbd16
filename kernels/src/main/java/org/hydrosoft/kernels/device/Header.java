package org.hydrosoft.kernels.device;

import org.hydrosoft.kernels.schedule.Port;

/**
 * The words that go up with each launch. They hold every size and place, so that none is compiled in.
 *
 * <p>After the single words comes a table of areas. Number i of a trajectory's run in an area is at START + group ·
 * PER_GROUP + lane · PER_LANE + i · STEP.
 */
public final class Header {
    /** How many calls of the script to make. A header of zeros makes a launch do nothing. */
    static final int CALLS = 0;

    static final int TRAJECTORIES = 1;
    static final int POINTS = 2;
    /** The length of a column of rows: the points, then the balls around them. */
    static final int ROWS = 3;

    static final int FIRST_BALL = 4;
    static final int LAST_SAMPLE = 5;
    /** Where the kernel counts its launches, which shows that they ran. */
    static final int RECEIPT = 6;

    static final int AREAS = 8;
    static final int START = 0;
    static final int PER_GROUP = 1;
    static final int PER_LANE = 2;
    static final int STEP = 3;
    static final int AREA_WORDS = 4;

    /** The area of a trajectory's totals, records, forces and tape. */
    static final int OWN = Port.COUNT;
    /** An area that reads as zeros. */
    static final int ZEROS = Port.COUNT + 1;

    public static final int WORDS = AREAS + (ZEROS + 1) * AREA_WORDS;

    private Header() {}
}
