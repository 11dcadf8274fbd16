package org.hydrosoft.mpc;

import java.util.Arrays;

/** Candidates in one flat array, with their costs and their order. */
final class Population {
    final float[] rows;
    final float[] costs;
    private final int dimension;
    private final long[] order;
    private int sound;

    Population(int size, int dimension) {
        this.dimension = dimension;
        rows = new float[size * dimension];
        costs = new float[size];
        order = new long[size];
    }

    int size() {
        return costs.length;
    }

    int soundCount() {
        return sound;
    }

    /** Orders the first candidates by cost, leaving out those that failed. A tie goes to the earlier row. */
    void rank(int evaluated) {
        sound = 0;
        for (int row = 0; row < evaluated; row++) {
            if (Float.isFinite(costs[row])) {
                int bits = Float.floatToIntBits(costs[row]);
                int ordered = bits < 0 ? bits ^ Integer.MAX_VALUE : bits; // a user's cost may be negative
                order[sound++] = (long) ordered << 32 | row;
            }
        }
        Arrays.sort(order, 0, sound);
    }

    int rowOf(int rank) {
        return (int) order[rank];
    }

    float[] copyOf(int row) {
        return Arrays.copyOfRange(rows, row * dimension, (row + 1) * dimension);
    }

    /** Copies of some rows, in the order given. */
    Population select(int[] chosen) {
        Population some = new Population(chosen.length, dimension);
        for (int i = 0; i < chosen.length; i++) {
            System.arraycopy(rows, chosen[i] * dimension, some.rows, i * dimension, dimension);
        }
        return some;
    }

    void put(int row, float[] candidate) {
        System.arraycopy(candidate, 0, rows, row * dimension, dimension);
    }
}
