package org.hydrosoft.kernels.device;

import java.util.ArrayList;
import java.util.List;
import org.hydrosoft.kernels.lowered.MemoryMap;
import org.hydrosoft.kernels.schedule.Job;

/**
 * A trajectory's slots on a device: those of its {@link MemoryMap}, then its team's shares of a sweep's sums, then
 * the team's lists of points for each pair. The shares are not in local memory, of which they would take so much that
 * few waves could run at once.
 */
record DeviceSlots(long shares, List<Long> lists, long size) {
    static DeviceSlots of(Job job, DeviceProgram program) {
        int team = program.layout.team;
        int head = program.sweeps().stream()
                .mapToInt(sweep -> StageWriter.listHead(sweep.watch()))
                .max()
                .orElse(1);
        long shares = MemoryMap.of(job).size();
        long size = shares + (long) program.mostSums() * team;
        List<Long> lists = new ArrayList<>();
        for (int pair = 0; pair < job.geometry().pairCount(); pair++) {
            lists.add(size);
            size += (long) (head
                            + Math.ceilDiv(job.geometry().pair(pair).points().pointCount(), team))
                    * team;
        }
        return new DeviceSlots(shares, lists, size);
    }

    int listOf(int pair) {
        return lists.get(pair).intValue();
    }
}
