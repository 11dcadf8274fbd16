package org.hydrosoft.tactile;

import org.hipparchus.linear.CholeskyDecomposition;
import org.hipparchus.linear.DecompositionSolver;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;

/** Solves systems that are sums of outer products. */
final class NormalEquations {
    private NormalEquations() {}

    static DecompositionSolver solver(RealMatrix sum) {
        return new CholeskyDecomposition(symmetric(sum), 0, 0).getSolver();
    }

    /** The lower triangle L of L Lᵀ. */
    static RealMatrix root(RealMatrix sum) {
        return new CholeskyDecomposition(symmetric(sum), 0, 0).getL();
    }

    /** Rounding leaves such a sum a little unsymmetric, which a decomposition would refuse. */
    static RealMatrix symmetric(RealMatrix sum) {
        return sum.add(sum.transpose()).scalarMultiply(0.5);
    }

    /** Errors in units of their deviation, where unit noise is joined by one error that they all share. */
    static RealVector discounted(RealVector errors, RealVector shared) {
        double size = shared.dotProduct(shared);
        return size == 0
                ? errors
                : errors.combine(1, (1 / Math.sqrt(1 + size) - 1) * errors.dotProduct(shared) / size, shared);
    }
}
