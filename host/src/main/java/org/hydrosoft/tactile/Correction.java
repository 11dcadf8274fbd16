package org.hydrosoft.tactile;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;
import org.hydrosoft.Simulator;

/**
 * The likeliest start and parameters of one step, given a belief about them and what was observed at its end. So an
 * estimate is always a state that the model itself came to, in balance.
 *
 * <p>It is Gauss-Newton on |w|² + |misses|², for the weights w of the belief's changes. The slopes are secants one
 * deviation either way, all in one batch. The exact derivative by friction would be zero wherever the model sticks, just
 * when a plant that slips has most to teach.
 */
final class Correction {
    private static final int MOST_ITERATIONS = 4;
    private static final double[] SHARES = {1, 0.5, 0.25, 0.1, 1.5};

    /** In deviations: after a shorter step the slopes still hold. */
    private static final double SHORT_STEP = 1.5;

    private static final double LONGEST_STEP = 4;

    /** A second difference counts as this much error: about the deviation of a unit normal's square, halved. */
    private static final double BEND = 0.7;

    private final Simulator model;
    private final Belief prior;
    private final float[] action;
    private final Function<Hypothesis, Misses> compare;
    private RealVector weights;
    private Outcome outcome;
    private Misses misses;
    private List<Change> atEnd = List.of();
    private RealMatrix information;

    /** Where a secant is a poor fit, that is one more error of the observation. */
    private List<RealVector> bends = List.of();

    private Correction(
            Simulator model, Belief prior, float[] action, Function<Hypothesis, Misses> compare, Outcome predicted) {
        this.model = model;
        this.prior = prior;
        this.action = action;
        this.compare = compare;
        weights = MatrixUtils.createRealVector(prior.changes().size());
        information = MatrixUtils.createRealIdentityMatrix(weights.getDimension());
        outcome = predicted;
        misses = compare.apply(predicted.end());
    }

    /** Empty if the model cannot make the step at all. It makes one iteration, however late it is. */
    static Optional<Correction> of(
            Simulator model,
            Belief prior,
            float[] action,
            Function<Hypothesis, Misses> compare,
            BooleanSupplier isLate) {
        return Outcome.of(model, List.of(prior.mean()), action)
                .getFirst()
                .map(predicted -> new Correction(model, prior, action, compare, predicted).searched(isLate));
    }

    Belief belief() {
        return new Belief(
                outcome.end(),
                Belief.mixed(
                        atEnd,
                        MatrixUtils.inverse(NormalEquations.root(information)).transpose()));
    }

    Outcome outcome() {
        return outcome;
    }

    /** The χ² of the correction itself. */
    double strain() {
        return weights.dotProduct(weights);
    }

    /** −2 log of the observation's likelihood, but for a constant. A wider belief pays for what it could have fitted. */
    double implausibility() {
        RealMatrix root = NormalEquations.root(information);
        return cost(weights, outcome)
                + 2
                        * IntStream.range(0, root.getRowDimension())
                                .mapToDouble(i -> Math.log(root.getEntry(i, i)))
                                .sum();
    }

    int unseenPoints() {
        return misses.unseenPoints();
    }

    private Correction searched(BooleanSupplier isLate) {
        for (int i = 1; advance(step()) > SHORT_STEP && i < MOST_ITERATIONS && !isLate.getAsBoolean(); i++) {
            misses = compare.apply(outcome.end());
        }
        return this;
    }

    private RealVector step() {
        int count = weights.getDimension();
        List<RealVector> trials = new ArrayList<>();
        for (int i = 0; i < 2 * count; i++) {
            trials.add(weights.copy());
            trials.getLast().addToEntry(i / 2, i % 2 == 0 ? 1 : -1);
        }
        List<Outcome> ends = outcomes(trials);
        RealVector centre = misses.of(outcome);
        List<RealVector> off = ends.stream().map(misses::of).toList();
        bends = new ArrayList<>();
        for (int i = 0; i < count; i++) {
            bends.add(trusted(off.get(2 * i).add(off.get(2 * i + 1)).combine(BEND, -2 * BEND, centre)));
        }
        RealMatrix slopes = new Array2DRowRealMatrix(count, centre.getDimension());
        List<Change> changes = new ArrayList<>();
        for (int i = 0; i < count; i++) {
            slopes.setRowVector(i, trusted(off.get(2 * i).combine(0.5, -0.5, off.get(2 * i + 1))));
            changes.add(ends.get(2 * i).end().halfwayFrom(ends.get(2 * i + 1).end()));
        }
        atEnd = changes;
        information = slopes.multiplyTransposed(slopes).add(MatrixUtils.createRealIdentityMatrix(count));
        RealVector step = NormalEquations.solver(information)
                .solve(slopes.operate(trusted(centre)).add(weights))
                .mapMultiply(-1);
        return step.mapMultiply(Math.min(1, LONGEST_STEP / step.getNorm()));
    }

    /** Takes the best share of a step, if any is better, and says how far that was. */
    private double advance(RealVector step) {
        RealVector from = weights;
        List<RealVector> trials = Arrays.stream(SHARES)
                .mapToObj(share -> from.add(step.mapMultiply(share)))
                .toList();
        List<Optional<Outcome>> ends =
                Outcome.of(model, trials.stream().map(prior::at).toList(), action);
        double least = cost(weights, outcome);
        for (int i = 0; i < trials.size(); i++) {
            RealVector trial = trials.get(i);
            double cost = ends.get(i).map(end -> cost(trial, end)).orElse(Double.POSITIVE_INFINITY);
            if (cost < least) {
                least = cost;
                weights = trial;
                outcome = ends.get(i).orElseThrow();
            }
        }
        return weights.getDistance(from);
    }

    /** One that fails counts as no change. */
    private List<Outcome> outcomes(List<RealVector> trials) {
        return Outcome.of(model, trials.stream().map(prior::at).toList(), action).stream()
                .map(end -> end.orElse(outcome))
                .toList();
    }

    private double cost(RealVector at, Outcome end) {
        RealVector off = trusted(misses.of(end));
        return at.dotProduct(at) + off.dotProduct(off);
    }

    private RealVector trusted(RealVector errors) {
        RealVector left = errors;
        for (RealVector bend : bends) {
            left = NormalEquations.discounted(left, bend);
        }
        return left;
    }
}
