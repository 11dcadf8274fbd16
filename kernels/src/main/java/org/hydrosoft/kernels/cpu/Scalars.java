package org.hydrosoft.kernels.cpu;

/** The scalar operations that are more than one bytecode. Generated code calls them. */
final class Scalars {
    /** Adding this to a small number leaves the nearest integer in the low bits. */
    static final float ROUNDER = 0x1.8p23f;

    static final int EXPONENT_BIAS = 127;
    static final int FRACTION_BITS = 23;

    private Scalars() {}

    static float fma(float a, float b, float c) {
        return Platform.HAS_FMA ? Math.fma(a, b, c) : a * b + c;
    }

    static float sqrt(float a) {
        return (float) Math.sqrt(a);
    }

    static float round(float a) {
        return (a + ROUNDER) - ROUNDER;
    }

    static float powerOfTwo(float n) {
        return Float.intBitsToFloat(Float.floatToRawIntBits(n + (ROUNDER + EXPONENT_BIAS)) << FRACTION_BITS);
    }

    static boolean less(float a, float b) {
        return a < b;
    }

    static float select(boolean condition, float whenTrue, float whenFalse) {
        return condition ? whenTrue : whenFalse;
    }

    /**
     * Takes the first three vectors of {@link Workspace#gathered} as the operands of a gather, and fills the next eight with
     * the corners. Lane by lane: C2 boxes the API's gather once a method is long, and on many processors it is no faster.
     */
    static void gatherCell(Workspace workspace) {
        int lanes = workspace.lanes;
        float[] vectors = workspace.gathered;
        float[] grids = workspace.grids;
        int row = (int) vectors[lanes];
        int layer = (int) vectors[2 * lanes];
        long last = (long) workspace.gridLast - row - layer - 1;
        // While warming up there is no grid, and the index of a failed trajectory can be anything.
        for (int lane = 0; lane < lanes && last >= 0 && (row | layer) >= 0; lane++) {
            int near = workspace.gridStart + Math.max(0, Math.min((int) vectors[lane], (int) last));
            int far = near + layer;
            vectors[3 * lanes + lane] = grids[near];
            vectors[4 * lanes + lane] = grids[near + 1];
            vectors[5 * lanes + lane] = grids[near + row];
            vectors[6 * lanes + lane] = grids[near + row + 1];
            vectors[7 * lanes + lane] = grids[far];
            vectors[8 * lanes + lane] = grids[far + 1];
            vectors[9 * lanes + lane] = grids[far + row];
            vectors[10 * lanes + lane] = grids[far + row + 1];
        }
    }
}
