package org.hydrosoft.kernels.graph;

/** What a record of a trajectory's memory is about. It holds its values, and then as many derivatives. */
public enum RecordKind {
    /** The trajectory as a whole. */
    TRAJECTORY(105),
    /** What objects and bodies both have: where they are, and how they move. The objects come first. */
    FRAME(47),
    /** What only an object has. */
    OBJECT(115),
    /** What only a body has. */
    BODY(117),
    /** Six of the solver's unknowns: those of each sprung chain, and then those of each object. */
    BLOCK(74),
    /** An object and a body, whichever pairs they make. */
    LINK(12),
    /** The points of one frame against the solid of another. */
    PAIR(171),
    /** A 6 × 6 part of the solver's matrix that is off its diagonal, by its row and its column. */
    COUPLING(37),
    /** Some consecutive bodies, and as many consecutive pairs, which a loop may pass over together. */
    SPAN(2),
    /** Up to six joints, all rigid or all sprung. The sprung chains come first. */
    CHAIN(97),
    /** A frame of a robot that a joint moves, or a robot's base. The bases come first, and parents before children. */
    HINGE(36),
    /** A box that planning keeps clear of others. */
    HULL(19);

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
