package org.hydrosoft.mpc;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.hydrosoft.host.model.Model;

/**
 * What a {@link Planner} works on: a population of candidates and the distribution that they are drawn from.
 *
 * <p>A candidate is a flat array of [knot, free action component], each number a fraction of its component's limit.
 * The search takes care of splines, bounds, rate limits, robust draws, the clock and failed trajectories, and it
 * remembers the best candidate. Arrays are copied in and out. Not thread-safe.
 */
public final class Search {
    /** Of what is left of a time budget, once one round of confirming is set aside. */
    private static final double ROUGH_REFINING_SHARE = 0.85;

    private final PlannerSettings settings;
    private final ActionSpace space;
    private final Objective objective;
    private final Population population;
    private final Sampler sampler;
    private List<float[]> kept;
    private float[] best;
    private float bestCost = Float.POSITIVE_INFINITY;
    private float bestResidual = Float.POSITIVE_INFINITY;
    /** How many of the first rows were carried over, and not drawn. */
    private int undrawn;

    private int evaluated;
    private int iteration;

    /** @param warmStart plans from the last control step, the most promising first */
    Search(
            PlannerSettings settings,
            ActionSpace space,
            Objective objective,
            Population population,
            Sampler sampler,
            List<float[]> warmStart) {
        this.settings = settings;
        this.space = space;
        this.objective = objective;
        this.population = population;
        this.sampler = sampler;

        kept = warmStart;
        best = warmStart.isEmpty() ? new float[space.dimension()] : warmStart.getFirst();
        sampler.restartAt(best);
        population.rank(0);
    }

    /** {@return the controller's settings} */
    public PlannerSettings settings() {
        return settings;
    }

    /** {@return which iteration of this control step it is, from 0} */
    public int iteration() {
        return iteration;
    }

    void setIteration(int value) {
        iteration = value;
    }

    /** {@return the length of a candidate} */
    public int dimension() {
        return space.dimension();
    }

    /** {@return the seeded generator to use, so that plans repeat} */
    public RandomGenerator random() {
        return sampler.random();
    }

    /** {@return the distribution's mean} A control step starts with the last step's best plan, shifted. */
    public float[] mean() {
        return sampler.mean.clone();
    }

    /** Sets the distribution's mean. */
    public void setMean(float[] mean) {
        System.arraycopy(Require.finite("the mean", mean, dimension()), 0, sampler.mean, 0, dimension());
    }

    /** {@return the distribution's widest deviation} A control step starts with the settings' noise. */
    public float[] deviation() {
        return sampler.deviation.clone();
    }

    /** Sets the distribution's deviation. Until this is called, samples are shrunk by up to a thousand times. */
    public void setDeviation(float[] deviation) {
        sampler.setDeviation(Require.finite("the deviation", deviation, dimension()));
    }

    /** Fills the population: first the zero plan, the mean and the last elites, then draws from the distribution. */
    public void sample() {
        population.drawFrom(sampler.next());
        int row = 0;
        population.put(row++, new float[dimension()]);
        population.put(row++, sampler.mean);
        for (float[] candidate : kept.subList(0, Math.min(kept.size(), population.size() / 2))) {
            population.put(row++, candidate);
        }
        undrawn = row;
        evaluated = 0;
        population.rank(0);
    }

    /** Replaces the candidate at an index below {@link PlannerSettings#samples()}, ahead of {@link #evaluate()}. */
    public void put(int index, float[] candidate) {
        Objects.checkIndex(index, population.size());

        population.put(index, Require.finite("a candidate", candidate, dimension()));
    }

    /** Projects the population on the limits, rolls it out and ranks it. Candidates are left out if time runs out. */
    public void evaluate() {
        evaluate(1);
    }

    /** As {@link #evaluate()}, but under a time budget it uses at most a share, up to 1, of the time that is left. */
    public void evaluate(double timeShare) {
        Require.positiveUpTo("the share of time", timeShare, 1);
        population.project();
        evaluated = objective.evaluate(population, population.size(), null, timeShare);
        rank();
    }

    /** Refining every candidate is the paper's algorithm, which has no rough model. */
    private boolean canScreen() {
        return settings.screens()
                && settings.refined() < population.size()
                && Model.of(objective.scene()).contact().solvesToTolerance();
    }

    /** As {@link #evaluate} and {@link #refine}. With screening, only the best few meet the scene's own model, and get a rank. */
    void evaluateAndRefine(double timeShare) {
        if (!canScreen() || !screen(timeShare)) {
            evaluate(timeShare);
            refine(settings.refined(), settings.gradientSteps());
        }
    }

