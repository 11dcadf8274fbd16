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
    private final int bodyForceSlots;

    /** For a job whose slots can be counted in an int. */
    public Cursor(Job job) {
        this.job = job;
        registers = job.registers().clone();
        map = MemoryMap.of(job);
        bodyForceSlots = job.geometry().points().pointCount() * Address.FORCE;
    }

    public int body() {
        return get(Register.BODY);
    }

    public int bodyRecord() {
        return (body() + 1) * Address.RECORD;
    }

    /** The slot of the first of some slots of a record. */
    public int slotOf(Slots slots) {
        return (slots.first().space() == Space.BODY ? bodyRecord() : 0)
                + slots.first().slot();
    }

    public int oldForces() {
        return forces(Register.OLD_VERSION);
    }

    public int newForces() {
        return forces(Register.NEW_VERSION);
    }

    public int forceTwins() {
        return (int) map.twins() + body() * bodyForceSlots;
    }

    /** Where the current body's points start in a sweep's channel. */
    public int firstEntry(int width) {
        return body() * job.geometry().points().pointCount() * width;
    }

    /** The slots that start as zeros. */
    int zeroedSlots() {
        return (int) map.forces();
    }

    int tapeTop() {
        return (int) map.tape() + get(Register.TAPE);
    }

    int get(Index index) {
        return index.evaluate(registers);
    }

    void set(Register register, int value) {
        register.set(registers, value);
    }

    private int forces(Register version) {
        return (int) map.forces() + (get(version) * get(Register.BODIES) + body()) * bodyForceSlots;
    }
}
