package org.hydrosoft.kernels.cpu;

import org.hydrosoft.kernels.schedule.Channel;
import org.hydrosoft.kernels.schedule.Job;
import org.jspecify.annotations.Nullable;

/** Runs a stage over the points near the current solid, a chunk at a time. */
record Sweeper(
        PointFinder finder,
        @Nullable BoundStage sieve,
        BoundStage stage,
        @Nullable Channel channel,
        int width) {

    void run(Job job, Workspace workspace, int pair, int pairRecord, int oldVersion, int newVersion) {
        workspace.selectGrid(job, pair);
        int count = finder.find(workspace, pair, pairRecord);
        workspace.pairs.select(workspace, pair, oldVersion, newVersion);
        if (sieve != null && count > 0) {
            workspace.kept = workspace.pairs.candidates;
            workspace.keptCount = 0;
            sieve.sweep(workspace, count);
            workspace.rows = workspace.kept;
            count = workspace.keptCount;
        }
        if (count == 0) {
            return;
        }
        if (channel == null) {
            stage.sweep(workspace, count);
            return;
        }
        StageCode code = stage.code;
        stage.begin(workspace);
        for (int from = 0; from < count; from += code.chunk()) {
            int to = Math.min(from + code.chunk(), count);
            if (channel.isInput()) {
                transfer(job, channel, workspace, pair, from, to);
            }
            code.loop(workspace, from, to);
            if (!channel.isInput()) {
                transfer(job, channel, workspace, pair, from, to);
            }
        }
        code.end(workspace);
    }

    private void transfer(Job job, Channel points, Workspace workspace, int pair, int from, int to) {
        int first = job.geometry().firstPoint(pair) * width;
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
