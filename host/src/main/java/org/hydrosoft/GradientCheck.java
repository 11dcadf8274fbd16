package org.hydrosoft;

import java.util.Arrays;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.hydrosoft.host.io.Require;
import org.hydrosoft.host.scene.ActionBounds;
import org.hydrosoft.host.scene.Workload;

/**
 * Checks a scene's gradients: reverse mode against forward mode, and against central differences of the cost, along
 * the gradient and along random directions. Actions are measured in their limits, so a locked component takes no part.
 *
 * <p>A long difference may straddle a contact that switches on or off, and a short one is lost in the solver's noise.
 * The check therefore takes the best of several lengths, and asks for agreement in nine trajectories of ten. It leaves
 * out a trajectory in which neither the gradient nor the cost shows any slope. Immutable.
 */
public final class GradientCheck {
    private static final double MODE_TOLERANCE = 0.005;
    private static final double DIFFERENCE_TOLERANCE = 0.05;
    private static final int RANDOM_DIRECTIONS = 7;
    /** As shares of the limits. */
    private static final double[] STEPS = {1, 0.5, 0.2, 0.1, 0.05, 0.03, 0.01, 0.005, 0.003, 0.001, 0.0003};
    /** A cost that no step up to this one changes is flat. A longer step may reach a contact that is not there yet. */
    private static final double NEARBY = 0.01;

    private final double[] modeErrors;
    private final double[] differenceErrors;

    private GradientCheck(double[] modeErrors, double[] differenceErrors) {
        this.modeErrors = modeErrors;
        this.differenceErrors = differenceErrors;
    }

    /** {@return a check on random actions: normal, with a deviation of 0.4 of each limit, and clipped to it} */
    public static GradientCheck of(Simulator simulator, int size, int horizon, long seed) {
        Require.between("the batch size", size, 1, 4096);
        Require.between("the horizon", horizon, 1, 256);
        return of(simulator, Batch.of(Workload.actions(simulator.scene(), size, horizon, seed), size, horizon), seed);
    }

    /** {@return a check on a batch of your own} Its random directions are the same every time. */
    public static GradientCheck of(Simulator simulator, Batch batch) {
        return of(simulator, batch, 0);
    }

    private static GradientCheck of(Simulator simulator, Batch batch, long seed) {
        return of(
                simulator.scene(),
                batch,
                seed,
                mode -> simulator.gradient(batch, mode).actions(),
                moved -> simulator.rollout(moved).costs());
    }

    /** Takes the gradients and costs as functions, so that a test can spoil them. */
    static GradientCheck of(
            Scene scene,
            Batch batch,
            long seed,
            Function<DerivativeMode, float[]> gradients,
            Function<Batch, float[]> costs) {
        double[] limits = ActionBounds.of(scene).sizes();
        if (batch.horizon() == 0 || Arrays.stream(limits).allMatch(limit -> limit == 0)) {
            throw new InvalidInputException("there is no gradient to check: no step is taken, or no body has limits");
        }
        float[] reverse = gradients.apply(DerivativeMode.REVERSE);
        float[] forward = gradients.apply(DerivativeMode.FORWARD);
        Comparison comparison = new Comparison(batch.withOutputs(), limits, reverse, costs);
        double[] modeErrors = comparison.against(forward);
        // Split, so that the directions do not repeat the draws of the actions.
        double[] differenceErrors = comparison.againstDifferences(new SplittableRandom(seed).split());
        return new GradientCheck(comparison.withoutFlat(modeErrors), comparison.withoutFlat(differenceErrors));
    }

    /** {@return the number of trajectories that had a slope to check} */
    public int checked() {
        return differenceErrors.length;
    }

    /**
     * {@return the relative difference between the two modes that nine trajectories in ten stay within} It is NaN if
     * nothing was checked.
     */
    public double modeError() {
        return ninthDecile(modeErrors);
    }

    /**
     * {@return the same, between reverse mode and central differences} A failed trajectory counts as +∞, and so does a
     * zero gradient of a cost that changes.
     */
    public double differenceError() {
        return ninthDecile(differenceErrors);
    }

    /** {@return whether something was checked, the modes agree within 0.5%, and the differences within 5%} */
    public boolean passed() {
        return modeError() <= MODE_TOLERANCE && differenceError() <= DIFFERENCE_TOLERANCE;
    }

