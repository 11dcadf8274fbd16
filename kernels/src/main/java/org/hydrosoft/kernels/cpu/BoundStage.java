package org.hydrosoft.kernels.cpu;

import java.util.List;
import org.hydrosoft.kernels.graph.Interpreter;
import org.hydrosoft.kernels.graph.Node;
import org.hydrosoft.kernels.schedule.PointTree;

/** A compiled stage with its table for the first rows of one tree. */
final class BoundStage {
    final CompiledStage code;
    private final float[] table;

    BoundStage(CompiledStage code, PointTree tree, int rows) {
        this.code = code;
        List<Node> columns = code.columns();
        Interpreter interpreter = new Interpreter(columns);
        table = new float[rows * columns.size()];
        float[] noGrid = {};
        for (int i = 0; i < rows; i++) {
            int row = i;
            interpreter.evaluate(address -> tree.get(row, address.slot()), noGrid);
            for (int column = 0; column < columns.size(); column++) {
                table[row * columns.size() + column] = (float) interpreter.valueOf(columns.get(column));
            }
        }
    }

    void begin(Workspace workspace) {
        workspace.table = table;
        code.begin(workspace);
    }
}