    /** Returns false if every candidate fails, which only the scene's own model may say. */
    private boolean screen(double timeShare) {
        population.project();
        Screening screening = new Screening(space, objective, population);
        // If time is too short for a gradient step, sampling gets all of it.
        double forGradients = screening.shareOfOneStep();
        boolean refines = settings.gradientSteps() > 0 && dimension() > 0 && forGradients < ROUGH_REFINING_SHARE;
        screening.rank(
                undrawn,
                settings.refined(),
                refines ? Math.min(timeShare, 1 - forGradients / ROUGH_REFINING_SHARE) : 1);
        if (soundCount() == 0) {
            return false;
        }
        if (refines) {
            screening.refine(settings.refined(), settings.gradientSteps(), sampler.mean, ROUGH_REFINING_SHARE);
        } else if (forGradients >= ROUGH_REFINING_SHARE) {
            screening.skipRefining();
        }
        evaluated = screening.confirmBest(settings.elites(), kept);
        rank();
        if (screening.hasMisled()) {
            refine(settings.refined(), settings.gradientSteps());
        }
        return true;
    }

    /** Improves up to {@code count} of the best candidates by projected gradient steps, until they stall, and ranks again. */
    public void refine(int count, int steps) {
        if (steps > 0 && dimension() > 0) {
            new Refinement(space, objective, population).run(Math.min(count, soundCount()), steps, sampler.mean, 1);
            rank();
        }
    }

    /** {@return the cost of one more candidate, infinite if it failed or time ran out} It may become the plan. */
    public double offer(float[] candidate) {
        float[] projected = Require.finite("a candidate", candidate, dimension());
        space.project(projected);
        Population alone = new Population(1, space);
        alone.put(0, projected);
        float cost = objective.evaluate(alone, 1, null, 1) == 0 ? Float.POSITIVE_INFINITY : alone.costs[0];
        remember(projected, cost);
        return cost;
    }

    /** {@return the number of ranked candidates} Those that failed have no rank. */
    public int soundCount() {
        return population.soundCount();
    }

    /** {@return the number of ranked candidates that count as elites} */
    public int eliteCount() {
        return Math.min(soundCount(), Math.min(settings.elites(), population.size() / 4));
    }

    /** {@return the candidate of a rank, 0 being the best} */
    public float[] candidate(int rank) {
        return population.copyOf(rowOf(rank));
    }

    /** {@return the cost of the candidate of a rank} */
    public double cost(int rank) {
        return population.costs[rowOf(rank)];
    }

    /** {@return the weighted average of the best candidates} There is a weight for each rank from 0, in any unit. */
    public float[] average(double[] weights) {
        double total = Arrays.stream(weights).sum();
        float[] average = new float[dimension()];
        for (int rank = 0; rank < weights.length; rank++) {
            int row = rowOf(rank);
            float share = (float) (weights[rank] / total);
            float[] candidate = share == 0 ? new float[0] : population.copyOf(row);
            for (int i = 0; i < candidate.length; i++) {
                average[i] += share * candidate[i];
            }
        }
        return average;
    }

    /** Fits the distribution to the elites, if there are any. */
    public void refit() {
        int elites = eliteCount();
        if (elites == 0) {
            return;
        }
        double[] weights = new double[elites];
        Arrays.fill(weights, 1);
        float[] mean = average(weights);
        List<float[]> fitted =
                IntStream.range(0, elites).mapToObj(this::candidate).toList();
        float[] deviation = new float[dimension()];
        for (int i = 0; i < deviation.length; i++) {
            double squares = 0;
            for (float[] elite : fitted) {
                double offset = elite[i] - mean[i];
                squares += offset * offset;
            }
            deviation[i] = (float) (Sampler.WIDENING * Math.sqrt(squares / elites));
        }
        setMean(mean);
        setDeviation(deviation);
    }

    private int rowOf(int rank) {
        return population.rowOf(Objects.checkIndex(rank, soundCount()));
    }

    private void rank() {
        population.rank(evaluated);
        if (soundCount() > 0) {
            remember(candidate(0), population.costs[rowOf(0)]);
            kept = new ArrayList<>();
            for (int rank = 0; rank < eliteCount(); rank++) {
                kept.add(candidate(rank));
            }
        }
    }

    /** Only a strictly lower cost wins, so on a flat cost the zero plan, which is evaluated first, stays the best. */
    private void remember(float[] candidate, float cost) {
        if (cost < bestCost) {
            best = candidate;
            bestCost = cost;
            bestResidual = objective.ledger().residualAt(cost);
        }
        objective.ledger().clear();
    }

    float bestCost() {
        return bestCost;
    }

    float bestResidual() {
        return bestResidual;
    }

    /** {@return the best candidate, then the other elites; empty if none was sound} */
    List<float[]> leaders() {
        List<float[]> leaders = new ArrayList<>();
        if (Float.isFinite(bestCost)) {
            leaders.add(best);
            kept.stream().filter(other -> !Arrays.equals(other, best)).forEach(leaders::add);
        }
        return leaders;
    }
}
