package org.hydrosoft.kernels.device;

import java.util.ArrayList;
import java.util.List;
import org.hydrosoft.kernels.lowered.MemoryMap;
import org.hydrosoft.kernels.schedule.Geometry;
import org.hydrosoft.kernels.schedule.Job;

/**
 * A trajectory's slots on a device. The <i>near</i> ones are its records, its scratch, the teams' shares of their sums and
 * what is known of each patch; they are in local memory if the {@link Variant} holds them. The <i>far</i> ones are always
 * in global memory: the rest of its {@link MemoryMap}, each pair's list of points, and room for local memory between two
 * launches.
 *
 * @param scratch the first slot of the scratch, which ends where the shares begin
 * @param patches the first near slot of each pair's patch
 */
record DeviceSlots(
        MemoryMap map, int scratch, int shares, List<Integer> patches, List<Long> lists, long suspended, long size) {
    /** In one pair. A float holds a node's tag, or a row of the tree, exactly. */
    static final int MOST_POINTS = 1 << 23;

    /** The slots that one loop's shares take. */
    static final int SHARES = StageWriter.MOST_TEAM_SUMS * StageWriter.SHARES_STRIDE;

    /** The loops that can store shares at once. More would take the room of the patches. */
    static final int SHARING_LOOPS = 2;

    /** It holds what any one stage hands on, and what two or three do in the solver. */
    private static final int SCRATCH = 1024;

    static DeviceSlots of(Job job, Variant variant) {
        Geometry geometry = job.geometry();
        int team = variant.layout().team;
        int first = MemoryMap.tight(job, 0).spare();
        int near = first + SCRATCH + (variant.storesShares() ? SHARING_LOOPS * SHARES : 0);
        List<Integer> patches = new ArrayList<>();
        for (int pair = 0; pair < geometry.pairCount(); pair++) {
            patches.add(near);
            int points = geometry.pair(pair).points().pointCount();
            near += team == 1 ? Patches.COUNTS + 1 : HeldPatches.MASKS + Math.ceilDiv(points, TeamSearch.LARGE);
        }
        MemoryMap map = MemoryMap.tight(job, near - first);
        long size = map.size();
        List<Long> lists = new ArrayList<>();
        for (int pair = 0; pair < geometry.pairCount(); pair++) {
            lists.add(size);
            size += (long) Math.ceilDiv(geometry.pair(pair).points().pointCount(), team) * team;
        }
        return new DeviceSlots(map, first, first + SCRATCH, patches, lists, size, size + variant.localFloats());
    }

    /** How many are near. */
    int near() {
        return map.derivatives();
    }
}
