package org.hydrosoft.host.state;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.CRC32;
import org.hydrosoft.InvalidInputException;
import org.hydrosoft.Vector3;
import org.hydrosoft.host.engine.PointForces;
import org.hydrosoft.host.io.InputFiles;
import org.hydrosoft.host.io.Require;
import org.hydrosoft.host.model.Dimensions;
import org.hydrosoft.host.model.ForceRows;
import org.hydrosoft.host.model.SceneSignature;
import org.hydrosoft.kernels.graph.Address;
import org.hydrosoft.kernels.graph.Slots;
import org.hydrosoft.kernels.rollout.layout.BodySlots;
import org.hydrosoft.kernels.rollout.layout.ObjectSlots;
import org.hydrosoft.kernels.rollout.layout.TrajectorySlots;

/** The bytes of a saved state, as docs/java.md describes them. */
public final class StateFormat {
    public static final int MOST_BYTES = 1 << 30;

    private static final byte[] MAGIC = "HYDROSTA".getBytes(US_ASCII);
    private static final int UNSIGNED_VERSION = 1;
    private static final int VERSION = 3;

    /** So that their forces fit one array. */
    private static final int MOST_POINTS = 1 << 28;

    private static final int HEADER = MAGIC.length + 4 * Integer.BYTES + 6 * Double.BYTES;

    // The fields of the file, in its order, which owes nothing to how the kernels lay out their records.
    private static final List<Slots> OBJECT_FIELDS = List.of(ObjectSlots.POSE, ObjectSlots.DELTA);
    private static final List<Slots> BODY_FIELDS = List.of(BodySlots.POSE, BodySlots.LEVER);

    private static final List<Poses.Hold> HOLDS =
            List.of(Poses.Hold.BY_ORIGIN, Poses.Hold.AS_PLANE, Poses.Hold.ON_LINK);

    private StateFormat() {}

    public static byte[] write(Snapshot state) {
        Poses poses = state.poses();
        SceneSignature signature = state.signature();
        // Only version 1 can do without a signature, so what was read from it is written as it came.
        long numbers = signature == null
                ? (long) state.rows().points() * Address.FORCE
                : state.loaded().size() * (1L + Address.FORCE);
        // Generous, since a row, an object, a body and a joint each take under a kilobyte.
        long room = HEADER
                + 1024L * (state.rows().count() + poses.centresOfMass().size() + poses.jointCount())
                + numbers * Float.BYTES;
        InputFiles.requireArray((double) room, 1, "the state");
        byte[] bytes = new byte[(int) room];
        ByteBuffer out = littleEndian(bytes);
        out.put(MAGIC)
                .putInt(signature == null ? UNSIGNED_VERSION : VERSION)
                .putInt(state.bodyCount())
                .putInt(state.rows().longest())
                .putInt(state.substeps());
        put(out, poses.origin());
        put(out, poses.centresOfMass().getFirst());
        if (signature != null) {
            out.putInt(poses.centresOfMass().size());
            poses.centresOfMass().stream().skip(1).forEach(centre -> put(out, centre));
            IntStream.range(0, state.rows().count()).map(state.rows()::length).forEach(out::putInt);
            out.putInt(poses.jointCount());
        }
        poses.holds().forEach(hold -> out.putInt(HOLDS.indexOf(hold)));
        placesInRun(poses).forEach(place -> out.putFloat(poses.run()[place]));
        if (signature == null) {
            for (float value : state.loaded().dense()) {
                out.putFloat(value);
            }
        } else {
            put(out, state.loaded());
            put(out, signature);
        }
        out.putInt(checksum(bytes, out.position()));
        return Arrays.copyOf(bytes, out.position());
    }

    public static Snapshot read(byte[] bytes, String name) {
        try {
            return parse(bytes);
        } catch (InvalidInputException e) {
            throw new InvalidInputException(name + ": " + e.getMessage(), e);
        } catch (BufferUnderflowException e) {
            throw new InvalidInputException(
                    name + ": it has too few bytes for its counts: it is cut short or damaged", e);
        }
    }

