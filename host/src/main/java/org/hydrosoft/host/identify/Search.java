package org.hydrosoft.host.identify;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.hipparchus.linear.CholeskyDecomposition;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;
import org.hipparchus.optim.nonlinear.vector.leastsquares.LeastSquaresBuilder;
import org.hipparchus.optim.nonlinear.vector.leastsquares.LevenbergMarquardtOptimizer;
import org.hipparchus.util.Pair;
import org.hydrosoft.host.identify.Misfit.Score;

/**
 * Finds the material of least misfit. Derivatives alone would not: where nothing slips, the derivative by friction is
 * zero. So a grid comes first, which makes the result independent of the scene's guess.
 */
final class Search {
    /** A pull to the start of a descent, in χ per unit of logarithm. It holds still what the logs say nothing about. */
    private static final double TETHER = 0.2;

    private static final double[] SHEAR_RATIOS = {0.03, 0.06, 0.125, 0.25, 0.5, 1, 2, 4};
    private static final double[] FRICTIONS = {0.05, 0.1, 0.2, 0.4, 0.8, 1.6};
    private static final double TYPICAL_STIFFNESS = 1e6;
    private static final int MOST_ITERATIONS = 30;
    private static final double SMALLEST_STEP = 1e-4;

    private Search() {}

    /** The best point of a grid over K / E and friction. */
    static Score coarse(Misfit misfit) {
        List<Parameter> free = Parameter.of(misfit.rig().law());
        List<Material> grid = new ArrayList<>();
        for (double ratio : free.contains(Parameter.SHEAR_STIFFNESS) ? SHEAR_RATIOS : new double[] {1}) {
            for (double friction : free.contains(Parameter.FRICTION) ? FRICTIONS : new double[] {1}) {
                grid.add(new Material(TYPICAL_STIFFNESS, ratio * TYPICAL_STIFFNESS, friction));
            }
        }
        return best(misfit, grid);
    }

    static Material fit(Misfit misfit, Material start) {
        List<Parameter> free = Parameter.of(misfit.rig().law());
        Material rough = descend(misfit.reweighted(start), start, free);
        Misfit weighted = misfit.reweighted(rough);
        return descend(weighted, free.contains(Parameter.FRICTION) ? offThePlateau(weighted, rough) : rough, free);
    }

    /** Levenberg-Marquardt in the logarithms of some parameters. */
    static Material descend(Misfit misfit, Material start, List<Parameter> free) {
        if (free.isEmpty()) {
            return start;
        }
        RealVector steps = new LevenbergMarquardtOptimizer()
                .withCostRelativeTolerance(1e-6)
                .withParameterRelativeTolerance(SMALLEST_STEP)
                .optimize(new LeastSquaresBuilder()
                        .start(new double[free.size()])
                        .target(new double[free.size() + 1])
                        .model(at -> condensed(misfit.linearised(moved(start, free, at), free), at))
                        .checker((iteration, before, after) -> iteration >= MOST_ITERATIONS
                                || after.getPoint().getLInfDistance(before.getPoint()) < SMALLEST_STEP)
                        .maxIterations(Integer.MAX_VALUE)
                        .maxEvaluations(Integer.MAX_VALUE)
                        .build())
                .getPoint();
        return moved(start, free, steps);
    }

    /** JᵀJ with the tether, from the residuals and then the columns of J. */
    static CholeskyDecomposition information(List<double[]> series) {
        RealMatrix information =
                MatrixUtils.createRealIdentityMatrix(series.size() - 1).scalarMultiply(TETHER * TETHER);
        for (int i = 1; i < series.size(); i++) {
            for (int j = 1; j < series.size(); j++) {
                information.addToEntry(i - 1, j - 1, Misfit.dot(series.get(i), series.get(j)));
            }
            // Keeps the matrix positive where two columns agree to the last digit.
            information.multiplyEntry(i - 1, i - 1, 1 + 1e-12);
        }
        return new CholeskyDecomposition(information);
    }

    /** A descent may stop where nothing slips. Friction from a sixteenth to twice as much finds the way down. */
    private static Material offThePlateau(Misfit misfit, Material material) {
        return best(
                        misfit,
                        IntStream.rangeClosed(-12, 3)
                                .mapToObj(third -> material.times(Parameter.FRICTION, Math.pow(2, third / 3.0)))
                                .toList())
                .material();
    }

    private static Score best(Misfit misfit, List<Material> materials) {
        return misfit.scores(materials).stream()
                .min(Comparator.comparingDouble(Score::chiSquared))
                .orElseThrow();
    }

    private static Material moved(Material start, List<Parameter> free, RealVector steps) {
        Material material = start;
        for (int i = 0; i < free.size(); i++) {
            material = material.times(free.get(i), Math.exp(steps.getEntry(i)));
        }
        return material;
    }

    /**
     * A problem of one more row than it has parameters, with the same χ², gradient and JᵀJ as the whole. The optimiser
     * keeps several copies of its Jacobian, which for long logs would fill the heap.
     */
    private static Pair<RealVector, RealMatrix> condensed(List<double[]> series, RealVector at) {
        double[] residuals = series.getFirst();
        RealVector gradient = at.mapMultiply(TETHER * TETHER);
        for (int i = 1; i < series.size(); i++) {
            gradient.addToEntry(i - 1, Misfit.dot(series.get(i), residuals));
        }
        RealMatrix root = information(series).getL();
        MatrixUtils.solveLowerTriangularSystem(root, gradient);
        double chiSquared = Misfit.dot(residuals, residuals) + TETHER * TETHER * at.dotProduct(at);
        RealMatrix jacobian = MatrixUtils.createRealMatrix(series.size(), series.size() - 1);
        jacobian.setSubMatrix(root.transpose().getData(), 0, 0);
        return new Pair<>(
                gradient.append(Math.sqrt(Math.max(0, chiSquared - gradient.dotProduct(gradient)))), jacobian);
    }
}
