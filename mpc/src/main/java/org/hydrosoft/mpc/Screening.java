package org.hydrosoft.mpc;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Ranks a population on the rough model, and then gives its best to the scene's own. */
final class Screening {
    private static final int CONFIRMED = 32;

    /** Of the last plan's leaders. They are confirmed whatever the rough model thinks of them. */
    private static final int CARRIED = 3;

    /** The rough model takes one in so many of the substeps. */
    private static final int SUBSTEPS_TO_ONE = 4;

    /** The first look is at one in so many of the steps. */
    private static final int STEPS_TO_ONE = 4;

    /** After it, one in so many of the candidates goes on. */
    private static final int CANDIDATES_TO_ONE = 4;

    /** Over the whole horizon. With four, twisting a box ends twice as far off. */
    private static final int FEWEST_SUBSTEPS = 8;

    /** A smaller population is a few vectors, and not worth thinning. */
    private static final int FEWEST_TO_THIN = 256;

    /** The rough model misleads if under this share of the gain that it promised is real. */
    private static final double LEAST_REAL_SHARE = 0.25;

    /** A promise of under this share of the cost is too small to judge it by. */
    private static final double LEAST_PROMISE = 0.05;

    private final ActionSpace space;
    private final Objective exact;
    private final Objective rough;
    private final Objective start;
    private final Population population;
    private double promisedGain;

    Screening(ActionSpace space, Objective exact, Population population) {
        this.space = space;
        this.exact = exact;
        int own = exact.scene().dynamics().substeps();
        int steps = space.judgedSteps();
        int fewer = Math.ceilDiv(own, SUBSTEPS_TO_ONE);
        start = exact.roughly(Math.max(1, steps / STEPS_TO_ONE), fewer);
        rough = exact.roughly(steps, Math.clamp(Math.ceilDiv(FEWEST_SUBSTEPS, steps), fewer, own));
        this.population = population;
    }

    /**
     * Ranks the candidates that are not abandoned.
     *
     * @param spared how many of the first rows go the whole way in any case
     *
     * @param refined how many must be left to choose from
     */
    void rank(int spared, int refined, double timeShare) {
        Deadline.Limit halfway = rough.sizer().until(timeShare / 2);
        Deadline.Limit late = rough.sizer().until(timeShare);
        int[] rows = population.size() < Math.max(FEWEST_TO_THIN, 2L * CANDIDATES_TO_ONE * refined)
                        || space.judgedSteps() < STEPS_TO_ONE
                ? IntStream.range(0, population.size()).toArray()
                : IntStream.concat(IntStream.range(0, spared), survivors(spared, halfway))
                        .toArray();
        Population some = population.select(rows);
        int done = rough.evaluate(some, rows.length, null, late);
        Arrays.fill(population.costs, Float.POSITIVE_INFINITY);
        for (int i = 0; i < done; i++) {
            population.costs[rows[i]] = some.costs[i];
        }
        population.rank(population.size());
    }

    /** Each size of noise keeps its own best, since the small ones always start better. */
    private IntStream survivors(int spared, Deadline.Limit late) {
        population.rank(start.evaluate(population, population.size(), null, late));
        int[] taken = new int[Sampler.SIZES];
        int most = (population.size() - spared) / CANDIDATES_TO_ONE / Sampler.SIZES;
        IntStream.Builder rows = IntStream.builder();
        for (int rank = 0; rank < population.soundCount(); rank++) {
            int row = population.rowOf(rank);
            if (row >= spared && taken[Sampler.sizeOf(row)]++ < most) {
                rows.add(row);
            }
        }
        return rows.build();
    }

    /** The share of the time left that one gradient step needs: the gradient, and a trial along it. */
    double shareOfOneStep() {
        return rough.sizer().shareOfGradients(2);
    }

    void skipRefining() {
        rough.skipGradients();
    }

    void refine(int count, int steps, float[] mean, double timeShare) {
        new Refinement(space, rough, population).run(Math.min(count, population.soundCount()), steps, mean, timeShare);
        population.rank(population.size());
    }

    /**
     * Leaves in the first rows, with their true costs: the zero plan, the last plan, and the best.
     *
     * @return how many
     */
    int confirmBest(int elites, List<float[]> carried) {
        promisedGain = gainOverZero();
        List<float[]> finalists = new ArrayList<>(List.of(new float[space.dimension()]));
        finalists.addAll(carried.subList(0, Math.min(CARRIED, carried.size())));
        int most = Math.min(Math.max(elites, CONFIRMED), population.size());
        for (int rank = 0; rank < population.soundCount() && finalists.size() < most; rank++) {
            finalists.add(population.copyOf(population.rowOf(rank)));
        }
        for (int row = 0; row < finalists.size(); row++) {
            float[] finalist = finalists.get(row).clone();
            space.project(finalist);
            population.put(row, finalist);
        }
        return exact.evaluate(population, finalists.size(), null, 1);
    }

    /** Once the confirmed candidates are ranked. */
    boolean hasMisled() {
        return promisedGain > LEAST_PROMISE * Math.abs(population.costs[0])
                && gainOverZero() < LEAST_REAL_SHARE * promisedGain;
    }

    private double gainOverZero() {
        return population.soundCount() == 0 ? 0 : population.costs[0] - population.costs[population.rowOf(0)];
    }
}
