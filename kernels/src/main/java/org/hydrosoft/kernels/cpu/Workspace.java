package org.hydrosoft.kernels.cpu;

import java.lang.ref.SoftReference;
import java.util.Arrays;
import java.util.Deque;
import java.util.concurrent.ConcurrentLinkedDeque;
import org.hydrosoft.kernels.graph.Space;
import org.hydrosoft.kernels.lowered.MemoryMap;
import org.hydrosoft.kernels.schedule.Job;
import org.hydrosoft.kernels.schedule.PointTree;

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

    // Indices into the memory, for the current records and pair.
    final int[] records = new int[Space.values().length];

    int oldForces;
    int newForces;
    int forceDerivatives;

    /** Kernels visit rows[from] to rows[to − 1], and a filter appends to kept. */
    int[] rows = {};

    int from;
    int to;
    int[] kept = {};
    int keptCount;

    /** For each pair, the points last found near its solid and their number, which is −1 until they are first found. */
    int[][] found = {};

    int[] foundCounts = {};
    /** The balls or points of one level that are about to be filtered. */
    int[] candidates = {};

    /** The words of a {@link Playlist}. */
    int[] calls = new int[1024];

    int lanes;
    /** The job's {@link LaneOrder}, and where the current group starts in it. */
    int[] order = {};

    int firstLane;

    static int indexOf(int slot, int lanes) {
        return FIRST + slot * lanes;
    }

    /** Where {@link #records} has a space. */
    @SuppressWarnings("EnumOrdinal") // It is never stored.
    static int placeOf(Space space) {
        return space.ordinal();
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

    void prepare(Job job, int laneCount, int[] trajectories) {
        order = trajectories;
        lanes = laneCount;
        int length = indexOf(Math.toIntExact(slotsFor(job)), lanes);
        if (memory.length < length) {
            memory = new float[0]; // The old array can go before the new one comes.
            memory = new float[Math.max(length, ALIGNED_LENGTH)];
        }
        int pairs = job.geometry().pairCount();
        if (found.length < pairs) {
            found = new int[pairs][0];
            foundCounts = new int[pairs];
        }
        for (int pair = 0; pair < pairs; pair++) {
            int rowCount = job.geometry().pair(pair).points().pointCount() + PointTree.FAN_OUT;
            found[pair] = found[pair].length < rowCount ? new int[rowCount] : found[pair];
            candidates = candidates.length < rowCount ? new int[rowCount] : candidates;
        }
        grids = job.geometry().grids();
    }

    void beginGroup(int first) {
        firstLane = first;
        Arrays.fill(foundCounts, -1);
    }

    void selectGrid(Job job, int pair) {
        gridStart = job.geometry().gridStart(pair);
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
