package org.hydrosoft.tactile;

import java.util.Arrays;
import java.util.List;
import java.util.random.RandomGenerator;
import org.hydrosoft.InvalidInputException;
import org.hydrosoft.Vector3;

/** Arrays of x, y, z rows, as sensors give them. */
final class Triples {
    /** No membrane moves this many metres, and millimetres taken for metres nearly always do. */
    private static final double LARGEST_DISPLACEMENT = 0.25;

    private Triples() {}

    /** A checked copy. NaN stands for a value that was not measured. */
    static double[] displacements(String what, double[] values) {
        requireRows(what, values);
        for (int i = 0; i < values.length; i++) {
            if (Math.abs(values[i]) > LARGEST_DISPLACEMENT) {
                throw new InvalidInputException(what + " must be at most " + LARGEST_DISPLACEMENT + " m, but row "
                        + i / 3 + " holds " + values[i] + ": check the units");
            }
        }
        return values.clone();
    }

    static void requireRows(String what, double[] values) {
        if (values.length % 3 != 0) {
            throw new InvalidInputException(what + " must be rows of x, y, z, but are " + values.length + " numbers");
        }
    }

    static double[] of(List<Vector3> rows) {
        return rows.stream()
                .flatMapToDouble(row -> Arrays.stream(row.toArray()))
                .toArray();
    }

    static double[] plusNoise(double[] values, double deviation, RandomGenerator random) {
        if (!(deviation >= 0 && Double.isFinite(deviation))) {
            throw new InvalidInputException("the noise must be finite and not negative, but is " + deviation);
        }
        double[] noisy = new double[values.length];
        Arrays.setAll(noisy, i -> values[i] + deviation * random.nextGaussian());
        return noisy;
    }
}
