package org.hydrosoft.host.robot;

import java.util.List;
import org.hydrosoft.Mesh;
import org.hydrosoft.Pose;
import org.hydrosoft.Shape;
import org.hydrosoft.Vector3;
import org.hydrosoft.host.geometry.Bounds;
import org.hydrosoft.host.geometry.Triangles;
import org.hydrosoft.kernels.graph.Plain;
import org.hydrosoft.kernels.physics.Hull;

/** A {@link Hull} in the frame that carries it. */
public record Box(Pose pose, Vector3 half, double radius) {
    /** Metres: as good as endless, and still precise in a float. */
    private static final Vector3 HALF_A_PLANE = new Vector3(100, 100, 1);
    /** A mesh is cut in two where that spares this share of its box. */
    private static final double WORTH_CUTTING = 0.25;

    private static final int CUTS_TRIED = 8;

    /** Boxes that hold a shape; none for a custom one. A mesh is cut up to so many times over. */
    public static List<Box> around(Shape shape, int cuts) {
        return switch (shape) {
            case Shape.Sphere(double radius) -> centred(Vector3.ZERO, radius);
            case Shape.Capsule(double radius, double length) -> centred(new Vector3(0, 0, length / 2), radius);
            case Shape.Box(Vector3 size) -> centred(size.times(0.5), 0);
            case Shape.Cylinder(double radius, double length) -> centred(new Vector3(radius, radius, length / 2), 0);
            case Shape.Ellipsoid(Vector3 semiAxes) -> {
                double least = Math.min(semiAxes.x(), Math.min(semiAxes.y(), semiAxes.z()));
                yield centred(semiAxes.minus(new Vector3(least, least, least)), least);
            }
            case Shape.Plane _ -> List.of(new Box(Pose.at(0, 0, -HALF_A_PLANE.z()), HALF_A_PLANE, 0));
            case Shape.OfMesh(Mesh mesh, int _) ->
                mesh.parts().stream()
                        .flatMap(
                                part -> around(
                                        new Triangles(part.vertices(), part.triangles()),
                                        mesh.parts().size() > 1 ? 0 : cuts)
                                        .stream())
                        .toList();
            case Shape.Custom _ -> List.of();
        };
    }

    static List<Box> around(Triangles mesh, int cuts) {
        Bounds bounds = mesh.bounds();
        List<Triangles> best = List.of();
        double least = (1 - WORTH_CUTTING) * volumeOf(mesh);
        for (int trial = 0; cuts > 0 && trial < 3 * (CUTS_TRIED - 1); trial++) {
            int axis = trial % 3;
            int cut = 1 + trial / 3;
            List<Triangles> halves = mesh.partedAt(
                    axis, bounds.min().toArray()[axis] + bounds.extent().toArray()[axis] * cut / CUTS_TRIED);
            double volume = halves.stream().mapToDouble(Box::volumeOf).sum();
            if (volume < least) {
                least = volume;
                best = halves;
            }
        }
        return best.isEmpty()
                ? List.of(new Box(
                        Pose.IDENTITY.withPosition(
                                bounds.min().plus(bounds.max()).times(0.5)),
                        bounds.extent().times(0.5),
                        0))
                : best.stream().flatMap(half -> around(half, cuts - 1).stream()).toList();
    }

    /** About how far a shape reaches from its origin. */
    public static double reachOf(Shape shape) {
        return around(shape, 0).stream()
                .mapToDouble(box -> Math.min(1, box.pose.position().length() + box.reach()))
                .max()
                .orElse(0.01);
    }

    /** The same box, in the frame in which its present one has a pose. */
    public Box movedBy(Pose frame) {
        return new Box(frame.times(pose), half, radius);
    }

    /** As {@link Hull#gapTo}, for two boxes in one frame. */
    public double gapTo(Box other) {
        return Plain.of(hull().gapTo(other.hull()));
    }

    /** From its surface to a point outside it. */
    public double distanceTo(Vector3 point) {
        Vector3 local = pose.inverse().apply(point);
        return new Vector3(
                                Math.max(0, Math.abs(local.x()) - half.x()),
                                Math.max(0, Math.abs(local.y()) - half.y()),
                                Math.max(0, Math.abs(local.z()) - half.z()))
                        .length()
                - radius;
    }

    /** No point of it is farther from its middle. */
    public double reach() {
        return half.length() + radius;
    }

    /** From its surface to its middle. */
    public double depth() {
        return Math.min(half.x(), Math.min(half.y(), half.z())) + radius;
    }

    private Hull hull() {
        return new Hull(Plains.of(pose), Plains.of(half), new Plain(radius));
    }

    private static List<Box> centred(Vector3 half, double radius) {
        return List.of(new Box(Pose.IDENTITY, half, radius));
    }

    private static double volumeOf(Triangles mesh) {
        Vector3 sides = mesh.bounds().extent();
        return mesh.count() == 0 ? Double.POSITIVE_INFINITY : sides.x() * sides.y() * sides.z();
    }
}
