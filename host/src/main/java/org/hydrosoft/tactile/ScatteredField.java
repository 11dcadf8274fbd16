package org.hydrosoft.tactile;

import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;
import org.hydrosoft.Vector3;
import org.hydrosoft.tactile.NearestPoints.Neighbour;

/** Interpolates vectors given at scattered places on a surface, by a weighted linear fit to the nearest ones. */
final class ScatteredField {
    private static final int NEIGHBOURS = 9;
    /** Holds down the slope across the surface, about which the places say nothing. */
    private static final double RIDGE = 2e-3;
    /** Keeps the weight of a sample at the very place finite, in units of the neighbourhood's radius squared. */
    private static final double SOFTENING = 0.02;

    /** A value, and its slope along each axis. */
    record Local(Vector3 value, Vector3 byX, Vector3 byY, Vector3 byZ) {
        Vector3 at(Vector3 offset) {
            return value.plus(byX.times(offset.x())).plus(byY.times(offset.y())).plus(byZ.times(offset.z()));
        }
    }

    private final List<Vector3> places;
    private final List<Vector3> values;
    private final NearestPoints tree;

    ScatteredField(List<Vector3> places, List<Vector3> values) {
        this.places = places;
        this.values = values;
        tree = new NearestPoints(places);
    }

    /** The median distance to a fourth neighbour, which is the pitch of a square grid. */
    double spacing() {
        double[] distances = IntStream.iterate(0, i -> i < places.size(), i -> i + 1 + places.size() / 64)
                .mapToDouble(i -> tree.around(places.get(i), 5, Double.POSITIVE_INFINITY)
                        .getLast()
                        .distance())
                .sorted()
                .toArray();
        return distances.length == 0 ? 0 : distances[distances.length / 2];
    }

    boolean covers(Vector3 place, double reach) {
        return !tree.around(place, 1, reach).isEmpty();
    }

    /** The field about a place, if a sample is within reach of it. */
    Optional<Local> near(Vector3 place, double reach) {
        if (!covers(place, reach)) {
            return Optional.empty();
        }
        List<Neighbour> near = tree.around(place, NEIGHBOURS, 3 * reach);
        double radius = 1.05 * near.getLast().distance() + 1e-9;
        RealMatrix moments = MatrixUtils.createRealMatrix(4, 4);
        RealMatrix sums = MatrixUtils.createRealMatrix(4, 3);
        for (Neighbour neighbour : near) {
            Vector3 offset = places.get(neighbour.index()).minus(place).times(1 / radius);
            double squared = offset.dot(offset);
            RealVector basis = MatrixUtils.createRealVector(new double[] {1, offset.x(), offset.y(), offset.z()});
            RealVector weighted = basis.mapMultiply((1 - squared) * (1 - squared) / (squared + SOFTENING));
            moments = moments.add(weighted.outerProduct(basis));
            sums = sums.add(weighted.outerProduct(
                    MatrixUtils.createRealVector(values.get(neighbour.index()).toArray())));
        }
        for (int slope = 1; slope < 4; slope++) {
            moments.addToEntry(slope, slope, RIDGE * moments.getEntry(0, 0));
        }
        RealMatrix fit = NormalEquations.solver(moments).solve(sums);
        IntFunction<Vector3> slope = axis -> Vector3.of(fit.getRow(axis), 0).times(1 / radius);
        return Optional.of(new Local(Vector3.of(fit.getRow(0), 0), slope.apply(1), slope.apply(2), slope.apply(3)));
    }
}
