package org.hydrosoft.kernels.graph;

/** A kind of memory. Each backend lays these out in its own way. */
public enum Space {
    /** A trajectory's records: its own, then one for each body. */
    GLOBAL,
    /** The record of the current body. */
    BODY,
    /** The current point's force from the current body, in the version being read. */
    OLD_FORCE,
    /** The same force, in the version being written. The two versions may be the same memory. */
    NEW_FORCE,
    /** That force's tangent or adjoint. There is one version. */
    FORCE_TWIN,
    /** A column of the current point's row, which is the same for all trajectories. */
    ROW,
    /** The current point's entry in the sweep's channel. */
    PORT,
    /** Takes a condition: whether the current row is near enough to keep. */
    KEEP;

    public boolean isPerPoint() {
        return this != GLOBAL && this != BODY;
    }
}
