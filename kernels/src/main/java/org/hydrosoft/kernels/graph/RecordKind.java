package org.hydrosoft.kernels.graph;

/** What a record of a trajectory's memory is about. It holds its values, and then as many derivatives. */
public enum RecordKind {
    /** The trajectory as a whole. */
    TRAJECTORY(104),
    /** An object or a body, or the unknowns of a sprung chain. Those are numbered up to −1, and the objects from 0. */
    FRAME(336),
    /** An object and a body, whichever pairs they make. */
    LINK(12),
    /** The points of one frame against the solid of another. */
    PAIR(128),
    /** A block of the solver's matrix, by the frames of its row and its column. */
    BLOCK(40),
    /** Up to six joints, all rigid or all sprung. The sprung chains come first. */
    CHAIN(96),
    /** A frame of a robot that a joint moves, or a robot's base. The bases come first, and parents before children. */
    HINGE(36),
    /** A box that planning keeps clear of others. */
    HULL(18);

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
