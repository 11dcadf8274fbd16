package org.hydrosoft.host.geometry;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hydrosoft.Vector3;

/**
 * What probing a mesh's signed distance finds. Lengths are in metres, and places in the mesh's frame.
 *
 * @param middle the centre of the largest ball inside it
 * @param depth that ball's radius
 * @param wall the least thickness between two faces that are back to back
 * @param doubt a place where the distance's sign is not that which the winding number and the round parts give
 */
public record Survey(Vector3 middle, double depth, double wall, Optional<Vector3> doubt) {
    private static final int MOST_PROBES = 2000;

    /** The least clearance and the least feature that are promised, by which the check stands off the surface. */
    private static final double[] STAND_OFFS = {5e-5, -5e-5, 2.5e-4, -2.5e-4};

    /** Of the longest side: the least step along a ray. */
    private static final double LEAST_STEP = 1e-4;

    /** The cosine between a ray and the normal where it leaves, from which it has crossed a wall and not a wedge. */
    private static final double OPPOSITE = 0.9;

    /** A ray from a face, through the material. */
    private record Crossing(Vector3 halfway, double length, boolean isWall) {}

    /**
     * @param triangles with caps on their holes
     * @param holds tells the inside without the distance, whose sign it checks
     */
    static Survey of(
            Triangles triangles, Vector3 centreOfMass, ToDoubleFunction<Vector3> distance, Predicate<Vector3> holds) {
        Bounds bounds = triangles.bounds();
        double step = LEAST_STEP * bounds.longestSide();
        // A torn mesh may call all of space on one side its inside, and no probe may follow that for ever.
        double reach = bounds.extent().length();
        ToDoubleFunction<Vector3> bounded = point -> Math.max(
                distance.applyAsDouble(point), point.minus(bounds.centre()).length() - reach);
        int count = Math.min(MOST_PROBES, triangles.count());
        List<Triangle> probes = IntStream.range(0, count)
                .mapToObj(i -> triangles.get((int) ((long) i * triangles.count() / count)))
                .filter(triangle -> triangle.area() > 0)
                .toList();
        List<Crossing> crossings = probes.parallelStream()
                .flatMap(triangle -> crossing(triangle, bounded, step).stream())
                .toList();
        Vector3 middle = Stream.concat(crossings.stream().map(Crossing::halfway), Stream.of(centreOfMass))
                .min(Comparator.comparingDouble(bounded))
                .map(start -> deepestNear(start, bounded, bounds.longestSide() / 8, step))
                .orElseThrow();
        double depth = Math.max(step, -bounded.applyAsDouble(middle));
        double wall = crossings.stream()
                .filter(Crossing::isWall)
                .mapToDouble(Crossing::length)
                .reduce(2 * depth, Math::min);
        return new Survey(middle, depth, wall, doubt(probes, distance, holds));
    }

    /** None from a buried face. */
    private static Optional<Crossing> crossing(Triangle face, ToDoubleFunction<Vector3> distance, double step) {
        Vector3 start = face.centroid();
        Vector3 inward = face.normal().times(-1);
        double along = 2 * step;
        double depth = -distance.applyAsDouble(start.plus(inward.times(along)));
        if (depth <= 0) {
            return Optional.empty();
        }
        double slope = 0;
        while (depth > 0) {
            double stride = Math.max(depth, Math.max(step, along / 32));
            along += stride;
            double deeper = -distance.applyAsDouble(start.plus(inward.times(along)));
            slope = (depth - deeper) / stride;
            depth = deeper;
        }
        double length = along + depth;
        boolean startsOnSurface = distance.applyAsDouble(start.minus(inward.times(2 * step))) > 0;
        return Optional.of(
                new Crossing(start.plus(inward.times(length / 2)), length, slope > OPPOSITE && startsOnSurface));
    }

    /** A pattern search, with the diagonals, along which a box's depth grows. */
    private static Vector3 deepestNear(Vector3 start, ToDoubleFunction<Vector3> distance, double first, double last) {
        Vector3 best = start;
        for (double stride = first; stride > last; ) {
            List<Vector3> tried = new ArrayList<>(List.of(best));
            for (int i = 0; i < 27; i++) {
                int[] steps = {i % 3 - 1, i / 3 % 3 - 1, i / 9 - 1};
                tried.add(best.plus(SearchGrid.vector(steps).times(stride)));
            }
            Vector3 next =
                    tried.stream().min(Comparator.comparingDouble(distance)).orElseThrow();
            stride /= distance.applyAsDouble(next) < distance.applyAsDouble(best) - stride / 10 ? 1 : 2;
            best = next;
        }
        return best;
    }

    private static Optional<Vector3> doubt(
            List<Triangle> probes, ToDoubleFunction<Vector3> distance, Predicate<Vector3> holds) {
        return probes.parallelStream()
                .flatMap(face -> IntStream.range(0, STAND_OFFS.length)
                        .mapToObj(i -> List.of(
                                        face.centroid(),
                                        face.a(),
                                        face.b().plus(face.c()).times(0.5),
                                        face.c())
                                .get(i)
                                .plus(face.normal().times(STAND_OFFS[i]))))
                .filter(point -> {
                    double signed = distance.applyAsDouble(point);
                    return Math.abs(signed) > STAND_OFFS[0] / 2 && (signed < 0) != holds.test(point);
                })
                .findFirst();
    }
}
