package org.hydrosoft.tactile;

import org.hipparchus.linear.CholeskyDecomposition;
import org.hipparchus.linear.DecompositionSolver;
import org.hipparchus.linear.RealMatrix;

/** Solves systems that are sums of outer products. */
final class NormalEquations {
    private NormalEquations() {}

    /** Rounding leaves such a sum a little unsymmetric, which the decomposition would refuse. */
    static DecompositionSolver solver(RealMatrix sum) {
        return new CholeskyDecomposition(sum.add(sum.transpose()).scalarMultiply(0.5), 0, 0).getSolver();
    }
}
