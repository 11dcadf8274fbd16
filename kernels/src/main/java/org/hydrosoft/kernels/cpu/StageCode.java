package org.hydrosoft.kernels.cpu;

/** A stage, compiled for one {@link Target}. A sweep is {@link #begin}, any number of {@link #loop}s, and {@link #end}. */
interface StageCode {
    /** The scratch slots that each row takes. */
    int scratchSlots();

    /** The most rows whose scratch is alive at once. */
    int chunk();

    void begin(Workspace workspace);

    /** Visits a range of {@link Workspace#rows}. */
    void loop(Workspace workspace, int from, int to);

    /** For a stage without points, this is all of it. */
    void end(Workspace workspace);

    /** All three, over the first rows. */
    default void sweep(Workspace workspace, int rows) {
        begin(workspace);
        loop(workspace, 0, rows);
        end(workspace);
    }
}
