package org.hydrosoft.kernels.device;

import java.util.ArrayList;
import java.util.List;
import org.hydrosoft.kernels.lowered.LoweredStage;
import org.hydrosoft.kernels.lowered.MemoryMap;
import org.hydrosoft.kernels.memory.Derived;
import org.hydrosoft.kernels.schedule.Geometry;
import org.hydrosoft.kernels.schedule.Job;
import org.hydrosoft.kernels.schedule.Program;

/**
 * A trajectory's slots on a device. The <i>near</i> ones are its records, its scratch, the teams' shares of their sums and
 * what is known of each patch; they are in local memory if the {@link Variant} holds them. The <i>far</i> ones are always
 * in global memory: the rest of its {@link MemoryMap}, each pair's list of points, and room for local memory between two
 * launches.
 *
 * @param scratch the first slot of the scratch, which ends where the shares begin
 * @param patches the first near slot of each pair's patch, and the end of the last
 */
record DeviceSlots(
        MemoryMap map, int scratch, int shares, List<Integer> patches, List<Long> lists, long suspended, long size) {
    /** In one pair. A float holds a node's tag, or a row of the tree, exactly. */
    static final int MOST_POINTS = 1 << 23;

    /** The slots that one loop's shares take. */
    static final int SHARES = StageWriter.MOST_TEAM_SUMS * StageWriter.SHARES_STRIDE;

    /** The loops that can store shares at once. More would take the room of the patches. */
    static final int SHARING_LOOPS = 2;

    /** It holds what the solver's stages hand on for three or four pairs. More would take the room of the patches. */
    private static final int LEAST_SCRATCH = 1024;

    private static final Derived.Key<Integer> SCRATCH = Derived.key();

    /** For a job whose tape has been fitted. */
    static DeviceSlots of(Job job, Variant variant) {
        Geometry geometry = job.geometry();
        int team = variant.layout().team;
        int first = MemoryMap.tightRecordSlots(job);
        List<Integer> patches = patchesOf(job, variant);
        MemoryMap map = MemoryMap.tight(job, patches.getLast() - first);
        long size = map.size();
        List<Long> lists = new ArrayList<>();
        for (int pair = 0; pair < geometry.pairCount(); pair++) {
            lists.add(size);
            size += (long) Math.ceilDiv(geometry.pair(pair).points().pointCount(), team) * team;
        }
        return new DeviceSlots(
                map, first, first + scratchOf(job.program()), patches, lists, size, size + variant.localFloats());
    }

    /** How many of a job's are near. */
    static int near(Job job, Variant variant) {
        return patchesOf(job, variant).getLast();
    }

    /** How long the scratch is. Any stage's invariants and totals fit. */
    static int scratchOf(Program program) {
        return program.derived()
                .get(
                        SCRATCH,
                        () -> program.sweeps().stream()
                                .map(sweep -> LoweredStage.of(sweep.stage()))
                                .mapToInt(steps ->
                                        LoweredStage.invariantsOf(steps.loop()).size()
                                                + steps.sums().size())
                                .reduce(LEAST_SCRATCH, Math::max));
    }

    private static List<Integer> patchesOf(Job job, Variant variant) {
        List<Integer> starts = new ArrayList<>();
        starts.add(MemoryMap.tightRecordSlots(job)
                + scratchOf(job.program())
                + (variant.storesShares() ? SHARING_LOOPS * SHARES : 0));
        for (int pair = 0; pair < job.geometry().pairCount(); pair++) {
            int masks = Math.ceilDiv(job.geometry().pair(pair).points().pointCount(), TeamSearch.LARGE);
            starts.add(starts.getLast()
                    + (variant.layout() == Layout.WIDE ? HeldPatches.MASKS + masks : Patches.COUNTS + 1));
        }
        return starts;
    }

    /** How many are near. */
    int near() {
        return map.derivatives();
    }
}
