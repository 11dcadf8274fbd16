package org.hydrosoft.kernels.cpu;

import org.hydrosoft.kernels.lowered.Splitter;

/**
 * How large a sweep's loops are for one width of vector. No result depends on these.
 *
 * @param spareRegisters the vector registers that a loop may fill with sums and shared values
 * @param chunkSlots the scratch that a chunk of points aims to stay within, so that it stays in the first-level cache
 */
record LoopSizes(Splitter splitter, int spareRegisters, int chunkSlots) {
    /** AVX-512 has 32 registers. On Zen 5, from 36 to 64 steps are within 5%, and windows from 30 to 70 within 2%. */
    private static final LoopSizes WIDE = new LoopSizes(new Splitter(50, 22, 50), 16, 320);

    /** AVX2 has 16. On Zen 3 these are 13 to 26% faster than loops as long as the wide ones, which spill and stall. */
    private static final LoopSizes NARROW = new LoopSizes(new Splitter(32, 8, 20), 9, 640);

    /** Short loops gain nothing here, and are more classes to load before the first result. */
    private static final LoopSizes SCALAR = new LoopSizes(new Splitter(50, 11, 50), 4, 320);

    static LoopSizes of(int lanes) {
        return lanes >= 16 ? WIDE : lanes > 1 ? NARROW : SCALAR;
    }
}
