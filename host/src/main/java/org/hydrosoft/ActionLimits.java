package org.hydrosoft;

import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.hydrosoft.host.io.Require;

/** The bounds on each of the six components of a body's action. The arrays are never changed. */
@SuppressWarnings("ArrayRecordComponent") // It is never compared.
record ActionLimits(double[] lower, double[] upper, double[] rates) {
    static final ActionLimits LOCKED = new ActionLimits(
            new double[6],
            new double[6],
            DoubleStream.generate(() -> Double.POSITIVE_INFINITY).limit(6).toArray());

    double[] sizes() {
        return IntStream.range(0, 6)
                .mapToDouble(i -> Math.max(Math.abs(lower[i]), Math.abs(upper[i])))
                .toArray();
    }

    ActionLimits between(double[] low, double[] high) {
        double[] least = Require.six("limits", low, -Require.LARGEST_LENGTH, Require.LARGEST_LENGTH);
        double[] most = Require.six("limits", high, -Require.LARGEST_LENGTH, Require.LARGEST_LENGTH);
        for (int i = 0; i < 6; i++) {
            if (least[i] > most[i]) {
                throw new InvalidInputException("limits have min " + Require.text(least[i]) + " above max "
                        + Require.text(most[i]) + " in component " + (i + 1) + " of 6");
            }
        }
        return new ActionLimits(least, most, rates);
    }

    ActionLimits withRates(double[] values) {
        return new ActionLimits(lower, upper, Require.six("rate_limits", values, 0, Double.POSITIVE_INFINITY));
    }
}
