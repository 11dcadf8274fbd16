package org.hydrosoft.kernels.lowered;

import org.hydrosoft.kernels.graph.Address;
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
    private final int blocks;

    /** For a job whose slots can be counted in an int. */
    public Cursor(Job job, MemoryMap map) {
        this.job = job;
        registers = job.registers().clone();
        this.map = map;
        objects = get(Register.OBJECTS);
        bodies = get(Register.BODIES);
        blocks = get(Register.SPRINGS) + objects;
    }

    public int pair() {
        return get(Register.PAIR);
    }

    /** The first slot of the record that a space now stands for. */
    public int startOf(Space space) {
        int record = switch (space) {
            case GLOBAL, FRAMES, OBJECTS, BODIES, LINKS, CHAINS -> 0;
            case PAIR -> pair();
            case FRAME, OBJECT -> get(Register.FRAME);
            case OTHER_FRAME, OTHER_OBJECT -> get(Register.OTHER_FRAME);
            case BODY -> get(Register.FRAME) - objects;
            case OTHER_BODY -> get(Register.OTHER_FRAME) - objects;
            case LINK -> link(get(Register.FRAME), get(Register.OTHER_FRAME));
            case BLOCK -> get(Register.BLOCK);
            case OTHER_BLOCK -> get(Register.OTHER_BLOCK);
            case COUPLING -> coupling(get(Register.BLOCK), get(Register.OTHER_BLOCK));
            case MIRRORED_COUPLING -> coupling(get(Register.OTHER_BLOCK), get(Register.BLOCK));
            case LEFT_COUPLING -> coupling(get(Register.BLOCK), get(Register.PIVOT));
            case UPPER_COUPLING -> coupling(get(Register.PIVOT), get(Register.OTHER_BLOCK));
            case SPAN -> get(Register.SPAN);
            case CHAIN -> get(Register.CHAIN);
            case HINGE -> get(Register.HINGE);
            case PARENT_HINGE -> get(Register.PARENT_HINGE);
            case HULL -> get(Register.HULL);
            case OTHER_HULL -> get(Register.OTHER_HULL);
            case OLD_FORCE, NEW_FORCE, FORCE_DERIVATIVE, ROW, PORT, SCRATCH, KEEP ->
                throw new IllegalArgumentException(space + " is not a record");
        };
        return map.startOf(space.kind(), record);
    }

    /** The slot of the first of some slots of a record. */
    public int slotOf(Slots slots) {
        return startOf(slots.first().space()) + slots.first().slot();
    }

    public int oldForces() {
        return forces(get(Register.OLD_VERSION));
    }

    public int newForces() {
        return forces(get(Register.NEW_VERSION));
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

    /** The first slot of the current pair's forces in a version. */
    public int forces(int version) {
        return (int) map.forces() + version * (int) job.forceSlots() + firstEntry(Address.FORCE);
    }

    private int link(int one, int other) {
        return Math.min(one, other) * bodies + Math.max(one, other) - objects;
    }

    /** The square of the blocks, then the bodies' rows, then their columns. */
    private int coupling(int row, int column) {
        return column < blocks ? row * blocks + column : (column + bodies) * blocks + row;
    }
}
