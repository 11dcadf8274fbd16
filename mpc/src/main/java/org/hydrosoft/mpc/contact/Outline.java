package org.hydrosoft.mpc.contact;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hydrosoft.Mesh;
import org.hydrosoft.Pose;
import org.hydrosoft.Shape;
import org.hydrosoft.Surface;
import org.hydrosoft.Vector3;
import org.hydrosoft.host.contact.BodyField;
import org.hydrosoft.host.contact.MeshDistance;
import org.jspecify.annotations.Nullable;

/** A body's or an object's shape, for measuring gaps: its signed distance, and points on it. Not thread-safe. */
final class Outline {
    private static final int PROBES = 200;
    private static final int MOST_CORNERS = 200;
    private static final int MOST_GIVEN_POINTS = 2000;
    static final Gap FAR = new Gap(Double.POSITIVE_INFINITY, Vector3.ZERO, Vector3.ZERO);

    /** @param away the direction in which the first of two shapes leaves the second */
    record Gap(double distance, Vector3 away, Vector3 point) {}

    final Vector3 centre;
    /** No point is farther from the centre. */
    final double reach;

    private final @Nullable BodyField field;
    private final List<Vector3> probes;
    /** A ball is one probe of this radius, which is exact. */
    private final double radius;

    private Outline(@Nullable BodyField field, List<Vector3> probes, Vector3 centre, double radius) {
        this.field = field;
        this.probes = probes;
        this.centre = centre;
        this.radius = radius;
        reach = radius
                + probes.stream()
                        .mapToDouble(probe -> probe.minus(centre).length())
                        .max()
                        .orElse(Double.POSITIVE_INFINITY);
    }

    static Outline of(Shape shape, MeshDistance meshes) {
        BodyField field = BodyField.of(shape, meshes);
        return switch (shape) {
            case Shape.Plane _, Shape.Custom _ -> new Outline(field, List.of(), Vector3.ZERO, 0);
            case Shape.Sphere(double radius) -> new Outline(field, List.of(Vector3.ZERO), Vector3.ZERO, radius);
            default -> {
                Surface surface = Surface.of(shape, PROBES);
                double[] corners = surface.mesh()
                        .filter(mesh -> mesh.triangleCount() <= 2 * MOST_CORNERS)
                        .map(Mesh::vertices)
                        .orElse(new double[0]);
                yield new Outline(
                        field,
                        Stream.concat(
                                        IntStream.range(0, corners.length / 3)
                                                .mapToObj(corner -> Vector3.of(corners, 3 * corner)),
                                        pointsOf(surface))
                                .toList(),
                        surface.centroid(),
                        0);
            }
        };
    }

    static Outline of(Surface surface, MeshDistance meshes) {
        return surface.shape()
                .map(shape -> of(shape, meshes))
                .orElseGet(() -> new Outline(null, pointsOf(surface).toList(), surface.centroid(), 0));
    }

    private static Stream<Vector3> pointsOf(Surface surface) {
        int stride = Math.ceilDiv(surface.size(), MOST_GIVEN_POINTS);
        return IntStream.range(0, surface.size() / stride).mapToObj(point -> surface.point(stride * point));
    }

    /** The gap, which is negative in an overlap. One that is wider than enough may be given as infinite. */
    Gap gapTo(Pose pose, Outline other, Pose otherPose, double enough) {
        if (pose.apply(centre).minus(otherPose.apply(other.centre)).length() - reach - other.reach > enough) {
            return FAR;
        }
        Gap ours =
                other.radius > 0 && radius == 0 && field != null ? FAR : nearestProbe(pose, other, otherPose, enough);
        if (radius > 0 && other.field != null) {
            return ours;
        }
        Gap theirs = other.nearestProbe(otherPose, this, pose, Math.min(enough, ours.distance));
        return theirs.distance < ours.distance ? new Gap(theirs.distance, theirs.away.times(-1), theirs.point) : ours;
    }

    private Gap nearestProbe(Pose pose, Outline other, Pose otherPose, double enough) {
        BodyField solid = other.field;
        if (solid == null) {
            return FAR;
        }
        Pose into = otherPose.inverse().times(pose);
        double least = enough + radius;
        Vector3 nearest = null;
        Vector3 last = centre;
        double atLast = solid.distance(into.apply(centre));
        if (atLast - reach > enough) {
            return FAR;
        }
        for (Vector3 probe : probes) {
            // A distance changes no faster than its point moves, which spares most probes.
            if (atLast - probe.minus(last).length() < least) {
                last = probe;
                atLast = solid.distance(into.apply(probe));
                if (atLast < least) {
                    least = atLast;
                    nearest = probe;
                }
            }
        }
        if (nearest == null) {
            return FAR;
        }
        Vector3 away = otherPose.orientation().rotate(solid.normal(into.apply(nearest)));
        return new Gap(least - radius, away, pose.apply(nearest).minus(away.times(least)));
    }
}