    private static Snapshot parse(byte[] bytes) {
        if (bytes.length < HEADER || !Arrays.equals(bytes, 0, MAGIC.length, MAGIC, 0, MAGIC.length)) {
            throw new InvalidInputException("this is not a saved Hydrosoft state");
        }
        int end = bytes.length - Integer.BYTES;
        ByteBuffer in = littleEndian(bytes).position(MAGIC.length);
        int version = in.getInt();
        if (version < UNSIGNED_VERSION || version > VERSION) {
            throw new InvalidInputException(
                    "its format version is " + version + ", and this Hydrosoft reads versions 1 to " + VERSION);
        }
        if (in.getInt(end) != checksum(bytes, end)) {
            throw new InvalidInputException("its checksum is wrong: it is cut short or damaged");
        }
        InputFiles.requireMemory(2.0 * bytes.length, "the state");
        Snapshot state = contents(in.limit(end), version);
        if (in.hasRemaining()) {
            throw new InvalidInputException("it has " + in.remaining() + " bytes too many: it is damaged");
        }
        for (float value : state.poses().run()) {
            if (!Float.isFinite(value)) {
                throw new InvalidInputException("a pose holds " + value);
            }
        }
        Stream.concat(state.poses().objects().stream(), state.poses().bodies().stream())
                .forEach(Require::nearby);
        return state.checked();
    }

    private static Snapshot contents(ByteBuffer in, int version) {
        boolean signed = version > UNSIGNED_VERSION;
        int bodies = Require.between("the number of bodies", in.getInt(), 1, 1 << 16);
        int points = Require.between("the number of points", in.getInt(), 1, Integer.MAX_VALUE);
        int substeps = Require.between("the number of substeps", in.getInt(), 1, Integer.MAX_VALUE);
        Vector3 origin = vector(in);
        Vector3 first = vector(in);
        int objects = signed ? Require.between("the number of objects", in.getInt(), 1, 1 << 8) : 1;
        List<Vector3> centres = Stream.concat(Stream.of(first), several(objects - 1, () -> vector(in)).stream())
                .toList();
        List<Integer> lengths = several(
                bodies + objects * (objects - 1) / 2,
                () -> signed ? Require.between("a row's points", in.getInt(), 1, points) : points);
        int joints = signed ? Require.between("the number of joints", in.getInt(), 0, 1 << 12) : 0;
        Poses poses = new Poses(
                origin,
                centres,
                several(bodies, () -> HOLDS.get(Require.between("a body's kind", in.getInt(), 0, signed ? 2 : 1))),
                new float[Poses.length(new Dimensions(objects, bodies, joints))]);
        placesInRun(poses).forEach(place -> poses.run()[place] = in.getFloat());
        long total = lengths.stream().mapToLong(length -> length).sum();
        if (total > MOST_POINTS) {
            throw new InvalidInputException("it counts more points than a scene can have: it is damaged");
        }
        ForceRows rows = new ForceRows(lengths);
        return new Snapshot(
                poses,
                forces(in, rows.points(), version),
                rows,
                substeps,
                signed ? signature(in, new Dimensions(objects, bodies, joints), lengths.size(), version) : null);
    }

    private static void put(ByteBuffer out, PointForces forces) {
        out.putInt(forces.size());
        for (int force = 0; force < forces.size(); force++) {
            out.putInt(forces.point(force));
            for (int component = 0; component < Address.FORCE; component++) {
                out.putFloat(forces.value(force, component));
            }
        }
    }

    /** The earlier versions list every point, and so number none. */
    private static PointForces forces(ByteBuffer in, int points, int version) {
        boolean numbered = version == VERSION;
        int count = numbered ? Require.between("the number of forces", in.getInt(), 0, points) : points;
        PointForces.Builder forces = new PointForces.Builder(points);
        float[] force = new float[Address.FORCE];
        for (int i = 0, point = -1; i < count; i++) {
            point = numbered ? Require.between("the point of the next force", in.getInt(), point + 1, points - 1) : i;
            for (int component = 0; component < force.length; component++) {
                force[component] = in.getFloat();
            }
            forces.add(point, force, 0);
        }
        return forces.build();
    }

