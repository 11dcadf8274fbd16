package org.hydrosoft.kernels.lowered;

import org.hydrosoft.kernels.graph.Address;
import org.hydrosoft.kernels.graph.RecordKind;
import org.hydrosoft.kernels.graph.Slots;
import org.hydrosoft.kernels.graph.Space;
import org.hydrosoft.kernels.schedule.Index;
import org.hydrosoft.kernels.schedule.Job;
import org.hydrosoft.kernels.schedule.Register;

/** How far a walk through a routine has come, and the slots that it then refers to. Not thread-safe. */
public final class Cursor {
    final Job job;
    final int[] registers;
    private final MemoryMap map;
    private final int objects;
    private final int bodies;

    /** For a job whose slots can be counted in an int. */
    public Cursor(Job job, MemoryMap map) {
        this.job = job;
        registers = job.registers().clone();
        this.map = map;
        objects = get(Register.OBJECTS);
        bodies = get(Register.BODIES);
    }

    public int pair() {
        return get(Register.PAIR);
    }

    /** The first slot of the record that a space now stands for. */
    public int startOf(Space space) {
        return switch (space) {
            case GLOBAL -> 0;
            case PAIR -> map.pairs() + pair() * RecordKind.PAIR.slots();
            case FRAME -> map.frames() + get(Register.FRAME) * RecordKind.FRAME.slots();
            case OTHER_FRAME -> map.frames() + get(Register.OTHER_FRAME) * RecordKind.FRAME.slots();
            case FRAMES -> map.frames();
            case LINK -> link(get(Register.FRAME), get(Register.OTHER_FRAME));
            case LINKS -> map.links();
            case BLOCK -> block(Register.FRAME, Register.OTHER_FRAME);
            case MIRRORED_BLOCK -> block(Register.OTHER_FRAME, Register.FRAME);
            case LEFT_BLOCK -> block(Register.FRAME, Register.PIVOT);
            case UPPER_BLOCK -> block(Register.PIVOT, Register.OTHER_FRAME);
            case OLD_FORCE, NEW_FORCE, FORCE_DERIVATIVE, ROW, PORT, KEEP ->
                throw new IllegalArgumentException(space + " is not a record");
        };
    }

    /** The slot of the first of some slots of a record. */
    public int slotOf(Slots slots) {
        return startOf(slots.first().space()) + slots.first().slot();
    }

    public int oldForces() {
        return forces(Register.OLD_VERSION);
    }

    public int newForces() {
        return forces(Register.NEW_VERSION);
    }

    public int forceDerivatives() {
        return map.derivatives() + firstEntry(Address.FORCE);
    }

    /** Where the current pair's points start in a sweep's channel. */
    public int firstEntry(int width) {
        return job.geometry().firstPoint(pair()) * width;
    }

    /** The slots that start as zeros. */
    int zeroedSlots() {
        return (int) map.forces();
    }

    int tapeTop() {
        return (int) map.tape() + get(Register.TAPE);
    }

    public int get(Register register) {
        return register.evaluate(registers);
    }

    int get(Index index) {
        return index.evaluate(registers);
    }

    void set(Register register, int value) {
        register.set(registers, value);
    }

    private int forces(Register version) {
        return (int) map.forces() + get(version) * (int) job.forceSlots() + firstEntry(Address.FORCE);
    }

    private int link(int one, int other) {
        return map.links() + (Math.min(one, other) * bodies + Math.max(one, other) - objects) * RecordKind.LINK.slots();
    }

    private int block(Register row, Register column) {
        return map.blocks() + (get(row) * objects + get(column)) * RecordKind.BLOCK.slots();
    }
}
