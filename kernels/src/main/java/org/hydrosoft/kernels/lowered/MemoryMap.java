package org.hydrosoft.kernels.lowered;

import org.hydrosoft.kernels.graph.Address;
import org.hydrosoft.kernels.schedule.Job;
import org.hydrosoft.kernels.schedule.Program;
import org.hydrosoft.kernels.schedule.Register;

/**
 * The slots of one trajectory: the records, from slot 0, then the force twins, the versions of the forces, and the
 * tape. Forces go by body, then point, then component. A backend decides how slots become addresses.
 *
 * @param forces the first slot of the versions; all before it start as zeros
 */
public record MemoryMap(long twins, long forces, long tape, long size) {
    /** For a job whose tape has been fitted. */
    public static MemoryMap of(Job job) {
        Program program = job.program();
        long twins = (job.get(Register.BODIES) + 1L) * Address.RECORD;
        long forces = twins + (program.mode() == Program.Mode.VALUE ? 0 : job.forceSlots());
        long tape = forces + program.forceVersions(job.registers()) * job.forceSlots();
        return new MemoryMap(twins, forces, tape, tape + program.tapeSlots(job.registers()));
    }
}
