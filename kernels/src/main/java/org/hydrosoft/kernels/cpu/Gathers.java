package org.hydrosoft.kernels.cpu;

import org.hydrosoft.kernels.physics.shape.Feature;
import org.hydrosoft.kernels.physics.shape.Query;

/**
 * The operations that read a solid's table, which generated code calls by their names. Each takes its operands from the
 * first vectors of {@link Workspace#gathered}, and fills the next ones. They go lane by lane: C2 boxes the API's gather once
 * a method is long, and on many processors it is no faster.
 */
final class Gathers {
    private Gathers() {}

    static void gather(Workspace workspace) {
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

    static void nearest(Workspace workspace) {
        int lanes = workspace.lanes;
        float[] vectors = workspace.gathered;
        for (int lane = 0; lane < lanes && workspace.gridLast > 0; lane++) {
            vectors[5 * lanes + lane] = workspace.searches.nearest(
                    Query.aimOf((int) vectors[4 * lanes]),
                    workspace.grids,
                    workspace.gridStart,
                    vectors[lane],
                    vectors[lanes + lane],
                    vectors[2 * lanes + lane],
                    vectors[3 * lanes + lane]);
        }
    }

    static void record(Workspace workspace) {
        int lanes = workspace.lanes;
        float[] vectors = workspace.gathered;
        float[] grids = workspace.grids;
        for (int lane = 0; lane < lanes && workspace.gridLast > 0; lane++) {
            int first = workspace.gridStart + ((int) vectors[lane]) * Feature.RECORD;
            for (int entry = 0; entry < Feature.RECORD; entry++) {
                vectors[(1 + entry) * lanes + lane] = grids[first + entry];
            }
        }
    }
}
