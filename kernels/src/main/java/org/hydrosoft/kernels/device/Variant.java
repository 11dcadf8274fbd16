package org.hydrosoft.kernels.device;

import org.hydrosoft.kernels.schedule.Job;

/**
 * What a program's kernels depend on, besides the program.
 *
 * @param localFloats the local memory that a work-group has for its trajectory
 * @param holdsRecords whether the {@linkplain DeviceSlots near slots} are there too, or only the patches
 * @param hasTeamSums whether a team adds up in its registers, or through memory
 */
public record Variant(Layout layout, int localFloats, boolean holdsRecords, boolean hasTeamSums) {
    public static final Variant THREAD = new Variant(Layout.THREAD, 0, false, false);

    /** With less, there is little room beside the window. OpenCL promises twice this. */
    static final int LEAST_LOCAL_BYTES = 16 << 10;

    /** The most that NVIDIA gives a work-group unasked. Two then fit an SM, with eight warps. */
    private static final int MOST_LOCAL_BYTES = 48 << 10;

    /** The wide layout, in as much local memory as a device has. */
    public static Variant wide(Job job, long localBytes, boolean hasTeamSums) {
        int floats = (int) Math.min(localBytes, MOST_LOCAL_BYTES) / Float.BYTES - Rounds.WINDOW_WORDS;
        Variant holding = new Variant(Layout.WIDE, floats, true, hasTeamSums);
        boolean fits = DeviceSlots.near(job, holding) + Nodes.FIXED_FLOATS <= floats;
        return fits ? holding : new Variant(Layout.WIDE, floats, false, hasTeamSums);
    }

    /** Whether a team's members leave their shares of each sum in memory. */
    boolean storesShares() {
        return layout == Layout.WIDE && !hasTeamSums;
    }

    @Override
    public String toString() {
        return layout + (layout == Layout.WIDE && !holdsRecords ? " and the records in global memory" : "");
    }
}
