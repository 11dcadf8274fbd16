package org.hydrosoft.kernels.cpu;

import org.hydrosoft.kernels.schedule.PointTree;
import org.hydrosoft.kernels.schedule.Schedule;

/** Finds the points that the current solid may touch in any lane, by filtering the tree level by level. */
record PointFinder(PointTree tree, BoundStage filter, BoundStage hasDrifted, Schedule.Watch watch) {
    /** Brings the pair's list of them up to date, and returns their number. */
    int find(Workspace workspace, int pair, int pairRecord) {
        workspace.rows = workspace.pairs.candidates;
        if (workspace.pairs.foundCounts[pair] < 0 || isOutOfDate(workspace)) {
            workspace.kept = workspace.pairs.found[pair];
            workspace.pairs.accept(workspace, pair, descend(workspace));
            workspace.copy(
                    pairRecord + watch.watched().first().slot(),
                    pairRecord + watch.noted().first().slot(),
                    watch.noted().count());
        }
        return workspace.pairs.foundCounts[pair];
    }

    private boolean isOutOfDate(Workspace workspace) {
        workspace.kept = workspace.pairs.candidates;
        workspace.keptCount = 0;
        hasDrifted.sweep(workspace, listLevel(workspace, tree.levels() - 1));
        return workspace.keptCount > 0;
    }

    private int descend(Workspace workspace) {
        filter.begin(workspace);
        // The top levels hold so few balls that testing them would save nothing.
        int top = Math.max(0, tree.levels() - 3);
        int kept = keep(filter.code, workspace, listLevel(workspace, top));
        for (int level = top; level > 0; level--) {
            kept = keep(filter.code, workspace, listChildren(workspace, level));
        }
        return kept;
    }

    private static int keep(StageCode test, Workspace workspace, int count) {
        workspace.keptCount = 0;
        test.loop(workspace, 0, count);
        return workspace.keptCount;
    }

    private int listLevel(Workspace workspace, int level) {
        int count = tree.levelStart(level + 1) - tree.levelStart(level);
        for (int i = 0; i < count; i++) {
            workspace.rows[i] = tree.levelStart(level) + i;
        }
        return count;
    }

    private int listChildren(Workspace workspace, int level) {
        int[] rows = workspace.rows;
        int[] parents = workspace.kept;
        int end = tree.levelStart(level);
        int shift = tree.levelStart(level - 1) - end * PointTree.FAN_OUT;
        int count = workspace.keptCount * PointTree.FAN_OUT;
        for (int at = 0; at < count; at += PointTree.FAN_OUT) {
            int first = parents[at / PointTree.FAN_OUT] * PointTree.FAN_OUT + shift;
            for (int i = 0; i < PointTree.FAN_OUT; i++) {
                rows[at + i] = first + i;
            }
        }
        // Only a level's last ball can be short of children.
        return count == 0 ? 0 : count - Math.max(0, rows[count - 1] + 1 - end);
    }
}
