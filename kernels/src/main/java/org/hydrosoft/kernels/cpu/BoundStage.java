package org.hydrosoft.kernels.cpu;

/** A compiled stage with its table for the first rows of one tree. */
final class BoundStage {
    final StageCode code;
    private final float[] table;

    BoundStage(StageCode code, float[] table) {
        this.code = code;
        this.table = table;
    }

    void sweep(Workspace workspace, int rows) {
        workspace.table = table;
        code.sweep(workspace, rows);
    }

    void begin(Workspace workspace) {
        workspace.table = table;
        code.begin(workspace);
    }
}
