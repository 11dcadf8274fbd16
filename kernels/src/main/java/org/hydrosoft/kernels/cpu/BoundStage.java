package org.hydrosoft.kernels.cpu;

import org.hydrosoft.kernels.schedule.PointTree;

/** A compiled stage with its table for the first rows of one tree. */
final class BoundStage {
    final CompiledStage code;
    private final float[] table;

    BoundStage(CompiledStage code, PointTree tree, int rows) {
        this.code = code;
        table = code.lowered().table(tree, 0, rows);
    }

    void begin(Workspace workspace) {
        workspace.table = table;
        code.begin(workspace);
    }
}
