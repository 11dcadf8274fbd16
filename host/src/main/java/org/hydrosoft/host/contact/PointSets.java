package org.hydrosoft.host.contact;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.hydrosoft.Mesh;
import org.hydrosoft.Shape;
import org.hydrosoft.Surface;
import org.hydrosoft.Vector3;
import org.hydrosoft.host.geometry.Brickwork;
import org.hydrosoft.host.geometry.GradedSampler;
import org.hydrosoft.host.geometry.Grading;
import org.hydrosoft.host.geometry.MeshSampler;
import org.hydrosoft.host.geometry.PrimitiveMeshes;
import org.hydrosoft.host.geometry.PrimitiveSampler;
import org.hydrosoft.host.geometry.Triangles;
import org.hydrosoft.host.geometry.TrueDistance;
import org.hydrosoft.host.io.Owners;
import org.hydrosoft.kernels.memory.Allowance;
import org.hydrosoft.kernels.memory.Derived;
import org.hydrosoft.kernels.memory.RecentCache;
import org.hydrosoft.kernels.schedule.PointTree;

/** Samples shapes for automatic contact, and remembers the results: a model, its plant and its sensors all ask. */
final class PointSets {
    /** For a ball of radius 1 mm. The count grows with the root of the radius, as a larger ball is pressed less deep for its size. */
    private static final int BALL_POINTS = 500;

    private static final int MOST_ROUND_POINTS = 8000;
    private static final int CYLINDER_SEGMENTS = 256;

    /** Past this, a mesh is a scan, and even samples are much quicker to make. */
    private static final int MOST_GRADED_TRIANGLES = 60_000;

    private record Whole(Grading grading, Sampling sampling) implements Derived.Key<Surface> {}

    private record Edges(Grading grading, double band, Sampling sampling) implements Derived.Key<Band> {}

    private record Cut(double wanted, double widest) implements Derived.Key<Cuts> {}

    /** Empty if the cells would be too many. */
    private record Cuts(Optional<List<Cells>> ofBricks) {}

    private record Uncovered(Brickwork bricks) implements Derived.Key<Optional<Surface>> {}

    private record OfPrimitive(Shape shape, Derived.Key<?> request) {}

    private static final RecentCache<OfPrimitive, Object> OF_PRIMITIVES =
            new RecentCache<>(RecentCache.partOfHeap(32), PointSets::bytesOf);

    private static final Derived.Key<Surface> HALVED = Derived.key();

    private PointSets() {}

    static Surface whole(Build build, Grading grading) {
        return counted(known(
                build.shape(),
                new Whole(grading, build.sampling()),
                () -> build.surfaceThrough(rowsOf(build, grading))));
    }

    /** The points within a band of a shape's edges, whose spacing may be widened up to a limit. */
    static Band edges(Build build, double band, Grading wanted, double widest) {
        Band edges = known(
                build.shape(),
                new Edges(wanted, band, build.sampling()),
                () -> samplerOf(build)
                        .map(sampler -> Band.of(sampler, build, band, wanted, widest))
                        .orElseGet(() -> Band.unresolvedAt(
                                Vector3.of(trianglesOf(build.shape()).vertices(), 0))));
        edges.points().ifPresent(PointSets::counted);
        return edges;
    }

    /** Those of each of a shape's bricks; see {@link CellCutter#cut}. */
    static Optional<List<Cells>> cells(Shape shape, double wanted, double widest) {
        Brickwork bricks = Brickwork.of(shape);
        Predicate<Vector3> inRest = point -> bricks.rest().orElse(null) instanceof Shape.OfMesh(Mesh rest, int _)
                && TrueDistance.of(rest).at(point) < 0;
        Cuts cuts =
                known(shape, new Cut(wanted, widest), () -> new Cuts(CellCutter.cut(bricks, inRest, wanted, widest)));
        cuts.ofBricks().ifPresent(all -> all.forEach(cells -> counted(cells.middles())));
        return cuts.ofBricks();
    }

