package org.hydrosoft.host.scene;

import java.util.Optional;
import org.hydrosoft.Mesh;
import org.hydrosoft.Shape;
import org.hydrosoft.Vector3;
import org.hydrosoft.host.contact.MeshDistance;
import org.hydrosoft.host.geometry.DistanceGrid;
import org.hydrosoft.host.geometry.Survey;
import org.hydrosoft.host.geometry.TrueDistance;

/**
 * The largest ball inside a solid.
 *
 * @param middle its centre, in its frame
 * @param depth its radius
 * @param width the radius of a ball that would leave a patch of about the same size as the solid does
 */
record Core(Vector3 middle, double depth, double width) {
    /** Empty for a plane, which has no middle, and for a custom shape, whose middle is unknown. */
    static Optional<Core> of(Shape shape, MeshDistance meshes) {
        return switch (shape) {
            case Shape.Sphere sphere -> centred(new Vector3(1, 1, 1).times(sphere.radius()));
            case Shape.Ellipsoid ellipsoid -> centred(ellipsoid.semiAxes());
            case Shape.Box box -> centred(box.size().times(0.5));
            case Shape.Capsule capsule ->
                centred(new Vector3(capsule.radius(), capsule.radius(), capsule.radius() + capsule.length() / 2));
            case Shape.Cylinder(double radius, double length) -> centred(new Vector3(radius, radius, length / 2));
            case Shape.OfMesh(Mesh mesh, int _)
            when meshes.isTrueFor(mesh) -> {
                Survey survey = TrueDistance.of(mesh).survey();
                yield Optional.of(new Core(
                        survey.middle(), survey.depth(), width(mesh.extent().times(0.5))));
            }
            case Shape.OfMesh mesh -> Optional.of(deepestNode(mesh));
            case Shape.Plane _, Shape.Custom _ -> Optional.empty();
        };
    }

    private static Optional<Core> centred(Vector3 halfSides) {
        return Optional.of(new Core(Vector3.ZERO, least(halfSides), width(halfSides)));
    }

    private static Core deepestNode(Shape.OfMesh shape) {
        DistanceGrid grid = DistanceGrid.of(shape.mesh(), shape.resolution());
        float[] values = grid.values();
        int deepest = 0;
        for (int node = 1; node < values.length; node++) {
            deepest = values[node] < values[deepest] ? node : deepest;
        }
        return new Core(
                grid.position(deepest),
                -values[deepest],
                width(shape.mesh().extent().times(0.5)));
    }

    private static double least(Vector3 sides) {
        return Math.min(sides.x(), Math.min(sides.y(), sides.z()));
    }

    /** The geometric mean of the two longer half sides. */
    private static double width(Vector3 halfSides) {
        return Math.sqrt(halfSides.x() * halfSides.y() * halfSides.z() / least(halfSides));
    }
}
