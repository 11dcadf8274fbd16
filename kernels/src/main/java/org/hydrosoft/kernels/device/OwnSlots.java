package org.hydrosoft.kernels.device;

import org.hydrosoft.kernels.lowered.MemoryMap;
import org.hydrosoft.kernels.schedule.Job;
import org.hydrosoft.kernels.schedule.Register;

/**
 * A trajectory's slots on a device: those of its {@link MemoryMap}, then its team's shares of a sweep's sums, then
 * the team's lists of points for each body. The shares are not in local memory, of which they would take so much that
 * few waves could run at once.
 */
record OwnSlots(long shares, long lists, long perList, long size) {
    static OwnSlots of(Job job, DeviceProgram program) {
        int team = program.layout.team;
        int head = program.sweeps().stream()
                .mapToInt(sweep -> StageWriter.listHead(sweep.watch()))
                .max()
                .orElse(1);
        long shares = MemoryMap.of(job).size();
        long lists = shares + (long) program.mostSums() * team;
        long perList = (long) (head + Math.ceilDiv(job.geometry().points().pointCount(), team)) * team;
        return new OwnSlots(shares, lists, perList, lists + perList * job.get(Register.BODIES));
    }

    int listOf(int body) {
        return (int) (lists + body * perList);
    }
}
