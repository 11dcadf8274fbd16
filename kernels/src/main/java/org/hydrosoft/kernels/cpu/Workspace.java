package org.hydrosoft.kernels.cpu;

import java.util.Arrays;
import java.util.function.LongConsumer;
import org.hydrosoft.kernels.graph.RefusalException;
import org.hydrosoft.kernels.graph.Space;
import org.hydrosoft.kernels.lowered.MemoryMap;
import org.hydrosoft.kernels.schedule.Job;

/**
 * One thread's memory, in slots of one float a lane: values passed between a stage's methods, scratch for a chunk of
 * points, and from {@link #RECORDS} on the slots of a {@link MemoryMap}. Kernels read the fields directly.
 */
final class Workspace {
    /** No chunk with a branch is longer. */
    static final int MOST_TAKERS = 640;

    static final int SCRATCH = 2048;
    static final int RECORDS = SCRATCH + 2048;

    /** A vector that straddles two cache lines costs double, so slot 0 starts on a boundary where the JVM allows. */
    private static final int FIRST = Platform.floatsToCacheLine();

    private static final int ALIGNED_LENGTH = Platform.alignedArrayLength();

    /** For each float in use. The array is up to a quarter longer, and is there twice while it grows. */
    private static final int COUNTED_BYTES = 6;

    /** Is told of each further byte that the job needs, even if an earlier job has left the memory large enough. */
    private LongConsumer growth = _ -> {};

    private long countedLength;

    float[] memory = {};
    float[] table = {};
    float[] grids = {0};
    /** See {@link Gathers}. */
    final float[] gathered = new float[11 * 64];

    final RecentSearches searches = new RecentSearches();

    int gridStart;
    int gridLast;

    // Indices into the memory, for the current records and pair.
    final int[] records = new int[Space.values().length];

    /** Where each point has its force's derivative, and how far from there its old and new forces are. */
    int[] rooms = {};

    int oldForces;
    int newForces;

    /** Kernels visit rows[from] to rows[to − 1], and a filter appends to kept. */
    int[] rows = {};

    int from;
    int to;
    int[] kept = {};
    int keptCount;

    /** The rows of a chunk that take the present branch, counted from its first. */
    final int[] takers = new int[MOST_TAKERS];

    int takerCount;

    final TouchingPairs pairs = new TouchingPairs();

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

    /** The slots that a job needs if all its pairs touch. */
    static long slotsFor(Job job) {
        return RECORDS + MemoryMap.of(job).size();
    }

    void prepare(Job job, int laneCount, int[] trajectories) {
        growth.accept(2L * Integer.BYTES * job.geometry().pointCount());
        order = trajectories;
        lanes = laneCount;
        long slots = RECORDS + MemoryMap.withoutForces(job).size();
        reserve(slots);
        pairs.prepare(job, (int) slots);
        grids = job.geometry().grids();
        searches.forget();
    }

    void joinJob(LongConsumer counter) {
        growth = counter;
        countedLength = 0;
    }

    /** So that an idle workspace keeps nothing of a scene alive. */
    void leaveJob() {
        growth = _ -> {};
        table = new float[0];
        grids = table;
        order = new int[0];
    }

    /** Whether it is larger than both a size and what alignment asks for. */
    boolean exceeds(long bytes) {
        return memory.length > Math.max(bytes / Float.BYTES, ALIGNED_LENGTH);
    }

    /** Makes the memory hold so many slots, and keeps what is in it. */
    void reserve(long slots) {
        long length = FIRST + slots * lanes;
        if (length > countedLength) {
            growth.accept(COUNTED_BYTES * (length - countedLength));
            countedLength = length;
        }
        if (length <= memory.length) {
            return;
        }
        long most = Math.min(Runtime.getRuntime().maxMemory() / 2 / Float.BYTES, Integer.MAX_VALUE - 1024L);
        if (length > most) {
            throw new RefusalException("one thread needs " + ((length * Float.BYTES) >> 20)
                    + " MB for this many points, bodies and substeps, and at most " + ((most * Float.BYTES) >> 20)
                    + " MB is to be had: use fewer, or raise -Xmx");
        }
        memory = Arrays.copyOf(memory, (int) Math.min(most, Math.max(length + length / 4, ALIGNED_LENGTH)));
    }

    void beginGroup(int first) {
        firstLane = first;
        pairs.forget();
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
