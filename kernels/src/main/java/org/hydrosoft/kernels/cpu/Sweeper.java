package org.hydrosoft.kernels.cpu;

import org.hydrosoft.kernels.schedule.Channel;
import org.hydrosoft.kernels.schedule.Job;
import org.hydrosoft.kernels.schedule.PointTree;
import org.hydrosoft.kernels.schedule.Register;
import org.jspecify.annotations.Nullable;

/** Runs a sweep: filters the tree level by level down to the points that any lane may touch, then visits those. */
final class Sweeper implements Runner.Task {
    /** A compiled stage with its table for one tree. */
    @SuppressWarnings("ArrayRecordComponent") // It is never compared.
    record Bound(CompiledStage code, float[] table) {}

    private final PointTree tree;
    private final Bound filter;
    private final Bound stage;
    private final @Nullable Channel channel;
    private final int width;

    Sweeper(PointTree tree, Bound filter, Bound stage, @Nullable Channel channel, int width) {
        this.tree = tree;
        this.filter = filter;
        this.stage = stage;
        this.channel = channel;
        this.width = width;
    }

    @Override
    public void run(Job job, Workspace workspace) {
        workspace.selectBody();
        workspace.selectForces(job);
        int count = findPoints(workspace);
        CompiledStage code = stage.code();
        workspace.table = stage.table();
        code.begin(workspace);
        for (int from = 0; from < count; from += code.chunk()) {
            int to = Math.min(from + code.chunk(), count);
            if (channel != null && channel.isInput()) {
                transfer(job, channel, workspace, from, to);
            }
            code.loop(workspace, from, to);
            if (channel != null && !channel.isInput()) {
                transfer(job, channel, workspace, from, to);
            }
        }
        code.end(workspace);
    }

    /** Leaves the points in the workspace's rows, in order, and returns their number. */
    private int findPoints(Workspace workspace) {
        CompiledStage code = filter.code();
        workspace.table = filter.table();
        code.begin(workspace);
        // The top levels hold so few balls that testing them would save nothing.
        int level = Math.max(0, tree.levels() - 3);
        int count = tree.levelStart(level + 1) - tree.levelStart(level);
        for (int i = 0; i < count; i++) {
            workspace.rows[i] = tree.levelStart(level) + i;
        }
        while (true) {
            workspace.keptCount = 0;
            for (int from = 0; from < count; from += code.chunk()) {
                code.loop(workspace, from, Math.min(from + code.chunk(), count));
            }
            if (level == 0) {
                int[] points = workspace.kept;
                workspace.kept = workspace.rows;
                workspace.rows = points;
                return workspace.keptCount;
            }
            count = listChildren(workspace, level--);
        }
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

    private void transfer(Job job, Channel points, Workspace workspace, int from, int to) {
        int first = workspace.get(Register.BODY) * tree.pointCount();
        for (int i = from; i < to; i++) {
            int at = (first + workspace.rows[i]) * width;
            int slot = Workspace.SCRATCH + (i - from) * stage.code().scratchSlots();
            if (points.isInput()) {
                Transfers.read(job, points.port(), at, workspace, slot, width, false);
            } else {
                Transfers.write(job, points.port(), at, workspace, slot, width);
            }
        }
    }
}
