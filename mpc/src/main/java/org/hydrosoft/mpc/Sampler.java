package org.hydrosoft.mpc;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.hydrosoft.kernels.plan.Noise;

/**
 * The distribution that candidates are drawn from: normal about a mean, correlated in time, and shrunk by a factor
 * that differs from sample to sample. It spans decades, so some samples have the right size whether the goal is 100 mm or
 * 10 µm away, and nothing needs to know the units of the cost.
 */
final class Sampler {
    /** A fitted deviation is widened by this much, which about undoes the shrinking. */
    static final double WIDENING = 2;

    /** The number of shrinking factors, which are spread evenly over the decades. */
    static final int SIZES = 24;

    private static final float CORRELATION = 0.7f;

    private static final int WIDE_DECADES = 3;
    private static final int FITTED_DECADES = 1;
    private static final double[] FACTORS = IntStream.range(0, WIDE_DECADES * SIZES)
            .mapToDouble(i -> StrictMath.pow(10, -(double) i / SIZES))
            .toArray();

    final float[] mean;
    final float[] deviation;

    private final float noise;
    private final SplittableRandom random;
    private int decades = WIDE_DECADES;

    Sampler(ActionSpace space, double noise, SplittableRandom random) {

        this.noise = (float) noise;
        this.random = random;
        mean = new float[space.dimension()];
        deviation = new float[space.dimension()];
    }

    SplittableRandom random() {
        return random;
    }

    /** Forgets what was fitted, since the state has moved on. */
    void restartAt(float[] centre) {
        System.arraycopy(centre, 0, mean, 0, mean.length);
        Arrays.fill(deviation, noise);
        decades = WIDE_DECADES;
    }

    /** Takes a deviation that was fitted to good candidates, and so is of about the right size already. */
    void setDeviation(float[] fitted) {
        System.arraycopy(fitted, 0, deviation, 0, deviation.length);
        decades = FITTED_DECADES;
    }

    /** {@return which of the sizes of noise a row of the population gets, 0 being the widest} */
    static int sizeOf(int row) {
        return row % SIZES;
    }

    /** The distribution as it is now, with fresh draws. A row's number is that of its draw. */
    Noise next() {
        float[] factors = new float[SIZES];
        IntStream.range(0, SIZES).forEach(size -> factors[size] = (float) FACTORS[size * decades]);
        return new Noise(random.nextLong(), CORRELATION, factors, mean.clone(), deviation.clone());
    }
}
