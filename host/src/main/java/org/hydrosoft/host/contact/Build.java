package org.hydrosoft.host.contact;

import java.util.Arrays;
import java.util.Optional;
import org.hydrosoft.Mesh;
import org.hydrosoft.Shape;
import org.hydrosoft.Surface;
import org.hydrosoft.Vector3;
import org.hydrosoft.host.geometry.DistanceGrid;
import org.hydrosoft.host.geometry.RoundPart;
import org.hydrosoft.host.geometry.TrueDistance;
import org.hydrosoft.kernels.schedule.PointTree;

/**
 * A shape's proportions, from which its sampling follows. Lengths are in metres.
 *
 * @param width the middle one of its three sides: about the widest patch that it makes
 * @param length the longest side
 */
record Build(Shape shape, Sampling sampling, double width, double length, double area) {
    /** Empty for a shape that has no end, or that is a user's own. */
    static Optional<Build> of(Shape shape, Sampling sampling) {
        return Optional.ofNullable(
                        switch (shape) {
                            case Shape.Sphere(double radius) -> new Vector3(radius, radius, radius).times(2);
                            case Shape.Ellipsoid(Vector3 semiAxes) -> semiAxes.times(2);
                            case Shape.Capsule(double radius, double length) ->
                                new Vector3(2 * radius, 2 * radius, 2 * radius + length);
                            case Shape.Cylinder(double radius, double length) ->
                                new Vector3(2 * radius, 2 * radius, length);
                            case Shape.Box(Vector3 size) -> size;
                            case Shape.OfMesh(Mesh mesh, int _) -> mesh.extent();
                            case Shape.Plane _, Shape.Custom _ -> null;
                        })
                .map(extent -> of(
                        shape,
                        sampling,
                        Arrays.stream(extent.toArray()).sorted().toArray()));
    }

    private static Build of(Shape shape, Sampling sampling, double[] sides) {
        double area = shape instanceof Shape.OfMesh(Mesh mesh, int _)
                ? mesh.area()
                : 2 * (sides[0] * sides[1] + sides[1] * sides[2] + sides[2] * sides[0]);
        return new Build(shape, sampling, sides[1], sides[2], area);
    }

    /** From its surface to its middle. For a mesh this takes a survey. */
    double depth() {
        return Girth.of(shape, sampling.meshes).depth();
    }

    boolean isRound() {
        return shape instanceof Shape.Sphere
                || shape instanceof Shape.Ellipsoid
                || shape instanceof Shape.Capsule
                || roundPart().isPresent();
    }

    /** What it is, if that is one part with no edges, such as the tip that is left of a finger's boxes. */
    Optional<RoundPart> roundPart() {
        return sampling == Sampling.CURRENT && shape instanceof Shape.OfMesh(Mesh mesh, int _)
                ? RoundPart.smoothAlone(mesh)
                : Optional.empty();
    }

    /** Whether it may be curved anywhere, so that the points against it must resolve its patch. */
    boolean mayBeCurved() {
        return !(shape instanceof Shape.Box);
    }

    /** Some samples of its mesh, moved from the facets of any round part onto that part itself. */
    Surface surfaceThrough(double[] rows) {
        if (shape instanceof Shape.OfMesh(Mesh mesh, int _)
                && sampling.meshes.isTrueFor(mesh)
                && TrueDistance.of(mesh).hasRoundParts()) {
            for (int at = 0; at < rows.length; at += PointTree.GIVEN_COLUMNS) {
                Vector3 point = Vector3.of(rows, at + PointTree.POSITION);
                Vector3 lift = Vector3.of(rows, at + PointTree.NORMAL)
                        .times(-TrueDistance.of(mesh).at(point));
                System.arraycopy(point.plus(lift).toArray(), 0, rows, at + PointTree.POSITION, 3);
            }
        }
        return Surface.ofPoints(rows);
    }

    /** Whether all of it is a face to a contact that is up to so deep: it has neither edges nor walls that are as thin. */
    boolean isSmooth(double band) {
        return isRound()
                || (shape instanceof Shape.OfMesh(Mesh mesh, int _)
                        && sampling.meshes.isTrueFor(mesh)
                        && TrueDistance.of(mesh).isScan()
                        && TrueDistance.of(mesh).survey().wall() > band);
    }

    /** The least length that its signed distance shows. */
    double resolution() {
        return shape instanceof Shape.OfMesh(Mesh mesh, int resolution) && !sampling.meshes.isTrueFor(mesh)
                ? DistanceGrid.of(mesh, resolution).spacing()
                : 0;
    }
}
