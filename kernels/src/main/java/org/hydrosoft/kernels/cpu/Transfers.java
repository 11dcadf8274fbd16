package org.hydrosoft.kernels.cpu;

import java.util.Arrays;
import org.hydrosoft.kernels.schedule.Job;
import org.hydrosoft.kernels.schedule.Port;

/** Moves numbers between a job's arrays, which go by trajectory, and a workspace's slots, which go by lane. */
final class Transfers {
    private Transfers() {}

    /** Lanes past the end of the batch repeat the last trajectory, so that they touch no more points. */
    static void read(Job job, Port port, int at, Workspace workspace, int slot, int count, boolean adds) {
        Job.Binding binding = job.binding(port);
        if (binding == null) {
            workspace.clear(slot, adds ? 0 : count);
            return;
        }
        int lanes = workspace.lanes;
        float[] memory = workspace.memory;
        float[] data = binding.data();
        int start = Workspace.indexOf(slot, lanes);
        if (binding.stride() == 0 && !adds) {
            for (int i = 0; i < count; i++) {
                Arrays.fill(memory, start + i * lanes, start + (i + 1) * lanes, data[at + i]);
            }
            return;
        }
        for (int lane = 0; lane < lanes; lane++) {
            int from =
                    binding.startOf(workspace.order[Math.min(workspace.firstLane + lane, workspace.order.length - 1)])
                            + at;
            for (int i = 0, to = start + lane; i < count; i++, to += lanes) {
                memory[to] = adds ? memory[to] + data[from + i] : data[from + i];
            }
        }
    }

    static void write(Job job, Port port, int at, Workspace workspace, int slot, int count) {
        Job.Binding binding = job.binding(port);
        if (binding == null) {
            return;
        }
        int lanes = workspace.lanes;
        float[] memory = workspace.memory;
        float[] data = binding.data();
        int start = Workspace.indexOf(slot, lanes);
        for (int lane = 0; lane < Math.min(lanes, workspace.order.length - workspace.firstLane); lane++) {
            int to = binding.startOf(workspace.order[workspace.firstLane + lane]) + at;
            for (int i = 0, from = start + lane; i < count; i++, from += lanes) {
                data[to + i] = memory[from];
            }
        }
    }
}
