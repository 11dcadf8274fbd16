package org.hydrosoft.host.geometry;

import java.util.Optional;
import org.hydrosoft.Mesh;
import org.hydrosoft.Pose;
import org.hydrosoft.Shape;
import org.hydrosoft.Vector3;
import org.hydrosoft.host.io.Owners;
import org.hydrosoft.kernels.graph.Plain;
import org.hydrosoft.kernels.memory.Derived;
import org.hydrosoft.kernels.physics.shape.Capsule;
import org.hydrosoft.kernels.physics.shape.Cylinder;
import org.hydrosoft.kernels.physics.shape.Ellipsoid;
import org.hydrosoft.kernels.physics.shape.Solid;
import org.hydrosoft.kernels.schedule.PointTree;
import org.hydrosoft.trace.Vec3;

/**
 * The true shape of a part whose mesh only approximates it.
 *
 * @param sizes as the solid takes them
 */
public record RoundPart(Solid solid, Vector3 sizes, Pose pose) {
    private static final Derived.Key<Optional<RoundPart>> TRUE_SHAPE = Derived.key();

    /** Notes what a new mesh was made from, if that is round. */
    public static void note(Mesh part, Shape shape, Pose pose) {
        Optional<RoundPart> round = switch (shape) {
            case Shape.Sphere(double radius) -> at(pose, new Capsule(), new Vector3(radius, 0, 0));
            case Shape.Capsule(double radius, double length) ->
                at(pose, new Capsule(), new Vector3(radius, length / 2, 0));
            case Shape.Cylinder(double radius, double length) ->
                at(pose, new Cylinder(), new Vector3(radius, length / 2, 0));
            case Shape.Ellipsoid(Vector3 semiAxes) -> at(pose, new Ellipsoid(), semiAxes);
            case Shape.OfMesh(Mesh mesh, int _) ->
                of(mesh).flatMap(inner -> at(pose.times(inner.pose), inner.solid, inner.sizes));
            case Shape.Box _, Shape.Plane _, Shape.Custom _ -> Optional.empty();
        };
        Owners.derivedFrom(part).get(TRUE_SHAPE, () -> round);
    }

    /** The ball, capsule or ellipsoid that is a mesh's only part. */
    public static Optional<RoundPart> smoothAlone(Mesh mesh) {
        return mesh.parts().size() == 1
                ? of(mesh.parts().getFirst()).filter(part -> !(part.solid instanceof Cylinder))
                : Optional.empty();
    }

    /** As {@link PrimitiveSampler#spiral}, in its mesh's frame. It must have no edges. */
    public double[] spiral(int count) {
        double[] rows = solid instanceof Capsule
                ? PrimitiveSampler.spiral(new Vector3(1, 1, 1).times(sizes.x()), 2 * sizes.y() / sizes.x(), count)
                : PrimitiveSampler.spiral(sizes, 0, count);
        for (int at = 0; at < rows.length; at += PointTree.GIVEN_COLUMNS) {
            Vector3 normal = pose.orientation().rotate(Vector3.of(rows, at + PointTree.NORMAL));
            System.arraycopy(pose.apply(Vector3.of(rows, at)).toArray(), 0, rows, at, 3);
            System.arraycopy(normal.toArray(), 0, rows, at + PointTree.NORMAL, 3);
        }
        return rows;
    }

    static Optional<RoundPart> of(Mesh part) {
        return Owners.derivedFrom(part).get(TRUE_SHAPE, Optional::empty);
    }

    private static Optional<RoundPart> at(Pose pose, Solid solid, Vector3 sizes) {
        return Optional.of(new RoundPart(solid, sizes, pose));
    }

    boolean holds(Vector3 point) {
        Vec3 own = Solid.vector(Plain.all(pose.inverse().apply(point).toArray()), 0);
        return Plain.of(solid.distance(own, Plain.all(sizes.toArray()))) < 0;
    }

    /** That of a ball about its middle that holds it. */
    double outerRadius() {
        return solid instanceof Capsule ? sizes.x() + sizes.y() : sizes.length();
    }
}