    /** The points that no brick buries, if there are any. */
    static Optional<Surface> uncovered(Surface points, Brickwork bricks) {
        return Owners.derivedFrom(points)
                .get(new Uncovered(bricks), () -> {
                    double[] rows = points.toRows();
                    double[] kept = IntStream.range(0, points.size())
                            .filter(point -> !bricks.buries(points.point(point)))
                            .mapToObj(point -> Arrays.stream(
                                    rows, point * PointTree.GIVEN_COLUMNS, (point + 1) * PointTree.GIVEN_COLUMNS))
                            .flatMapToDouble(row -> row)
                            .toArray();
                    return kept.length == 0 ? Optional.empty() : Optional.of(Surface.ofPoints(kept));
                })
                .map(PointSets::counted);
    }

    /** The same points with half their areas. */
    static Surface halved(Surface whole) {
        return counted(Owners.derivedFrom(whole).get(HALVED, () -> {
            double[] rows = whole.toRows();
            for (int at = PointTree.AREA; at < rows.length; at += PointTree.GIVEN_COLUMNS) {
                rows[at] /= 2;
            }
            return Surface.ofPoints(rows);
        }));
    }

    private static double[] rowsOf(Build build, Grading grading) {
        double count = BALL_POINTS * Math.sqrt(Math.max(1, 500 * build.width())) * build.length() / build.width();
        int round = (int) Math.max(
                Math.min(count, MOST_ROUND_POINTS),
                Math.min(build.area() / Math.pow(grading.spacing(), 2) / 2, grading.budget()));
        return switch (build.shape()) {
            case Shape.Sphere(double radius) -> PrimitiveSampler.spiral(new Vector3(radius, radius, radius), 0, round);
            case Shape.Ellipsoid(Vector3 semiAxes) -> PrimitiveSampler.spiral(semiAxes, 0, round);
            case Shape.Capsule(double radius, double length) ->
                PrimitiveSampler.spiral(new Vector3(radius, radius, radius), length / radius, round);
            case Shape.OfMesh _
            when build.roundPart().isPresent() ->
                build.roundPart().orElseThrow().spiral(round);
            default ->
                samplerOf(build)
                        .map(sampler -> sampler.whole(grading).rows())
                        .orElseGet(() -> MeshSampler.sample(trianglesOf(build.shape()), grading.budget()));
        };
    }

    private static Optional<GradedSampler> samplerOf(Build build) {
        Shape shape = build.shape();
        List<Mesh> parts =
                (shape instanceof Shape.OfMesh(Mesh mesh, int _) ? mesh : welded(trianglesOf(shape))).parts();
        return parts.stream().mapToInt(Mesh::triangleCount).sum() > MOST_GRADED_TRIANGLES
                ? Optional.empty()
                : Optional.of(new GradedSampler(
                        parts.stream()
                                .map(part -> new Triangles(part.vertices(), part.triangles()))
                                .toList(),
                        build.sampling() == Sampling.CURRENT));
    }

    private static Mesh welded(Triangles triangles) {
        return Mesh.of(triangles.vertices(), triangles.corners());
    }

    private static Triangles trianglesOf(Shape shape) {
        return PrimitiveMeshes.of(shape, CYLINDER_SEGMENTS).orElseThrow();
    }

    @SuppressWarnings("unchecked") // Equal requests have one type.
    private static <V> V known(Shape shape, Derived.Key<V> request, Supplier<V> sample) {
        return shape instanceof Shape.OfMesh(Mesh mesh, int _)
                ? Owners.derivedFrom(mesh).get(request, sample)
                : (V) OF_PRIMITIVES.get(new OfPrimitive(shape, request), _ -> sample.get());
    }

    private static Surface counted(Surface points) {
        Allowance.current().hold(points, bytesOf(points), "the scene's points");
        return points;
    }

    private static long bytesOf(Object sampled) {
        int points = switch (sampled) {
            case Band band -> band.points().map(Surface::size).orElse(1);
            // A cell's sides take as much again.
            case Cuts cuts ->
                2
                                * cuts.ofBricks().orElse(List.of()).stream()
                                        .mapToInt(cells -> cells.middles().size())
                                        .sum()
                        + 1;
            default -> ((Surface) sampled).size();
        };
        return (long) points * PointTree.GIVEN_COLUMNS * Double.BYTES;
    }
}
