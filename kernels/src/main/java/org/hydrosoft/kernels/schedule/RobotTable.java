package org.hydrosoft.kernels.schedule;

import java.util.Arrays;

/**
 * Rows of integers that say how a scene's robots hang together. A job keeps them behind its registers, so they are
 * inputs and not structure: first each table's place and number of rows, and then the rows.
 */
@SuppressWarnings("EnumOrdinal") // They are never stored.
public enum RobotTable {
    /** For each chain: the joint in each of its six places, or −1. */
    CHAINS(6),
    /** For each hinge: its parent, and the chain that moves it. */
    HINGES(2),
    /** For each body: the hinge that carries it or −1, and 1 if a sprung joint moves it. */
    BODIES(2),
    /** A body's frame, and a hinge that moves it. A body's hinges go from the base outwards. */
    LEVERS(2),
    /** A body's frame, and a sprung chain that moves it. */
    MOUNTS(2),
    /** For each hull: the hinge that carries it, or else −1 and the frame that does. */
    HULLS(2),
    /** Two hulls that are to stay apart. */
    GUARDS(2);

    private static final int FIRST = Register.values().length;
    static final int HEADER_END = FIRST + 2 * values().length;

    private final int width;

    RobotTable(int width) {
        this.width = width;
    }

    public Index rows() {
        return new Index.Lookup(name() + " rows", Index.of(header() + 1));
    }

    public Index at(Index row, int column) {
        return new Index.Lookup(
                name(),
                new Index.Lookup(name() + " start", Index.of(header()))
                        .plus(row.times(width))
                        .plus(column));
    }

    /** The registers, with this table's rows added behind them. */
    int[] appendedTo(int[] registers, int[] rows) {
        int[] longer = Arrays.copyOf(registers, registers.length + rows.length);
        System.arraycopy(rows, 0, longer, registers.length, rows.length);
        longer[header()] = registers.length;
        longer[header() + 1] = rows.length / width;
        return longer;
    }

    private int header() {
        return FIRST + 2 * ordinal();
    }
}
