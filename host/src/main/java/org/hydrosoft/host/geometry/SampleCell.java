package org.hydrosoft.host.geometry;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.hydrosoft.Vector3;

/** The pieces of a smooth face that one sample stands for. */
final class SampleCell {
    /** Radians: the deviation of the normals in a cell that is about 5° wide. */
    private static final double MOST_CURVATURE = 0.03;

    /** The same for the direction of a row, such as one round a cylinder's cap, unless the row is what rests on an edge. */
    private static final double MOST_BEND = 0.15;

    final List<Rows.Piece> pieces;
    final double area;
    final Vector3 centroid;

    /** How many times too large it is. */
    final double excess;

    private final Creases creases;
    private final double width;
    private final double atCorner;
    private final Grading grading;
    private final Vector3 across;

    /** How a unit vector varies over a cell: its deviation, and the direction in which it changes most. */
    private record Spread(double deviation, Vector3 direction) {}

    /**
     * @param width that of its row, or the spacing
     * @param atCorner the longest that it may be beside a corner
     */
    SampleCell(List<Rows.Piece> pieces, Creases creases, double width, double atCorner, Grading grading) {
        this.atCorner = atCorner;
        this.pieces = pieces;
        this.creases = creases;
        this.width = width;
        this.grading = grading;
        Bounds bounds = new Bounds();
        double sum = 0;
        for (Rows.Piece piece : pieces) {
            sum += piece.polygon().area();
            piece.polygon().corners().forEach(corner -> bounds.add(corner.toArray(), 0));
        }
        area = sum;
        centroid = mean(piece -> piece.polygon().centroid());
        // Cells are halved, so on average they are two thirds as long as they may be.
        double toCorner = creases.distanceToCorner(centroid);
        double longest = Math.min(
                Math.min(grading.spacing(), 1.5 * Math.max(width, grading.growth() * toCorner)),
                Math.max(Math.max(atCorner, 3 * width), 1.5 * toCorner));
        double most = bounds.longestSide() / longest;
        Vector3 worst = bounds.longestAxis();
        for (Spread spread : List.of(
                spread(piece -> piece.polygon().normal(), MOST_CURVATURE),
                spread(Rows.Piece::away, Double.isFinite(atCorner) ? MOST_CURVATURE : MOST_BEND))) {
            // Halving a cell that straddles a gentle edge can leave its deviation as it was.
            double tooCurved = Math.min(spread.deviation(), lengthAlong(spread.direction()) / grading.finest());
            worst = tooCurved > most ? spread.direction() : worst;
            most = Math.max(most, tooCurved);
        }
        excess = most;
        across = worst;
    }

    /** One half is missing if it cannot be cut. */
    List<SampleCell> halves() {
        List<Rows.Piece> below = new ArrayList<>();
        List<Rows.Piece> above = new ArrayList<>();
        for (Rows.Piece piece : pieces) {
            Polygon.Halves halves = piece.polygon().cut(centroid, across, 1e-4 * grading.finest());
            halves.below().forEach(half -> below.add(new Rows.Piece(half, piece.away())));
            halves.above().forEach(half -> above.add(new Rows.Piece(half, piece.away())));
        }
        return Stream.of(below, above)
                .filter(half -> !half.isEmpty())
                .map(half -> new SampleCell(half, creases, width, atCorner, grading))
                .toList();
    }

    /** The point of the surface that is nearest the centroid. */
    Vector3 position() {
        return pieces.stream()
                .map(piece -> piece.polygon().closestPoint(centroid))
                .min(Comparator.comparingDouble(near -> Triangle.squaredDistance(near, centroid)))
                .orElseThrow();
    }

    Vector3 normal() {
        Vector3 mean = mean(piece -> piece.polygon().normal());
        return mean.length() > 0.5
                ? mean.times(1 / mean.length())
                : pieces.getFirst().polygon().normal();
    }

    private Vector3 mean(Function<Rows.Piece, Vector3> value) {
        Vector3 sum = Vector3.ZERO;
        for (Rows.Piece piece : pieces) {
            sum = sum.plus(value.apply(piece).times(piece.polygon().area()));
        }
        return sum.times(1 / area);
    }

    /** The deviation is a multiple of what is allowed. */
    private Spread spread(Function<Rows.Piece, Vector3> unit, double allowed) {
        Vector3 mean = mean(unit);
        Vector3 variances = mean(piece -> {
            Vector3 off = unit.apply(piece).minus(mean);
            return new Vector3(off.x() * off.x(), off.y() * off.y(), off.z() * off.z());
        });
        int most = variances.x() >= Math.max(variances.y(), variances.z()) ? 0 : variances.y() >= variances.z() ? 1 : 2;
        Vector3 direction = mean(piece -> piece.polygon()
                .centroid()
                .minus(centroid)
                .times(unit.apply(piece).minus(mean).toArray()[most]));
        return new Spread(
                Math.sqrt(variances.x() + variances.y() + variances.z()) / allowed,
                direction.times(1 / Math.max(direction.length(), 1e-30)));
    }

    private double lengthAlong(Vector3 direction) {
        DoubleSummaryStatistics span = new DoubleSummaryStatistics();
        pieces.forEach(piece -> piece.polygon().corners().forEach(corner -> span.accept(corner.dot(direction))));
        return span.getMax() - span.getMin();
    }
}
