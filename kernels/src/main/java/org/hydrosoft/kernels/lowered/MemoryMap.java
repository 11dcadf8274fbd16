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
import org.jspecify.annotations.Nullable;

/**
 * The slots of one trajectory: its own record, from slot 0, the records of each other kind, any that a backend asks
 * for, the forces' derivatives, the versions of the forces, and the tape. Forces go by pair, then point, then
 * component. A backend decides how slots become addresses.
 *
 * @param records the first slot of each kind
 * @param isPacked whether a record has no room for derivatives
 * @param spare the first of the backend's own slots
 * @param forces the first slot of the versions; all before it start as zeros
 */
public record MemoryMap(
        Map<RecordKind, Integer> records,
        boolean isPacked,
        int spare,
        int derivatives,
        long forces,
        long tape,
        long size) {
    /** The slots of a job's records. */
    public static int recordSlots(Job job) {
        return recordSlots(job, false);
    }

    /** The same in a {@link #tight} map. */
    public static int tightRecordSlots(Job job) {
        return recordSlots(job, packs(job.program()));
    }

    private static int recordSlots(Job job, boolean isPacked) {
        return Stream.of(RecordKind.values())
                .mapToInt(kind -> stride(kind, isPacked) * countOf(kind, job))
                .sum();
    }

    /** For a job whose tape has been fitted. */
    public static MemoryMap of(Job job) {
        return of(job, job.forceSlots(), false, 0);
    }

    /** The same, for a backend that finds room for a pair's forces only once it touches. */
    public static MemoryMap withoutForces(Job job) {
        return of(job, 0, false, 0);
    }

    /** The same, for a backend that is short of memory and has some slots of its own. */
    public static MemoryMap tight(Job job, int spareSlots) {
        return of(job, job.forceSlots(), packs(job.program()), spareSlots);
    }

    /** In a {@link #tight} map, the slots from one record of a kind to the next. */
    public static int tightStride(RecordKind kind, Program program) {
        return stride(kind, packs(program));
    }

    private static boolean packs(Program program) {
        return program.mode() == Program.Mode.VALUE;
    }

    private static int stride(RecordKind kind, boolean isPacked) {
        return isPacked ? kind.valueSlots() : kind.slots();
    }

    private static MemoryMap of(Job job, long forceSlots, boolean isPacked, int spareSlots) {
        Program program = job.program();
        Map<RecordKind, Integer> records = new EnumMap<>(RecordKind.class);
        int spare = 0;
        for (RecordKind kind : RecordKind.values()) {
            records.put(kind, spare);
            spare += stride(kind, isPacked) * countOf(kind, job);
        }
        int derivatives = spare + spareSlots;
        long forces = derivatives + (program.mode() == Program.Mode.VALUE ? 0 : forceSlots);
        long tape = forces + program.forceVersions(job.registers()) * forceSlots;
        return new MemoryMap(
                records, isPacked, spare, derivatives, forces, tape, tape + program.tapeSlots(job.registers()));
    }

    /** The kind of the record that has a slot, or null if none has. */
    public @Nullable RecordKind kindAt(int slot) {
        RecordKind found = null;
        for (RecordKind kind : RecordKind.values()) {
            found = slot < spare && startOf(kind, 0) <= slot ? kind : found;
        }
        return found;
    }

    int startOf(RecordKind kind, int record) {
        return requireNonNull(records.get(kind)) + record * stride(kind, isPacked);
    }

    private static int countOf(RecordKind kind, Job job) {
        int objects = job.get(Register.OBJECTS);
        int bodies = job.get(Register.BODIES);
        int springs = job.get(Register.SPRINGS);
        return switch (kind) {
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
