package org.hydrosoft.tactile;

import java.util.Arrays;
import java.util.stream.IntStream;

/** Sums on particles' weights. */
final class Weights {
    private Weights() {}

    static double[] even(int count) {
        return IntStream.range(0, count).mapToDouble(_ -> 1.0 / count).toArray();
    }

    /** Bayes' rule, with the likelihoods raised to a power. The result adds up to 1. */
    static double[] updated(double[] weights, double[] logLikelihoods, double power) {
        double[] logs = IntStream.range(0, weights.length)
                .mapToDouble(i -> StrictMath.log(weights[i]) + power * logLikelihoods[i])
                .toArray();
        double most = Arrays.stream(logs).max().orElseThrow();
        double[] raw =
                Arrays.stream(logs).map(log -> StrictMath.exp(log - most)).toArray();
        double sum = Arrays.stream(raw).sum();
        return Arrays.stream(raw).map(weight -> weight / sum).toArray();
    }

    /** The effective sample size, as a share of the count. */
    static double effectiveShare(double[] weights) {
        return 1
                / (weights.length
                        * Arrays.stream(weights).map(weight -> weight * weight).sum());
    }

    /** The greatest power, up to one that is given, that leaves an effective share. */
    static double bearablePower(double[] weights, double[] logLikelihoods, double most, double share) {
        double low = 0;
        double high = most;
        for (int i = 0; i < 12; i++) {
            double middle = i == 0 ? most : (low + high) / 2;
            if (effectiveShare(updated(weights, logLikelihoods, middle)) >= share) {
                low = middle;
            } else {
                high = middle;
            }
        }
        return high;
    }

    /** Systematic resampling, from an offset between 0 and 1. */
    static int[] resampled(double[] weights, double offset) {
        int[] chosen = new int[weights.length];
        double reached = weights[0];
        for (int i = 0, at = 0; i < chosen.length; i++) {
            while (reached < (i + offset) / chosen.length && at < weights.length - 1) {
                reached += weights[++at];
            }
            chosen[i] = at;
        }
        return chosen;
    }
}
