package org.hydrosoft.host.model;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.CRC32;
import org.hydrosoft.Body;
import org.hydrosoft.Joint;
import org.hydrosoft.Mesh;
import org.hydrosoft.RigidObject;
import org.hydrosoft.Scene;
import org.hydrosoft.Shape;
import org.hydrosoft.Surface;
import org.hydrosoft.Vector3;
import org.hydrosoft.host.contact.BodyField;
import org.hydrosoft.host.contact.ContactPairs;
import org.hydrosoft.host.contact.Pair;
import org.hydrosoft.host.contact.UserCode;
import org.hydrosoft.host.io.Owners;
import org.hydrosoft.host.kinematics.Linkage;
import org.hydrosoft.kernels.memory.Derived;

/**
 * What a state's forces belong to: enough of a scene's geometry to tell it from another's. Laws, parameters, poses and
 * the centre of mass are no part of it. Saved states hold it, so how it is computed must never change.
 *
 * @param objects each object's mark
 * @param objectNames each object's name; none for a lone object, or from version 2 of the format
 * @param rows a checksum of each row's points
 * @param names each body's name
 * @param shapes a checksum of each body's shape
 * @param joints each joint's name, without its robot's
 * @param kinematics a checksum of all that gives the poses of the bodies on links
 */
public record SceneSignature(
        List<Mark> objects,
        List<String> objectNames,
        List<Integer> rows,
        List<String> names,
        List<Integer> shapes,
        List<String> joints,
        int kinematics) {
    /**
     * What tells one object from another.
     *
     * @param points the size of its surface
     * @param surface a checksum of those points, normals and areas
     * @param landmarks some of them, in the shape's frame, which tell a similar object from another one
     */
    public record Mark(int points, int surface, List<Vector3> landmarks) {
        static Mark of(Surface surface) {
            return new Mark(
                    surface.size(),
                    cachedChecksum(surface),
                    IntStream.range(0, LANDMARKS)
                            .map(i -> i * (surface.size() - 1) / (LANDMARKS - 1))
                            .mapToObj(surface::point)
                            .toList());
        }

        /** Whether each landmark is near where the other object has it. */
        public boolean isLike(Mark other) {
            double width = landmarks.stream()
                    .flatMap(one -> landmarks.stream().map(one::minus))
                    .mapToDouble(Vector3::length)
                    .max()
                    .orElseThrow();
            return IntStream.range(0, LANDMARKS)
                    .allMatch(
                            i -> landmarks.get(i).minus(other.landmarks.get(i)).length() <= SIMILAR * width / 2);
        }
    }

    public static final int LANDMARKS = 16;

    /** Of the object's radius: how far a point of a similar object, such as a model's of a plant, may lie. */
    private static final double SIMILAR = 0.15;

    /** Metres from its origin at which a custom shape is probed. */
    private static final double[] PROBES = {0.001, 0.004, 0.016, 0.064, 0.256};

    /** Surfaces and meshes keep theirs, since they can have a million points and many scenes share them. */
    private static final Derived.Key<Integer> CHECKSUM = Derived.key();

    static SceneSignature of(Scene scene, ContactPairs pairs, Linkage linkage) {
        return new SceneSignature(
                scene.objects().stream()
                        .map(object -> Mark.of(object.surface()))
                        .toList(),
                scene.objects().size() == 1
                        ? List.of()
                        : scene.objects().stream().map(RigidObject::name).toList(),
                pairs.rows().stream().map(SceneSignature::ofRow).toList(),
                scene.bodies().stream().map(Body::name).toList(),
                scene.bodies().stream().map(body -> checksum(body.shape())).toList(),
                scene.joints().stream().map(Joint::name).toList(),
                kinematicsOf(linkage, scene.bodies().size()));
    }

    /** With the objects that were at these places, in this order, and the rows that they then have. */
    public SceneSignature withObjectsFrom(List<Integer> places, List<Integer> otherRows) {
        return new SceneSignature(
                places.stream().map(objects::get).toList(),
                places.stream().map(objectNames::get).toList(),
                otherRows,
                names,
                shapes,
                joints,
                kinematics);
    }

    public SceneSignature withJoints(List<String> others) {
        return new SceneSignature(objects, objectNames, rows, names, shapes, others, kinematics);
    }

    public static int ofRow(List<Pair> row) {
        return checksum(
                "row",
                row.stream().flatMapToDouble(pair -> DoubleStream.of(pair.carrier(), cachedChecksum(pair.points()))));
    }

    private static int kinematicsOf(Linkage linkage, int bodies) {
        DoubleStream hinges = linkage.hinges().stream()
                .flatMapToDouble(axis -> DoubleStream.concat(
                        Arrays.stream(axis.offset().toArray()),
                        DoubleStream.of(axis.parent(), axis.turns() ? 1 : 0, axis.gear(), axis.bias())));
        DoubleStream mounts = IntStream.range(0, bodies)
                .boxed()
                .flatMap(body -> linkage.mountOf(body).stream())
                .flatMapToDouble(mount ->
                        DoubleStream.concat(Arrays.stream(mount.offset().toArray()), DoubleStream.of(mount.hinge())));
        return checksum("kinematics", DoubleStream.concat(hinges, mounts));
    }

    public static int cachedChecksum(Surface surface) {
        return Owners.derivedFrom(surface).get(CHECKSUM, () -> checksum(surface));
    }

    private static int checksum(Surface surface) {
        return checksum(
                "surface",
                IntStream.range(0, surface.size())
                        .boxed()
                        .flatMapToDouble(point -> DoubleStream.concat(
                                numbers(surface.point(point), surface.normal(point)),
                                DoubleStream.of(surface.area(point)))));
    }

    private static int checksum(Shape shape) {
        return switch (shape) {
            case Shape.Plane _ -> checksum("plane", DoubleStream.empty());
            case Shape.Sphere(double radius) -> checksum("sphere", DoubleStream.of(radius));
            case Shape.Ellipsoid(Vector3 semiAxes) -> checksum("ellipsoid", numbers(semiAxes));
            case Shape.Box(Vector3 size) -> checksum("box", numbers(size));
            case Shape.Capsule(double radius, double length) -> checksum("capsule", DoubleStream.of(radius, length));
            case Shape.Cylinder(double radius, double length) -> checksum("cylinder", DoubleStream.of(radius, length));
            case Shape.OfMesh(Mesh mesh, int _) ->
                Owners.derivedFrom(mesh).get(CHECKSUM, () -> checksum("mesh", Arrays.stream(mesh.vertices())));
            case Shape.Custom custom -> checksum("custom", probed(custom));
        };
    }

    /** Code has no name that lasts from one run to the next, so it is known by its distances. */
    private static DoubleStream probed(Shape.Custom shape) {
        BodyField field = UserCode.fieldOf(shape);
        DoubleStream distances = Arrays.stream(PROBES)
                .flatMap(reach -> Stream.of(new Vector3(3, 1, 2), new Vector3(-2, 3, -1), new Vector3(1, -2, -3))
                        .mapToDouble(direction -> field.distance(direction.times(reach / 4))));
        return DoubleStream.concat(distances, shape.parameters().stream().mapToDouble(Double::doubleValue));
    }

    private static DoubleStream numbers(Vector3... vectors) {
        return Arrays.stream(vectors).flatMapToDouble(vector -> Arrays.stream(vector.toArray()));
    }

    /** Of floats, which are all that the kernels see, so that rounding in a double does not make another shape. */
    private static int checksum(String kind, DoubleStream numbers) {
        CRC32 crc = new CRC32();
        crc.update(kind.getBytes(US_ASCII));
        ByteBuffer bytes = ByteBuffer.allocate(Float.BYTES);
        numbers.forEachOrdered(
                number -> crc.update(bytes.putFloat(0, (float) number + 0f).array()));
        return (int) crc.getValue();
    }
}
