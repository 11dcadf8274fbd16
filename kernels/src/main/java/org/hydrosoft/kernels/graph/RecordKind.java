package org.hydrosoft.kernels.graph;

/** What a record of a trajectory's memory is about. It holds its values, and then as many derivatives. */
public enum RecordKind {
    /** The trajectory as a whole. */
    TRAJECTORY(104),
    /** An object or a body. The objects come first. */
    FRAME(336),
    /** An object and a body, whichever pairs they make. */
    LINK(12),
    /** The points of one frame against the solid of another. */
    PAIR(128),
    /** A block of the solver's matrix, by the objects of its row and its column. */
    BLOCK(40);

    private final int values;

    RecordKind(int values) {
        this.values = values;
    }

    public int valueSlots() {
        return values;
    }

    public int slots() {
        return 2 * values;
    }
}
