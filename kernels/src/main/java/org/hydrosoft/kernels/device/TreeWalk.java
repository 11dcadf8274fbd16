package org.hydrosoft.kernels.device;

import org.hydrosoft.kernels.schedule.PointTree;

/** The tree of points as a list, depth first, so that a thread needs no stack. All are floats, as the memory is. */
final class TreeWalk {
    // A node: the row to test, and the node to go on with if that is not kept.
    static final int ROW = 0;
    static final int PAST = 1;
    static final int NODE = 2;

    private final PointTree tree;
    private final float[] table;
    private int nodes;

    private TreeWalk(PointTree tree) {
        this.tree = tree;
        table = new float[tree.levelStart(tree.levels()) * NODE];
    }

    static float[] of(PointTree tree) {
        TreeWalk walk = new TreeWalk(tree);
        walk.visit(tree.levels() - 1, 0);
        return walk.table;
    }

    private void visit(int level, int number) {
        int row = tree.levelStart(level) + number;
        if (row < tree.levelStart(level + 1)) {
            int node = nodes++;
            for (int child = 0; level > 0 && child < PointTree.FAN_OUT; child++) {
                visit(level - 1, number * PointTree.FAN_OUT + child);
            }
            table[node * NODE + ROW] = row;
            table[node * NODE + PAST] = nodes;
        }
    }
}