    private static void put(ByteBuffer out, SceneSignature signature) {
        for (SceneSignature.Mark mark : signature.objects()) {
            out.putInt(mark.points()).putInt(mark.surface());
            mark.landmarks().forEach(landmark -> put(out, landmark));
        }
        signature.rows().forEach(out::putInt);
        signature.shapes().forEach(out::putInt);
        out.putInt(signature.kinematics());
        out.putInt(signature.objectNames().size());
        Stream.of(signature.names(), signature.joints(), signature.objectNames())
                .flatMap(List::stream)
                .map(name -> name.getBytes(UTF_8))
                .forEach(name -> out.putInt(name.length).put(name));
    }

    private static SceneSignature signature(ByteBuffer in, Dimensions sizes, int rows, int version) {
        int objects = sizes.objects();
        int bodies = sizes.bodies();
        List<SceneSignature.Mark> marks = several(
                objects,
                () -> new SceneSignature.Mark(
                        in.getInt(), in.getInt(), several(SceneSignature.LANDMARKS, () -> vector(in))));
        List<Integer> ofRows = several(rows, in::getInt);
        List<Integer> shapes = several(bodies, in::getInt);
        int kinematics = in.getInt();
        int named = version == VERSION ? in.getInt() : 0;
        if (named != 0 && named != objects) {
            throw new InvalidInputException("it names " + named + " of its " + objects + " objects: it is damaged");
        }
        List<String> names = several(bodies, () -> name(in));
        List<String> joints = several(sizes.joints(), () -> name(in));
        List<String> objectNames = several(named, () -> name(in));
        if (Set.copyOf(objectNames).size() < objectNames.size()) {
            throw new InvalidInputException("two of its objects have one name: it is damaged");
        }
        return new SceneSignature(marks, objectNames, ofRows, names, shapes, joints, kinematics);
    }

    private static String name(ByteBuffer in) {
        byte[] name = new byte[Require.between("the length of a name", in.getInt(), 0, in.remaining())];
        in.get(name);
        return new String(name, UTF_8);
    }

    /** For each number of the poses in the file, where {@link Poses#run()} has it. */
    private static IntStream placesInRun(Poses poses) {
        return Stream.of(
                        IntStream.range(0, poses.centresOfMass().size())
                                .flatMap(object ->
                                        places(OBJECT_FIELDS, ObjectSlots.STATE, Poses.placeOfObject(object))),
                        IntStream.range(0, TrajectorySlots.ORIGIN.count()),
                        IntStream.range(0, poses.holds().size())
                                .flatMap(body -> places(BODY_FIELDS, BodySlots.STATE, poses.placeOfBody(body))),
                        IntStream.range(poses.placeOfJoints(), poses.run().length))
                .flatMapToInt(places -> places);
    }

    private static IntStream places(List<Slots> fields, Slots record, int start) {
        return fields.stream()
                .flatMapToInt(field -> IntStream.range(0, field.count()).map(i -> start + field.offsetIn(record) + i));
    }

    private static <T> List<T> several(int count, Supplier<T> next) {
        return IntStream.range(0, count).mapToObj(_ -> next.get()).toList();
    }

    private static void put(ByteBuffer out, Vector3 vector) {
        out.putDouble(vector.x()).putDouble(vector.y()).putDouble(vector.z());
    }

    private static Vector3 vector(ByteBuffer in) {
        return new Vector3(in.getDouble(), in.getDouble(), in.getDouble());
    }

    private static ByteBuffer littleEndian(byte[] bytes) {
        return ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
    }

    private static int checksum(byte[] bytes, int length) {
        CRC32 crc = new CRC32();
        crc.update(bytes, 0, length);
        return (int) crc.getValue();
    }
}
