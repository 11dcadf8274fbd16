package org.hydrosoft.kernels.device;

import org.hydrosoft.kernels.graph.Address;
import org.hydrosoft.kernels.schedule.Job;
import org.hydrosoft.kernels.schedule.Program;
import org.hydrosoft.kernels.schedule.Register;

/**
 * The slots of one trajectory: a sweep's totals, the records, the force twins, the versions of the forces, and the
 * tape. Forces go by body, then component, then point.
 */
record OwnMemory(long twins, long forces, long tape, long size) {
    /** The first slot of the records, and so the most sums that a sweep can have. */
    static final int RECORDS = 512;

    static OwnMemory of(Job job) {
        Program program = job.program();
        long twins = RECORDS + (job.get(Register.BODIES) + 1L) * Address.RECORD;
        long forces = twins + (program.mode() == Program.Mode.VALUE ? 0 : job.forceSlots());
        long tape = forces + program.forceVersions(job.registers()) * job.forceSlots();
        return new OwnMemory(twins, forces, tape, tape + program.tapeSlots(job.registers()));
    }
}
