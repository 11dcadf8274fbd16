package org.hydrosoft.kernels.cpu;

import java.lang.ref.SoftReference;
import java.util.Arrays;
import java.util.Deque;
import java.util.concurrent.ConcurrentLinkedDeque;
import org.hydrosoft.kernels.lowered.Cursor;
import org.hydrosoft.kernels.lowered.MemoryMap;
import org.hydrosoft.kernels.schedule.Job;
import org.hydrosoft.kernels.schedule.PointTree;
import org.hydrosoft.kernels.schedule.Register;

/**
 * One thread's memory, in slots of one float a lane: values passed between a stage's methods, scratch for a chunk of
 * points, and from {@link #RECORDS} on the slots of a {@link MemoryMap}. Kernels read the fields directly.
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

    int lanes;
    int firstTrajectory;

    static int indexOf(int slot, int lanes) {
        return FIRST + slot * lanes;
    }

    /** The slots that a job needs. */
    static long slotsFor(Job job) {
        return RECORDS + MemoryMap.of(job).size();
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
    }

    void beginGroup(int first) {
        firstTrajectory = first;
        Arrays.fill(foundCounts, -1);
    }

    void selectBody(Cursor cursor) {
        body = indexOf(RECORDS + cursor.bodyRecord(), lanes);
    }

    void selectForces(Job job, Cursor cursor) {
        forceTwins = indexOf(RECORDS + cursor.forceTwins(), lanes);
        oldForces = indexOf(RECORDS + cursor.oldForces(), lanes);
        newForces = indexOf(RECORDS + cursor.newForces(), lanes);
        gridStart = job.geometry().gridStart(cursor.body());
        gridLast = grids.length - 1 - gridStart;
    }

    boolean isRaisedInAnyLane(int slot) {
        int first = indexOf(slot, lanes);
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

    void copy(int fromSlot, int toSlot, int count) {
        System.arraycopy(memory, indexOf(fromSlot, lanes), memory, indexOf(toSlot, lanes), count * lanes);
    }
}