    @Override
    public String toString() {
        if (checked() == 0) {
            return "FAILED: nothing was checked, since no trajectory's cost changes with its actions";
        }
        return String.format(
                Locale.ROOT,
                "%s: in nine trajectories of ten, reverse mode is within %.2g of forward mode (limit %s)"
                        + " and %.2g of central differences (limit %s); %d had a slope to check",
                passed() ? "passed" : "FAILED",
                modeError(),
                MODE_TOLERANCE,
                differenceError(),
                DIFFERENCE_TOLERANCE,
                checked());
    }

    private static double ninthDecile(double[] errors) {
        return errors.length == 0
                ? Double.NaN
                : Arrays.stream(errors).sorted().toArray()[Math.ceilDiv(9 * errors.length, 10) - 1];
    }

    /** Compares each trajectory's gradient with other evidence. Errors are shares of that gradient's length. */
    private static final class Comparison {
        private final Batch batch;
        private final double[] limits;
        private final Function<Batch, float[]> costs;
        private final double[] gradient;
        private final double[] lengths;
        private final boolean[] hasSlope;

        Comparison(Batch batch, double[] limits, float[] reverse, Function<Batch, float[]> costs) {
            this.batch = batch;
            this.limits = limits;
            this.costs = costs;
            gradient = new double[reverse.length];
            Arrays.setAll(gradient, i -> reverse[i] * limitAt(i));
            lengths = Arrays.stream(dots(gradient, gradient)).map(Math::sqrt).toArray();
            hasSlope = new boolean[batch.size()];
        }

        double[] against(float[] forward) {
            double[] gap = new double[gradient.length];
            Arrays.setAll(gap, i -> gradient[i] - forward[i] * limitAt(i));
            double[] errors = dots(gap, gap);
            for (int i = 0; i < batch.size(); i++) {
                hasSlope[i] |= lengths[i] != 0 || errors[i] != 0;
                errors[i] = errors[i] == 0 ? 0 : Math.sqrt(errors[i]) / lengths[i];
            }
            return errors;
        }

        /** The worse of the error along the gradient, and the median error along random directions. */
        double[] againstDifferences(SplittableRandom random) {
            // A random unit direction sees this share of a gradient, and of whatever is missing from it.
            double share = 1
                    / Math.sqrt(batch.horizon()
                            * (double) Arrays.stream(limits)
                                    .filter(limit -> limit != 0)
                                    .count());
            double[] direction = new double[gradient.length];
            double[][] across = new double[RANDOM_DIRECTIONS][];
            for (int draw = 0; draw < across.length; draw++) {
                Arrays.setAll(direction, _ -> random.nextBoolean() ? share : -share);
                across[draw] = errorsAlong(direction, share);
            }
            Arrays.setAll(direction, i -> gradient[i] == 0 ? 0 : gradient[i] / lengths[trajectoryOf(i)]);
            double[] errors = errorsAlong(direction, 1);
            Arrays.setAll(errors, i -> Math.max(errors[i], median(across, i)));
            return errors;
        }

        double[] withoutFlat(double[] errors) {
            return IntStream.range(0, batch.size())
                    .filter(i -> hasSlope[i])
                    .mapToDouble(i -> errors[i])
                    .toArray();
        }

        private double[] errorsAlong(double[] direction, double share) {
            double[] slopes = dots(gradient, direction);
            double[] best = new double[batch.size()];
            Arrays.fill(best, Double.POSITIVE_INFINITY);
            for (double step : STEPS) {
                float[] above = costsAlong(direction, step);
                float[] below = costsAlong(direction, -step);
                for (int i = 0; i < batch.size(); i++) {
                    double difference = (above[i] - below[i]) / (2 * step);
                    hasSlope[i] |= step <= NEARBY && difference != 0;
                    // 0/0 is NaN, which is never the best.
                    double error = Math.abs(difference - slopes[i]) / (share * lengths[i]);
                    best[i] = error < best[i] ? error : best[i];
                }
            }
            return best;
        }

        private float[] costsAlong(double[] direction, double step) {
            float[] actions = batch.request.actions.clone();
            for (int i = 0; i < actions.length; i++) {
                actions[i] += (float) (step * direction[i] * limitAt(i));
            }
            return costs.apply(batch.withActions(actions));
        }

        private double[] dots(double[] a, double[] b) {
            double[] sums = new double[batch.size()];
            for (int i = 0; i < a.length; i++) {
                sums[trajectoryOf(i)] += a[i] * b[i];
            }
            return sums;
        }

        private double limitAt(int component) {
            return limits[component % limits.length];
        }

        private int trajectoryOf(int component) {
            return component / (batch.horizon() * limits.length);
        }

        private static double median(double[][] rows, int column) {
            return Arrays.stream(rows).mapToDouble(row -> row[column]).sorted().toArray()[rows.length / 2];
        }
    }
}
