package org.hydrosoft.kernels.lowered;

import java.util.Arrays;
import java.util.stream.Stream;
import org.hydrosoft.kernels.graph.RecordKind;
import org.hydrosoft.kernels.schedule.Job;
import org.hydrosoft.kernels.schedule.Program;
import org.hydrosoft.kernels.schedule.Register;

/**
 * The slots of one trajectory: its own record, from slot 0, the records of each other kind, the forces' derivatives,
 * the versions of the forces, and the tape. Forces go by pair, then point, then component. A backend decides how slots
 * become addresses.
 *
 * @param forces the first slot of the versions; all before it start as zeros
 */
public record MemoryMap(
        int frames, int links, int pairs, int blocks, int derivatives, long forces, long tape, long size) {
    /** The slots of a job's records. */
    public static int recordSlots(Job job) {
        int[] ends = endsOfRecords(job);
        return ends[ends.length - 1];
    }

    /** For a job whose tape has been fitted. */
    public static MemoryMap of(Job job) {
        return of(job, job.forceSlots());
    }

    /** The same, for a backend that finds room for a pair's forces only once it touches. */
    public static MemoryMap withoutForces(Job job) {
        return of(job, 0);
    }

    private static MemoryMap of(Job job, long forceSlots) {
        Program program = job.program();
        int[] ends = endsOfRecords(job);
        int derivatives = recordSlots(job);
        long forces = derivatives + (program.mode() == Program.Mode.VALUE ? 0 : forceSlots);
        long tape = forces + program.forceVersions(job.registers()) * forceSlots;
        return new MemoryMap(
                ends[0],
                ends[1],
                ends[2],
                ends[3],
                derivatives,
                forces,
                tape,
                tape + program.tapeSlots(job.registers()));
    }

    private static int[] endsOfRecords(Job job) {
        int objects = job.get(Register.OBJECTS);
        int bodies = job.get(Register.BODIES);
        int[] ends = Stream.of(RecordKind.values())
                .mapToInt(kind -> kind.slots()
                        * switch (kind) {
                            case TRAJECTORY -> 1;
                            case FRAME -> objects + bodies;
                            case LINK -> objects * bodies;
                            case PAIR -> job.get(Register.PAIRS);
                            case BLOCK -> objects * objects;
                        })
                .toArray();
        Arrays.parallelPrefix(ends, Integer::sum);
        return ends;
    }
}
