package org.hydrosoft.kernels.device;

import java.util.Arrays;
import org.hydrosoft.kernels.schedule.PointTree;

/**
 * The tree of points as a list for each member of a team, depth first, so that a thread needs no stack. A node is a
 * row to test, then the node to go on with if it is not kept. The table starts with each member's first node, and the
 * end of the last one's. All are floats, as the memory is.
 */
final class TreeWalk {
    static final int NODE = 2;
    /** Testing a ball costs as much as testing a point, so one around fewer of a member's points saves nothing. */
    private static final int FEWEST_IN_BALL = 3;

    private final PointTree tree;
    private final int team;
    private float[] table;
    private int nodes;

    private TreeWalk(PointTree tree, int team) {
        this.tree = tree;
        this.team = team;
        nodes = Math.ceilDiv(team + 1, NODE);
        table = new float[2 * nodes * NODE];
    }

    static float[] of(PointTree tree, int team) {
        TreeWalk walk = new TreeWalk(tree, team);
        int top = tree.levels() - 1;
        for (int member = 0; member < team; member++) {
            walk.table[member] = walk.nodes;
            walk.visit(member, top, 0, Math.powExact((long) PointTree.FAN_OUT, top));
        }
        Chunk.requireExact(walk.nodes);
        walk.table[team] = walk.nodes;
        return Arrays.copyOf(walk.table, walk.nodes * NODE);
    }

    private void visit(int member, int level, long number, long span) {
        long from = Math.min(number * span, tree.pointCount());
        long to = Math.min(from + span, tree.pointCount());
        long owned = Math.ceilDiv(to - member, team) - Math.ceilDiv(from - member, team);
        if (owned == 0) {
            return;
        }
        int node = level == 0 || owned >= FEWEST_IN_BALL ? append(tree.levelStart(level) + (int) number) : -1;
        for (int child = 0; level > 0 && child < PointTree.FAN_OUT; child++) {
            visit(member, level - 1, number * PointTree.FAN_OUT + child, span / PointTree.FAN_OUT);
        }
        if (node >= 0) {
            table[node * NODE + 1] = nodes;
        }
    }

    private int append(int row) {
        if (nodes * NODE == table.length) {
            table = Arrays.copyOf(table, 2 * table.length);
        }
        table[nodes * NODE] = row;
        return nodes++;
    }
}
