package org.hydrosoft.host.contact;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.hydrosoft.Surface;
import org.hydrosoft.Vector3;
import org.hydrosoft.host.geometry.Brick;
import org.hydrosoft.host.geometry.Brickwork;

/** Cuts one brick of a shape into {@link Cells}, and leaves out those that the rest of the shape covers. */
final class CellCutter {
    /** Along any side of a lone box. A square of 4 × 4 resists a twist 2% less than it should. */
    private static final int FEWEST_ALONE = 4;

    /** Where there are several bricks, their distances from each other give the levers. */
    private static final int FEWEST_AMONG_OTHERS = 2;

    /** Of a whole shape. At 150 bytes in each of a sweep's tables they take some tens of megabytes. */
    private static final int MOST = 100_000;

    /** Along each side of a cell that something slanted or round may cover in part. */
    private static final int PROBES = 4;

    private final Brickwork shape;
    private final Brick brick;

    /** For each axis, the pieces that it is cut into. */
    private final List<List<Piece>> pieces;

    private record Piece(double middle, double half) {}

    private CellCutter(Brickwork shape, Brick brick, double spacing) {
        this.shape = shape;
        this.brick = brick;
        pieces = IntStream.range(0, 3).mapToObj(axis -> piecesOf(axis, spacing)).toList();
    }

    /**
     * With the wanted spacing, or a wider one if they would be too many. Empty if even the widest leaves too many.
     *
     * @param inRest whether a point is inside the parts that are not bricks
     */
    static Optional<List<Cells>> cut(Brickwork shape, Predicate<Vector3> inRest, double wanted, double widest) {
        return DoubleStream.iterate(wanted, spacing -> spacing <= Math.max(wanted, widest), spacing -> 1.1 * spacing)
                .filter(spacing -> shape.bricks().stream()
                                .mapToDouble(brick -> leastCount(brick, spacing))
                                .sum()
                        <= MOST)
                .mapToObj(spacing -> shape.bricks().stream()
                        .map(brick -> new CellCutter(shape, brick, spacing))
                        .toList())
                .filter(cutters -> cutters.stream()
                                .mapToDouble(cutter -> countOf(cutter.counts()))
                                .sum()
                        <= MOST)
                .findFirst()
                .map(cutters -> cutters.stream()
                        .flatMap(cutter -> cutter.cells(inRest).stream())
                        .toList());
    }

    private static double leastCount(Brick brick, double spacing) {
        return countOf(brick.half().times(2 / spacing));
    }

    private static double countOf(Vector3 counts) {
        return 2 * (counts.x() * counts.y() + counts.y() * counts.z() + counts.z() * counts.x());
    }

    private Vector3 counts() {
        return Vector3.of(pieces.stream().mapToDouble(List::size).toArray(), 0);
    }

    private List<Piece> piecesOf(int axis, double spacing) {
        boolean isAlone = shape.bricks().size() == 1 && shape.rest().isEmpty();
        double longest = Math.min(spacing, 2 * brick.half(axis) / (isAlone ? FEWEST_ALONE : FEWEST_AMONG_OTHERS));
        double[] cuts = shape.cuts(brick, axis);
        List<Piece> along = new ArrayList<>();
        for (int cut = 1; cut < cuts.length; cut++) {
            double length = cuts[cut] - cuts[cut - 1];
            int count = (int) Math.max(1, Math.ceil(length / longest - 1e-6));
            for (int i = 1 - count; i < count; i += 2) {
                along.add(new Piece((cuts[cut] + cuts[cut - 1]) / 2 + i * length / (2 * count), length / (2 * count)));
            }
        }
        return along;
    }

    /** Empty if it is wholly buried. */
    private Optional<Cells> cells(Predicate<Vector3> inRest) {
        List<Brick> neighbours = shape.neighboursOf(brick);
        boolean isCovered = !neighbours.isEmpty() || shape.rest().isPresent();
        DoubleStream.Builder rows = DoubleStream.builder();
        DoubleStream.Builder sides = DoubleStream.builder();
        for (int face = 0; face < 6; face++) {
            int axis = face / 2;
            Vector3 normal = brick.axes().get(axis).times(face % 2 == 0 ? -1 : 1);
            Predicate<Vector3> isHidden = point -> neighbours.stream().anyMatch(other -> hides(other, point, normal))
                    || inRest.test(point.plus(normal.times(shape.slack())));
            for (Piece u : pieces.get((axis + 1) % 3)) {
                for (Piece v : pieces.get((axis + 2) % 3)) {
                    Vector3 a = brick.axes().get((axis + 1) % 3);
                    Vector3 b = brick.axes().get((axis + 2) % 3);
                    Vector3 middle = brick.centre()
                            .plus(normal.times(brick.half(axis)))
                            .plus(a.times(u.middle))
                            .plus(b.times(v.middle));
                    List<Vector3> halves = List.of(a.times(u.half), b.times(v.half));
                    double shown = isCovered ? shareShown(middle, halves, isHidden) : 1;
                    if (shown > 0) {
                        List.of(middle, normal)
                                .forEach(vector ->
                                        Arrays.stream(vector.toArray()).forEach(rows));
                        rows.add(4 * u.half * v.half * shown);
                        // Scanlines follow the nearest edge, so that they cut its crossing with another alike.
                        boolean swaps = cellsToEdge(u, (axis + 1) % 3) < cellsToEdge(v, (axis + 2) % 3);
                        (swaps ? halves.reversed() : halves)
                                .forEach(vector ->
                                        Arrays.stream(vector.toArray()).forEach(sides));
                    }
                }
            }
        }
        double[] middles = rows.build().toArray();
        return middles.length == 0
                ? Optional.empty()
                : Optional.of(new Cells(
                        brick,
                        counts(),
                        Surface.ofPoints(middles),
                        sides.build().toArray()));
    }

    /** Of two faces that are flush, the earlier brick's counts. */
    private boolean hides(Brick other, Vector3 point, Vector3 normal) {
        Vector3 step = normal.times(2 * shape.slack());
        return other.excess(point.plus(step)) < 0
                || (other.excess(point.minus(step)) < 0
                        && shape.bricks().indexOf(other) < shape.bricks().indexOf(brick));
    }

    private static double shareShown(Vector3 middle, List<Vector3> halves, Predicate<Vector3> isHidden) {
        int shown = 0;
        for (int u = 1 - PROBES; u < PROBES; u += 2) {
            for (int v = 1 - PROBES; v < PROBES; v += 2) {
                Vector3 offset = halves.get(0).times(u).plus(halves.get(1).times(v));
                shown += isHidden.test(middle.plus(offset.times(1.0 / PROBES))) ? 0 : 1;
            }
        }
        return shown / (double) (PROBES * PROBES);
    }

    private long cellsToEdge(Piece piece, int axis) {
        return Math.round((brick.half(axis) - Math.abs(piece.middle)) / piece.half);
    }
}
