package org.hydrosoft.kernels.device;

import static org.hydrosoft.kernels.code.Expression.Given.GROUP;
import static org.hydrosoft.kernels.code.Expression.Given.MEMORY;
import static org.hydrosoft.kernels.code.Expression.Words.HEADER;
import static org.hydrosoft.kernels.code.Expression.literal;

import org.hydrosoft.kernels.code.Block;
import org.hydrosoft.kernels.code.Expression.Element;
import org.hydrosoft.kernels.schedule.Port;

/** The words that go up with each launch. They hold every size and address, so that none is compiled in. */
public final class Header {
    /** The words of the script to begin at and to stop at. A header of zeros makes a launch do nothing. */
    static final int FIRST_WORD = 0;

    static final int END_WORD = 1;

    /** The number that the launch's first work-group has in the chunk. */
    static final int FIRST_GROUP = 2;

    static final int TRAJECTORIES = 3;
    /** The address of the trajectories' slots. */
    static final int OWN = 4;
    /** How many slots each trajectory has. */
    static final int OWN_SLOTS = 5;
    /** The slot from which local memory is kept between two launches. */
    static final int SUSPENDED_AT = 6;

    /** The address of the last sample of the distance grids. */
    static final int LAST_SAMPLE = 7;
    /** Where the kernel counts its launches, which shows that they ran. */
    static final int RECEIPT = 8;

    /** How many floats of local memory come from the last launch, and how many go to the next. */
    static final int RESUMED = 9;

    static final int SUSPENDED = 10;

    /** Of {@link DrawnActions}: the addresses of their table and their numbers, and their length. */
    static final int DRAW_TABLE = 11;

    static final int DRAW_NUMBERS = 12;
    static final int DRAW_LENGTH = 13;

    // Then, for each port: the address of its first run, the distance to the next, and the address of a list that
    // gives each trajectory's row, or 0 if trajectory i has row i.
    static final int START = 0;
    static final int STRIDE = 1;
    static final int ROWS = 2;

    private static final int FIRST_PORT = 14;
    private static final int PORT_WORDS = 3;

    public static final int WORDS = FIRST_PORT + Port.COUNT * PORT_WORDS;

    private Header() {}

    /** Counts a launch that has calls to make, by its first thread. */
    static void signReceipt(Block out) {
        out.eachThread((each, thread) -> each.when(
                GROUP.plus(thread).below(1),
                first -> first.when(HEADER.at(END_WORD).isPositive(), one -> {
                    Element receipt = MEMORY.at(HEADER.at(RECEIPT));
                    one.store(receipt, receipt.plus(literal(1f)));
                })));
    }

    /** The first of a port's words. */
    static int of(Port port) {
        return FIRST_PORT + port.index() * PORT_WORDS;
    }
}
