package org.hydrosoft.kernels.graph;

import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A part of memory that a stage can name. The schedule decides which record, pair or point is the current one. */
public enum Space {
    /** The current pair's record. */
    PAIR(RecordKind.PAIR),
    GLOBAL(RecordKind.TRAJECTORY),
    /** The current frame's record. In a pair, that frame carries the points. */
    FRAME(RecordKind.FRAME),
    /** A second frame's record. In a pair, that frame is the solid. */
    OTHER_FRAME(RecordKind.FRAME),
    /** The records of all objects and bodies, end to end. It is only read. */
    FRAMES(RecordKind.FRAME),
    /** The link of the two frames, of which one is an object and one a body. */
    LINK(RecordKind.LINK),
    /** All links, by object and then body. It is only read. */
    LINKS(RecordKind.LINK),
    /** The rest of the frame's record, where it is an object. */
    OBJECT(RecordKind.OBJECT),
    OTHER_OBJECT(RecordKind.OBJECT),
    /** All objects, end to end. It is only read. */
    OBJECTS(RecordKind.OBJECT),
    /** The rest of the frame's record, where it is a body. */
    BODY(RecordKind.BODY),
    OTHER_BODY(RecordKind.BODY),
    /** All bodies, end to end. It is only read. */
    BODIES(RecordKind.BODY),
    /** The current block of unknowns. Where the frame is an object, it is that object's. */
    BLOCK(RecordKind.BLOCK),
    OTHER_BLOCK(RecordKind.BLOCK),
    /** The coupling in the block's row and the other block's column. */
    COUPLING(RecordKind.COUPLING),
    /** The coupling in the other block's row and the block's column. */
    MIRRORED_COUPLING(RecordKind.COUPLING),
    /** The coupling in the block's row and the pivot's column. */
    LEFT_COUPLING(RecordKind.COUPLING),
    /** The coupling in the pivot's row and the other block's column. */
    UPPER_COUPLING(RecordKind.COUPLING),
    SPAN(RecordKind.SPAN),
    CHAIN(RecordKind.CHAIN),
    /** All chains, end to end. It is only read. */
    CHAINS(RecordKind.CHAIN),
    HINGE(RecordKind.HINGE),
    PARENT_HINGE(RecordKind.HINGE),
    HULL(RecordKind.HULL),
    OTHER_HULL(RecordKind.HULL),
    /** The current point's force, in the version being read. */
    OLD_FORCE(null),
    /** The same force, in the version being written. The two versions may be the same memory. */
    NEW_FORCE(null),
    /** That force's tangent or adjoint. There is one version. */
    FORCE_DERIVATIVE(null),
    /** A column of the current point's row, which is the same for all trajectories. */
    ROW(null),
    /** The current point's entry in the sweep's channel. */
    PORT(null),
    /** Where a backend that cuts a stage up hands a number from one part to the next. No stage names it. */
    SCRATCH(null),
    /** Takes a condition: whether the current row is near enough to keep. */
    KEEP(null);

    private final @Nullable RecordKind kind;

    Space(@Nullable RecordKind kind) {
        this.kind = kind;
    }

    public boolean isPerPoint() {
        return kind == null;
    }

    /** Unless it is per point. */
    public RecordKind kind() {
        return Objects.requireNonNull(kind);
    }

    /** Whether it is a record whose place a backend must be told at each call. */
    public boolean isPointedTo() {
        return kind != null && this != GLOBAL;
    }
}
