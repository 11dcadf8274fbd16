package org.hydrosoft.host.geometry;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hydrosoft.Mesh;
import org.hydrosoft.Pose;
import org.hydrosoft.Shape;
import org.hydrosoft.Vector3;
import org.hydrosoft.host.io.Owners;
import org.hydrosoft.kernels.memory.Derived;

/**
 * A shape as boxes, as far as it is made of them: a box, the boxes among some parts, or a mesh whose faces are all at right angles.
 *
 * @param bricks they may overlap
 * @param rest the parts that are not boxes
 * @param slack metres within which two faces are flush
 */
public record Brickwork(List<Brick> bricks, Optional<Shape> rest, double slack) {
    /** Each is a pair of its own with everything that it may touch. */
    private static final int MOST_BRICKS = 64;

    /** Of one part. With more it is taken to be curved, and is not looked at. */
    private static final int MOST_TRIANGLES = 20_000;

    /** Of the farthest coordinate: several times the rounding of a file that holds floats. */
    private static final double SLACK = 1e-6;

    private static final Derived.Key<Brickwork> OF_MESH = Derived.key();

    public static Brickwork of(Shape shape) {
        return switch (shape) {
            case Shape.Box(Vector3 size) ->
                new Brickwork(List.of(new Brick(Vector3.ZERO, Brick.OWN_AXES, size.times(0.5))), Optional.empty(), 0);
            case Shape.OfMesh(Mesh mesh, int _) -> Owners.derivedFrom(mesh).get(OF_MESH, () -> of(mesh, shape));
            default -> none(shape);
        };
    }

    /** Whether a point is inside a brick, and not only on one. */
    public boolean buries(Vector3 point) {
        return bricks.stream().anyMatch(brick -> brick.excess(point) < -slack);
    }

    /** Where a brick's side should be cut, from end to end, so that no piece of it is only partly covered by one in its axes. */
    public double[] cuts(Brick brick, int axis) {
        Vector3 along = brick.axes().get(axis);
        double half = brick.half(axis);
        DoubleStream inner = neighboursOf(brick).stream()
                .filter(other -> other.hasAxis(along))
                .flatMapToDouble(other -> endsOf(other, along))
                .map(at -> at - brick.centre().dot(along))
                .filter(at -> Math.abs(at) < half - 2 * slack);
        return Voxels.distinct(DoubleStream.concat(DoubleStream.of(-half, half), inner), slack);
    }

    /** Those that it touches, and perhaps some others. */
    public List<Brick> neighboursOf(Brick brick) {
        return bricks.stream()
                .filter(other -> !other.equals(brick)
                        && Stream.concat(brick.axes().stream(), other.axes().stream())
                                .allMatch(axis -> Math.abs(other.centre()
                                                .minus(brick.centre())
                                                .dot(axis))
                                        < other.support(axis) + brick.support(axis) + slack))
                .toList();
    }

    private static Brickwork none(Shape shape) {
        return new Brickwork(List.of(), Optional.of(shape), 0);
    }

    private static Brickwork of(Mesh mesh, Shape whole) {
        double slack =
                SLACK * DoubleStream.of(mesh.vertices()).map(Math::abs).max().orElse(0);
        List<Brick> loose = new ArrayList<>();
        List<Shape> rest = new ArrayList<>();
        for (Mesh part : mesh.parts()) {
            bricksOf(part, slack).ifPresentOrElse(loose::addAll, () -> rest.add(new Shape.OfMesh(part)));
        }
        List<Brick> bricks = joined(loose, slack);
        if (bricks.isEmpty() || bricks.size() > MOST_BRICKS) {
            return none(whole);
        }
        return new Brickwork(
                bricks,
                rest.isEmpty()
                        ? Optional.empty()
                        : Optional.of(new Shape.OfMesh(Mesh.union(
                                rest, rest.stream().map(_ -> Pose.IDENTITY).toList()))),
                slack);
    }

    private static Optional<List<Brick>> bricksOf(Mesh part, double slack) {
        if (part.triangleCount() > MOST_TRIANGLES || !part.isClosed() || part.volume() == 0) {
            return Optional.empty();
        }
        Triangles triangles = new Triangles(part.vertices(), part.triangles());
        List<Triangle> faces =
                IntStream.range(0, triangles.count()).mapToObj(triangles::get).toList();
        return axesOf(faces)
                .filter(axes ->
                        faces.stream().allMatch(face -> axes.stream().anyMatch(axis -> isAcross(face, axis, slack))))
                .flatMap(axes -> Voxels.bricks(
                        axes,
                        axes.stream()
                                .map(axis -> faces.stream()
                                        .filter(face -> isAcross(face, axis, slack))
                                        .mapToDouble(face -> face.a().dot(axis)))
                                .toList(),
                        2 * slack,
                        new TriangleTree(triangles)::holds))
                .filter(bricks -> bricks.size() <= MOST_BRICKS);
    }

    /** Those of the largest face, and of the largest that is across it. The shape's own are kept if they will do. */
    private static Optional<List<Vector3>> axesOf(List<Triangle> faces) {
        List<Vector3> normals = faces.stream()
                .map(face -> face.b().minus(face.a()).cross(face.c().minus(face.a())))
                .toList();
        Vector3 first = Vectors.unit(normals.stream()
                .max(Comparator.comparingDouble(Vector3::length))
                .orElseThrow());
        return normals.stream()
                .map(first::cross)
                .max(Comparator.comparingDouble(Vector3::length))
                .filter(across -> across.length() > 0)
                .map(Vectors::unit)
                .map(second -> List.of(first, second, first.cross(second)))
                .map(axes -> axes.stream()
                                .allMatch(axis -> Brick.OWN_AXES.stream()
                                        .anyMatch(own -> own.cross(axis).length() < 1e-9))
                        ? Brick.OWN_AXES
                        : axes);
    }

    private static boolean isAcross(Triangle face, Vector3 axis, double slack) {
        return Math.abs(face.b().minus(face.a()).dot(axis)) <= slack
                && Math.abs(face.c().minus(face.a()).dot(axis)) <= slack;
    }

    /** Bricks that share their axes are laid again as one solid, so that flush seams vanish. */
    private static List<Brick> joined(List<Brick> loose, double slack) {
        List<Brick> left = new ArrayList<>(loose);
        List<Brick> joined = new ArrayList<>();
        while (!left.isEmpty()) {
            List<Vector3> axes = left.getFirst().axes();
            List<Brick> group = left.stream()
                    .filter(brick -> axes.stream().allMatch(brick::hasAxis))
                    .toList();
            left.removeAll(group);
            joined.addAll(Voxels.bricks(
                            axes,
                            axes.stream()
                                    .map(axis -> group.stream().flatMapToDouble(brick -> endsOf(brick, axis)))
                                    .toList(),
                            2 * slack,
                            point -> group.stream().anyMatch(brick -> brick.excess(point) < 0))
                    .filter(laid -> laid.size() <= group.size())
                    .orElse(group.stream().distinct().toList()));
        }
        return List.copyOf(joined);
    }

    private static DoubleStream endsOf(Brick brick, Vector3 axis) {
        double middle = brick.centre().dot(axis);
        return DoubleStream.of(middle - brick.support(axis), middle + brick.support(axis));
    }
}
