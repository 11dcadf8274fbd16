package org.hydrosoft.kernels.cpu;

import java.lang.ref.SoftReference;
import java.util.Arrays;
import java.util.Deque;
import java.util.concurrent.ConcurrentLinkedDeque;
import org.hydrosoft.kernels.graph.Address;
import org.hydrosoft.kernels.graph.Slots;
import org.hydrosoft.kernels.graph.Space;
import org.hydrosoft.kernels.schedule.Job;
import org.hydrosoft.kernels.schedule.PointTree;
import org.hydrosoft.kernels.schedule.Program;
import org.hydrosoft.kernels.schedule.Register;

/**
 * One thread's memory, in slots of one float a lane: values passed between a stage's methods, scratch for a chunk of
 * points, the records, the force twins, the versions of the forces, and the tape. Kernels read the fields directly.
 */
final class Workspace {
    static final int SCRATCH = 1024;
    static final int RECORDS = SCRATCH + 2048;

    /** A vector that straddles two cache lines costs double, so slot 0 starts on a boundary where the JVM allows. */
    private static final int FIRST = Platform.floatsToCacheLine();

    private static final int ALIGNED_LENGTH = Platform.alignedArrayLength();
    /** Shared by all simulators, and given back to the heap when it runs short. */
    private static final Deque<SoftReference<Workspace>> IDLE = new ConcurrentLinkedDeque<>();

    float[] memory = {};
    float[] table = {};
    float[] grids = {0};
    final float[] gathered = new float[64];
    int gridStart;
    int gridLast;

    // Indices into the memory, for the current body.
    int body;
    int oldForces;
    int newForces;
    int forceTwins;

    /** Kernels visit rows[from] to rows[to − 1], and a filter appends to kept. */
    int[] rows = {};

    int from;
    int to;
    int[] kept = {};
    int keptCount;

    /** For each body, the points last found near it and their number, which is −1 until they are first found. */
    int[][] found = {};

    int[] foundCounts = {};
    /** The balls or points of one level that are about to be filtered. */
    int[] candidates = {};

    final int[] registers = new int[Register.values().length];
    int lanes;
    int firstTrajectory;
    private int twinsSlot;
    private int versionsSlot;
    private int forceSlots;
    private int bodyForceSlots;
    private int tapeSlot;

    static int indexOf(int slot, int lanes) {
        return FIRST + slot * lanes;
    }

    /** The slots that a job needs. */
    static long slotsFor(Job job) {
        return tapeStart(job) + job.program().tapeSlots(job.registers());
    }

    static Workspace take() {
        for (SoftReference<Workspace> idle = IDLE.pollFirst(); idle != null; idle = IDLE.pollFirst()) {
            Workspace workspace = idle.get();
            if (workspace != null) {
                return workspace;
            }
        }
        return new Workspace();
    }

    void giveBack() {
        IDLE.addFirst(new SoftReference<>(this));
    }

    void prepare(Job job, int laneCount) {
        lanes = laneCount;
        int length = indexOf(Math.toIntExact(slotsFor(job)), lanes);
        if (memory.length < length) {
            memory = new float[0]; // The old array can go before the new one comes.
            memory = new float[Math.max(length, ALIGNED_LENGTH)];
        }
        int rowCount = job.geometry().points().pointCount() + PointTree.FAN_OUT;
        int bodies = job.get(Register.BODIES);
        if (candidates.length < rowCount || found.length < bodies) {
            candidates = new int[rowCount];
            found = new int[bodies][rowCount];
            foundCounts = new int[bodies];
        }
        grids = job.geometry().grids();
        twinsSlot = twinsStart(job);
        versionsSlot = twinsSlot + (int) twinSlots(job);
        forceSlots = (int) job.forceSlots();
        bodyForceSlots = job.geometry().points().pointCount() * Address.FORCE;
        tapeSlot = (int) tapeStart(job);
    }

    void beginGroup(Job job, int first) {
        firstTrajectory = first;
        Arrays.fill(foundCounts, -1);
        System.arraycopy(job.registers(), 0, registers, 0, registers.length);
        clear(RECORDS, versionsSlot - RECORDS);
    }

    int get(Register register) {
        return register.evaluate(registers);
    }

    void set(Register register, int value) {
        register.set(registers, value);
    }

    void selectBody() {
        body = indexOf(RECORDS + (get(Register.BODY) + 1) * Address.RECORD, lanes);
    }

    void selectForces(Job job) {
        int ofBody = get(Register.BODY) * bodyForceSlots;
        forceTwins = indexOf(twinsSlot + ofBody, lanes);
        oldForces = indexOf(versionsSlot + get(Register.OLD_VERSION) * forceSlots + ofBody, lanes);
        newForces = indexOf(versionsSlot + get(Register.NEW_VERSION) * forceSlots + ofBody, lanes);
        gridStart = job.geometry().gridStart(get(Register.BODY));
        gridLast = grids.length - 1 - gridStart;
    }

    /** The slot of the first of some slots of a record. */
    int slotOf(Slots slots) {
        int record = slots.first().space() == Space.BODY ? get(Register.BODY) + 1 : 0;
        return RECORDS + record * Address.RECORD + slots.first().slot();
    }

    boolean isRaisedInAnyLane(Slots flag) {
        int first = indexOf(slotOf(flag), lanes);
        for (int lane = 0; lane < lanes; lane++) {
            if (memory[first + lane] > 0) {
                return true;
            }
        }
        return false;
    }

    void clear(int slot, int count) {
        Arrays.fill(memory, indexOf(slot, lanes), indexOf(slot + count, lanes), 0);
    }

    void push(Slots slots) {
        copy(slotOf(slots), tapeSlot + get(Register.TAPE), slots.count());
        set(Register.TAPE, get(Register.TAPE) + slots.count());
    }

    void pop(Slots slots) {
        set(Register.TAPE, get(Register.TAPE) - slots.count());
        copy(tapeSlot + get(Register.TAPE), slotOf(slots), slots.count());
    }

    void copy(int fromSlot, int toSlot, int count) {
        System.arraycopy(memory, indexOf(fromSlot, lanes), memory, indexOf(toSlot, lanes), count * lanes);
    }

    private static int twinsStart(Job job) {
        return RECORDS + (job.get(Register.BODIES) + 1) * Address.RECORD;
    }

    private static long tapeStart(Job job) {
        return twinsStart(job)
                + twinSlots(job)
                + job.forceSlots() * job.program().forceVersions(job.registers());
    }

    private static long twinSlots(Job job) {
        return job.program().mode() == Program.Mode.VALUE ? 0 : job.forceSlots();
    }
}
