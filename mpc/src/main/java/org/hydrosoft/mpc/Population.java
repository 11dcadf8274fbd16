package org.hydrosoft.mpc;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.hydrosoft.kernels.plan.Noise;
import org.hydrosoft.kernels.schedule.DrawnActions;
import org.jspecify.annotations.Nullable;

/**
 * Candidates, with their costs and their order. A drawn one is only its number until it is asked for, so a device can draw
 * and roll out thousands that the host never sees.
 */
final class Population {
    final float[] costs;
    private final ActionSpace space;

    /** For each row, its candidate, which is never changed in place, or null if it is drawn. */
    private final float[] @Nullable [] given;

    /** For each row, the number of its draw. */
    private final int[] numbers;

    private final long[] order;
    private Noise noise;
    private int sound;

    /** Each candidate is zero at first. */
    Population(int size, ActionSpace space) {
        this.space = space;
        costs = new float[size];
        given = new float[size][];
        numbers = IntStream.range(0, size).toArray();
        order = new long[size];
        noise = new Noise(0, 0, new float[1], new float[space.dimension()], new float[space.dimension()]);
    }

    /** Makes every row a draw. */
    void drawFrom(Noise distribution) {
        noise = distribution;
        Arrays.fill(given, null);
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
        float[] candidate = given[row];
        return candidate == null ? space.plans().draw(noise, numbers[row]) : candidate.clone();
    }

    /** Some rows, in the order given. */
    Population select(int[] chosen) {
        Population some = new Population(chosen.length, space);
        some.noise = noise;
        for (int i = 0; i < chosen.length; i++) {
            some.given[i] = given[chosen[i]];
            some.numbers[i] = numbers[chosen[i]];
        }
        return some;
    }

    void put(int row, float[] candidate) {
        given[row] = candidate.clone();
    }

    /** Moves the candidates that were put inside the limits. The drawn ones are there already. */
    void project() {
        for (int row = 0; row < size(); row++) {
            if (given[row] != null) {
                float[] candidate = copyOf(row);
                space.project(candidate);
                given[row] = candidate;
            }
        }
    }

    /** The first steps of some consecutive candidates, each so many times over. */
    DrawnActions actionsOf(int from, int count, int times, int steps) {
        List<float[]> sent = new ArrayList<>();
        int[] each = new int[count * times];
        for (int i = 0; i < count; i++) {
            float[] candidate = given[from + i];
            Arrays.fill(each, i * times, (i + 1) * times, candidate == null ? numbers[from + i] : -1 - sent.size());
            if (candidate != null) {
                sent.add(candidate);
            }
        }
        return space.plans().actionsOf(noise, sent, each, steps);
    }
}
