package org.hydrosoft.kernels.lowered;

import static java.util.Objects.requireNonNull;

import java.util.EnumMap;
import java.util.Map;
import java.util.stream.Stream;
import org.hydrosoft.kernels.graph.RecordKind;
import org.hydrosoft.kernels.schedule.Job;
import org.hydrosoft.kernels.schedule.Program;
import org.hydrosoft.kernels.schedule.Register;
import org.hydrosoft.kernels.schedule.RobotTable;
import org.hydrosoft.kernels.schedule.Spans;

/**
 * The slots of one trajectory: its own record, from slot 0, the records of each other kind, the forces' derivatives,
 * the versions of the forces, and the tape. Forces go by pair, then point, then component. A backend decides how slots
 * become addresses.
 * @param records the first slot of each kind
 * @param forces the first slot of the versions; all before it start as zeros
 */
public record MemoryMap(Map<RecordKind, Integer> records, int derivatives, long forces, long tape, long size) {
    /** The slots of a job's records. */
    public static int recordSlots(Job job) {
        return Stream.of(RecordKind.values())
                .mapToInt(kind -> slotsOf(kind, job))
                .sum();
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
        Map<RecordKind, Integer> records = new EnumMap<>(RecordKind.class);
        int derivatives = 0;
        for (RecordKind kind : RecordKind.values()) {
            records.put(kind, derivatives);
            derivatives += slotsOf(kind, job);
        }
        long forces = derivatives + (program.mode() == Program.Mode.VALUE ? 0 : forceSlots);
        long tape = forces + program.forceVersions(job.registers()) * forceSlots;
        return new MemoryMap(records, derivatives, forces, tape, tape + program.tapeSlots(job.registers()));
    }

    int startOf(RecordKind kind, int record) {
        return requireNonNull(records.get(kind)) + record * kind.slots();
    }

    private static int slotsOf(RecordKind kind, Job job) {
        int objects = job.get(Register.OBJECTS);
        int bodies = job.get(Register.BODIES);
        int springs = job.get(Register.SPRINGS);
        return kind.slots()
                * switch (kind) {
                    case TRAJECTORY -> 1;
                    case FRAME -> objects + bodies;
                    case OBJECT -> objects;
                    case BODY -> bodies;
                    case BLOCK -> springs + objects;
                    case LINK -> objects * bodies;
                    case PAIR -> job.get(Register.PAIRS);
                    case COUPLING -> (springs + objects) * (springs + objects + (springs > 0 ? 2 * bodies : 0));
                    case SPAN -> job.get(Spans.RECORDS);
                    case CHAIN -> job.get(RobotTable.CHAINS.rows());
                    case HINGE -> job.get(RobotTable.HINGES.rows());
                    case HULL -> job.get(RobotTable.HULLS.rows());
                };
    }
}
