package org.hydrosoft.host.contact;

import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.hydrosoft.Mesh;
import org.hydrosoft.Shape;
import org.hydrosoft.Surface;
import org.hydrosoft.Vector3;
import org.hydrosoft.host.geometry.GradedSampler;
import org.hydrosoft.host.geometry.Grading;
import org.hydrosoft.host.geometry.MeshSampler;
import org.hydrosoft.host.geometry.PrimitiveMeshes;
import org.hydrosoft.host.geometry.PrimitiveSampler;
import org.hydrosoft.host.geometry.Triangles;
import org.hydrosoft.host.io.Owners;
import org.hydrosoft.kernels.memory.Allowance;
import org.hydrosoft.kernels.memory.Derived;
import org.hydrosoft.kernels.memory.RecentCache;
import org.hydrosoft.kernels.physics.Facing;
import org.hydrosoft.kernels.schedule.PointTree;

/** Samples shapes for automatic contact, and remembers the results: a model, its plant and its sensors all ask. */
final class PointSets {
    /** For a ball of radius 1 mm. The count grows with the root of the radius, as a larger ball is pressed less deep for its size. */
    private static final int BALL_POINTS = 500;

    private static final int MOST_ROUND_POINTS = 8000;
    private static final int CYLINDER_SEGMENTS = 256;

    /** Past this, a mesh is a scan, and even samples are much quicker to make. */
    private static final int MOST_GRADED_TRIANGLES = 60_000;

    /** How many times too large a cell near an edge may be left. */
    private static final double MOST_EXCESS = 3;

    /** A band of zero stands for the whole surface. */
    private record Request(Grading grading, double band) implements Derived.Key<Optional<Surface>> {}

    private record OfPrimitive(Shape shape, Request request) {}

    private static final RecentCache<OfPrimitive, Surface> OF_PRIMITIVES =
            new RecentCache<>(RecentCache.partOfHeap(32), PointSets::bytesOf);
    private static final Derived.Key<Surface> HALVED = Derived.key();

    private PointSets() {}

    static Surface whole(Build build, Grading grading) {
        return known(
                        build.shape(),
                        new Request(grading, 0),
                        () -> Optional.of(Surface.ofPoints(rowsOf(build, grading))))
                .orElseThrow();
    }

    /**
     * Points within a band of a shape's edges, each with the share of its area that {@link Touch.Placed#onFace} leaves.
     * It is empty if there are none, or if they cannot be afforded even at the widest spacing.
     */
    static Optional<Surface> edges(Build build, double band, Grading wanted, double widest) {
        return known(
                build.shape(),
                new Request(wanted, band),
                () -> samplerOf(build.shape()).flatMap(sampler -> edges(sampler, build.shape(), band, wanted, widest)));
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

    private static Optional<Surface> edges(
            GradedSampler sampler, Shape shape, double band, Grading wanted, double widest) {
        Grading grading = wanted;
        while (sampler.rowsNeed(grading, band) > GradedSampler.ROWS_SHARE * grading.budget()) {
            grading = grading.withSpacing(1.2 * grading.spacing());
            if (grading.spacing() > widest) {
                return Optional.empty();
            }
        }
        PairField field = new PairField(shape, Facing.PROJECTED, band);
        GradedSampler.Sampled sampled =
                sampler.sample(grading, band, (position, normal) -> 1 - field.onFace(position, normal));
        return sampled.rows().length == 0 || sampled.excess() > MOST_EXCESS
                ? Optional.empty()
                : Optional.of(Surface.ofPoints(sampled.rows()));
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
            default ->
                samplerOf(build.shape())
                        .map(sampler -> sampler.whole(grading).rows())
                        .orElseGet(() -> MeshSampler.sample(trianglesOf(build.shape()), grading.budget()));
        };
    }

    private static Optional<GradedSampler> samplerOf(Shape shape) {
        List<Mesh> parts =
                (shape instanceof Shape.OfMesh(Mesh mesh, int _) ? mesh : welded(trianglesOf(shape))).parts();
        return parts.stream().mapToInt(Mesh::triangleCount).sum() > MOST_GRADED_TRIANGLES
                ? Optional.empty()
                : Optional.of(new GradedSampler(parts.stream()
                        .map(part -> new Triangles(part.vertices(), part.triangles()))
                        .toList()));
    }

    private static Mesh welded(Triangles triangles) {
        return Mesh.of(triangles.vertices(), triangles.corners());
    }

    private static Triangles trianglesOf(Shape shape) {
        return PrimitiveMeshes.of(shape, CYLINDER_SEGMENTS).orElseThrow();
    }

    private static Optional<Surface> known(Shape shape, Request request, Supplier<Optional<Surface>> sample) {
        Optional<Surface> points = shape instanceof Shape.OfMesh(Mesh mesh, int _)
                ? Owners.derivedFrom(mesh).get(request, sample)
                : OF_PRIMITIVES.find(new OfPrimitive(shape, request), _ -> sample.get());
        return points.map(PointSets::counted);
    }

    private static Surface counted(Surface points) {
        Allowance.current().hold(points, bytesOf(points), "the scene's points");
        return points;
    }

    private static long bytesOf(Surface points) {
        return (long) points.size() * PointTree.GIVEN_COLUMNS * Double.BYTES;
    }
}
