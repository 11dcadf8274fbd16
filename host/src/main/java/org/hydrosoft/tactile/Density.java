package org.hydrosoft.tactile;

import java.util.List;
import java.util.stream.IntStream;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;

/**
 * A smooth density that is fitted to weighted particles. Over the bodies' axes it is a kernel estimate, which keeps
 * several modes and the gaps between them. Given those, the other unknowns have a t distribution. Immutable.
 */
final class Density {
    /** In deviations of the particles. A wider kernel fills in the places that a probe has ruled out. */
    private static final double BANDWIDTH = 0.25;

    /** The probability that the body is anywhere in its bounds after all, so that a wrong belief can be left. */
    private static final double DOUBT = 0.02;

    /** No unknown is taken to be known better than this, in its own units. */
    private static final double FINEST = 0.03;

    private static final double TAILS = 10;

    private final int bodyAxes;
    private final double[] weights;
    private final RealVector mean;
    private final RealMatrix whitening;
    private final double[][] centres;
    private final double peak;

    /** @param weights they add up to 1 */
    Density(List<double[]> particles, double[] weights, int bodyAxes) {
        this.bodyAxes = bodyAxes;
        this.weights = weights;
        RealMatrix rows = MatrixUtils.createRealMatrix(particles.toArray(double[][]::new));
        mean = MatrixUtils.createRealVector(rows.preMultiply(weights));
        RealMatrix spread = rows.copy();
        for (int i = 0; i < weights.length; i++) {
            spread.setRowVector(i, rows.getRowVector(i).subtract(mean).mapMultiply(Math.sqrt(weights[i])));
        }
        RealMatrix root = NormalEquations.root(spread.transposeMultiply(spread)
                .add(MatrixUtils.createRealIdentityMatrix(mean.getDimension()).scalarMultiply(FINEST * FINEST)));
        whitening = MatrixUtils.inverse(root);
        centres = particles.stream().map(this::whitened).toArray(double[][]::new);
        peak = IntStream.range(0, bodyAxes)
                .mapToDouble(i -> 1 / (Math.sqrt(2 * Math.PI) * BANDWIDTH * root.getEntry(i, i)))
                .reduce(1, (product, factor) -> product * factor);
    }

    /** Up to a constant. The root is triangular, so the later whitened numbers are conditional on the bodies'. */
    double log(double[] values) {
        double[] point = whitened(values);
        double others = IntStream.range(bodyAxes, point.length)
                .mapToDouble(i -> point[i] * point[i])
                .sum();
        return Math.log(ofBodies(point) + DOUBT / Math.pow(2, bodyAxes))
                - (TAILS + point.length - bodyAxes) / 2 * Math.log1p(others / TAILS);
    }

    /** Over the bodies' axes alone, at one of the particles. */
    double at(int particle) {
        return ofBodies(centres[particle]);
    }

    private double ofBodies(double[] point) {
        double sum = 0;
        for (int other = 0; other < centres.length; other++) {
            double square = 0;
            for (int i = 0; i < bodyAxes; i++) {
                square += Math.pow((point[i] - centres[other][i]) / BANDWIDTH, 2);
            }
            sum += weights[other] * StrictMath.exp(-square / 2);
        }
        return peak * sum;
    }

    private double[] whitened(double[] values) {
        return whitening
                .operate(MatrixUtils.createRealVector(values).subtract(mean))
                .toArray();
    }
}
