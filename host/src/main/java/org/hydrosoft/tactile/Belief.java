package org.hydrosoft.tactile;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.linear.LUDecomposition;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;

/**
 * A Gaussian over a scene's unknowns: the logarithm of each parameter, and each object's pose. It is a mean and one
 * {@link Change} for each unknown, a standard deviation long, so that it is the mean plus those changes times independent
 * unit normals. Immutable.
 */
record Belief(Hypothesis mean, List<Change> changes) {
    Hypothesis at(RealVector weights) {
        return mean.plus(Change.sum(changes, weights));
    }

    /**
     * With more uncertainty, and still one change for each unknown. The part of the deformations that does not go with
     * the unknowns is dropped.
     */
    Belief widened(List<Change> noise) {
        List<Change> all = Stream.concat(changes.stream(), noise.stream()).toList();
        RealMatrix columns = unknownsOf(all);
        RealMatrix root = NormalEquations.root(columns.multiplyTransposed(columns));
        return new Belief(
                mean,
                mixed(
                        all,
                        new LUDecomposition(root, 0).getSolver().solve(columns).transpose()));
    }

    /** Each column of the weights makes one new change. */
    static List<Change> mixed(List<Change> changes, RealMatrix weights) {
        return IntStream.range(0, weights.getColumnDimension())
                .mapToObj(i -> Change.sum(changes, weights.getColumnVector(i)))
                .toList();
    }

    /** A column for each change. */
    static RealMatrix unknownsOf(List<Change> changes) {
        return MatrixUtils.createRealMatrix(
                        changes.stream().map(Change::unknowns).toArray(double[][]::new))
                .transpose();
    }
}
