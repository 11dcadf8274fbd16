package org.hydrosoft.kernels.cpu;

import org.hydrosoft.kernels.lowered.Cursor;
import org.hydrosoft.kernels.schedule.Channel;
import org.hydrosoft.kernels.schedule.Job;
import org.jspecify.annotations.Nullable;

/** Runs a stage over the points near the current body, a chunk at a time. */
record Sweeper(
        PointFinder finder, BoundStage stage, @Nullable Channel channel, int width) implements Runner.Operation {
    @Override
    public void run(Job job, Workspace workspace, Cursor cursor) {
        workspace.selectForces(job, cursor);
        int count = finder.find(workspace, cursor);
        CompiledStage code = stage.code;
        stage.begin(workspace);
        for (int from = 0; from < count; from += code.chunk()) {
            int to = Math.min(from + code.chunk(), count);
            if (channel != null && channel.isInput()) {
                transfer(job, channel, workspace, cursor, from, to);
            }
            code.loop(workspace, from, to);
            if (channel != null && !channel.isInput()) {
                transfer(job, channel, workspace, cursor, from, to);
            }
        }
        code.end(workspace);
    }

    private void transfer(Job job, Channel points, Workspace workspace, Cursor cursor, int from, int to) {
        int first = cursor.firstEntry(width);
        for (int i = from; i < to; i++) {
            int at = first + workspace.rows[i] * width;
            int slot = Workspace.SCRATCH + (i - from) * stage.code.scratchSlots();
            if (points.isInput()) {
                Transfers.read(job, points.port(), at, workspace, slot, width, false);
            } else {
                Transfers.write(job, points.port(), at, workspace, slot, width);
            }
        }
    }
}
