package org.hydrosoft.kernels.cpu;

import java.util.List;
import java.util.function.Function;
import java.util.stream.Gatherers;
import org.hydrosoft.kernels.graph.Stage;
import org.hydrosoft.kernels.lowered.LoweredStage;
import org.hydrosoft.kernels.lowered.Splitter;
import org.hydrosoft.kernels.lowered.Step;

/**
 * How large a sweep's loops are for one width of vector. No result depends on these.
 *
 * @param straight cuts the steps before and after the loop
 * @param spareRegisters the vector registers that a loop may fill with sums and shared values
 * @param chunkSlots the scratch that a chunk of points aims to stay within, so that it stays in the first-level cache
 */
record LoopSizes(
        Function<List<Step>, List<List<Step>>> straight, Splitter splitter, int spareRegisters, int chunkSlots) {
    /** AVX-512 has 32 registers. On Zen 5, from 36 to 64 steps are within 5%, and windows from 30 to 70 within 2%. */
    private static final LoopSizes WIDE = new LoopSizes(Splitter.LONGEST::split, new Splitter(50, 22, 50), 16, 320);

    /** AVX2 has 16. On Zen 3 these are 13 to 26% faster than loops as long as the wide ones, which spill and stall. */
    private static final LoopSizes NARROW = new LoopSizes(Splitter.LONGEST::split, new Splitter(32, 8, 20), 9, 640);

    /** A cell's law has over a thousand steps, with much to do side by side. On Zen 3 these are 16% faster for it. Its branches
     * take a third of a chunk's rows, so on Zen 2 longer chunks gain 12% more. */
    private static final LoopSizes NARROW_AND_LONG =
            new LoopSizes(Splitter.LONGEST::split, new Splitter(90, 8, 40), 9, 1400);

    private static final int LONG_LOOP = 1000;
    /** Steps. GCC takes far longer over longer functions, and looking for the best cuts would slow every start. */
    private static final int STRAIGHT_IN_C = 500;

    /** Short loops gain nothing here, and are more classes to load before the first result. */
    private static final LoopSizes SCALAR = new LoopSizes(Splitter.LONGEST::split, new Splitter(50, 11, 50), 4, 320);

    /** A C compiler has no limit on a function's size. On Zen 3, loops of 64 to 128 steps are within 5%, and uncut ones up to 35% slower. */
    static LoopSizes inC(int lanes) {
        Function<List<Step>, List<List<Step>>> straight = steps ->
                steps.stream().gather(Gatherers.windowFixed(STRAIGHT_IN_C)).toList();
        return lanes >= 16
                ? new LoopSizes(straight, new Splitter(80, 22, 50, Integer.MAX_VALUE), 16, 320)
                : new LoopSizes(straight, new Splitter(80, 10, 40, Integer.MAX_VALUE), 8, 640);
    }

    /** For bytecode. */
    static LoopSizes of(int lanes, Stage stage) {
        LoopSizes narrow = LoweredStage.of(stage).loop().size() > LONG_LOOP ? NARROW_AND_LONG : NARROW;
        return lanes >= 16 ? WIDE : lanes > 1 ? narrow : SCALAR;
    }
}
