package org.hydrosoft.mpc;

import java.util.Arrays;
import java.util.function.IntFunction;

/** Runs a {@link Descent} for each of a population's best candidates, in step, so that their gradients are batched. */
final class Refinement {
    /** Candidates are refined in blocks of this many, which bounds the memory when all are. */
    private static final int BLOCK = 512;

    private static final double SHORTEST_FIRST_STEP = 1e-3;

    /** Refining has stalled once so many steps together take less than this share off the best cost. */
    private static final int PATIENCE = 6;

    private static final double LEAST_GAIN = 0.001;

    private final ActionSpace space;
    private final Objective objective;
    private final Population population;

    Refinement(ActionSpace space, Objective objective, Population population) {
        this.space = space;
        this.objective = objective;
        this.population = population;
    }

    /** Improves the best candidates in place. The population must be ranked again afterwards. */
    void run(int wanted, int steps, float[] mean, double timeShare) {
        Deadline.Limit late = objective.sizer().until(timeShare);
        // A few candidates that take several steps gain more than many that take one.
        int count = Math.min(wanted, objective.sizer().affordableToRefine(Math.min(steps, PATIENCE) + 1, late));
        int[] rows = promisingRows(count);
        for (int first = 0; first < count; first += BLOCK) {
            refineBlock(Arrays.copyOfRange(rows, first, Math.min(count, first + BLOCK)), steps, mean, late);
        }
    }

    /**
     * The best quarter, then the best of each size of noise in turn. The very best all lie in the valley of the last
     * plan, and descending from those alone would never find a better one.
     */
    private int[] promisingRows(int count) {
        int[] seen = new int[Sampler.SIZES];
        long[] order = new long[population.soundCount()];
        for (int rank = 0; rank < order.length; rank++) {
            long turn = rank < count / 4 ? 0 : ++seen[Sampler.sizeOf(population.rowOf(rank))];
            order[rank] = turn << 32 | rank;
        }
        Arrays.sort(order);
        return Arrays.stream(order, 0, count)
                .mapToInt(key -> population.rowOf((int) key))
                .toArray();
    }

    private void refineBlock(int[] rows, int steps, float[] mean, Deadline.Limit late) {
        int count = rows.length;
        Population trials = population.select(rows);
        int dimension = space.dimension();
        float[] slopes = new float[count * dimension];
        IntFunction<float[]> slopeOf = i -> Arrays.copyOfRange(slopes, i * dimension, (i + 1) * dimension);

        Descent[] descents = new Descent[objective.evaluate(trials, count, slopes, late)];
        for (int i = 0; i < descents.length; i++) {
            float[] start = trials.copyOf(i);
            double reach = Math.max(SHORTEST_FIRST_STEP, Descent.distance(start, mean) / 2);
            descents[i] = new Descent(space, start, trials.costs[i], slopeOf.apply(i), reach);
        }
        int live = descents.length;
        double[] bests = new double[steps];
        boolean isLast = false;
        for (int step = 0; !isLast && live > 0; step++) {
            bests[step] =
                    Arrays.stream(descents).mapToDouble(Descent::cost).min().orElseThrow();
            isLast = step == steps - 1
                    || (step >= PATIENCE && bests[step - PATIENCE] - bests[step] <= LEAST_GAIN * Math.abs(bests[step]));
            for (int i = 0; i < live; i++) {
                trials.put(i, descents[i].propose());
            }
            // Nothing would be done with the last step's gradient.
            live = objective.evaluate(trials, live, isLast ? null : slopes, late);
            for (int i = 0; i < live; i++) {
                descents[i].observe(trials.copyOf(i), trials.costs[i], slopeOf.apply(i));
            }
        }
        for (int i = 0; i < descents.length; i++) {
            int row = rows[i];
            if (descents[i].cost() < population.costs[row]) {
                population.put(row, descents[i].point());
                population.costs[row] = descents[i].cost();
            }
        }
    }
}
