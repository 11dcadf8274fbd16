package org.hydrosoft;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.CRC32;
import org.hydrosoft.host.io.InputFiles;
import org.hydrosoft.kernels.graph.Address;
import org.hydrosoft.kernels.graph.Slots;
import org.hydrosoft.kernels.rollout.Each;
import org.hydrosoft.kernels.rollout.Own;

/** The bytes of a saved state, as docs/java.md describes them. */
final class StateFormat {
    static final int MOST_BYTES = 1 << 30;

    private static final byte[] MAGIC = "HYDROSTA".getBytes(US_ASCII);
    private static final int UNSIGNED_VERSION = 1;
    private static final int VERSION = 2;
    private static final int HEADER = MAGIC.length + 4 * Integer.BYTES + 6 * Double.BYTES;

    // The fields of the file, in its order, which owes nothing to how the kernels lay out their records.
    private static final List<Slots> OBJECT_FIELDS = List.of(Own.POSE, Own.DELTA, Own.ORIGIN);
    private static final List<Slots> BODY_FIELDS = List.of(Each.POSE, Each.LEVER);

    private StateFormat() {}

    /** A state that came from version 1 goes back to it, since nothing more is known of it. */
    static byte[] write(State state) {
        Poses poses = state.poses;
        byte[] signature = state.signature == null ? new byte[0] : bytesOf(state.signature);
        byte[] bytes = new byte[Math.toIntExact(sizeOf(state.bodyCount(), state.pointCount(), signature.length))];
        ByteBuffer out = littleEndian(bytes);
        out.put(MAGIC)
                .putInt(state.signature == null ? UNSIGNED_VERSION : VERSION)
                .putInt(state.bodyCount())
                .putInt(state.pointCount())
                .putInt(state.substeps);
        put(out, poses.origin());
        put(out, poses.centreOfMass());
        poses.planes().forEach(plane -> out.putInt(plane ? 1 : 0));
        placesInRun(state.bodyCount()).forEach(place -> out.putFloat(poses.run()[place]));
        out.asFloatBuffer().put(state.forces);
        out.position(out.position() + state.forces.length * Float.BYTES).put(signature);
        out.putInt(checksum(bytes));
        return bytes;
    }

    static State read(byte[] bytes, String name) {
        try {
            return parse(bytes);
        } catch (InvalidInputException e) {
            throw new InvalidInputException(name + ": " + e.getMessage(), e);
        }
    }

    private static State parse(byte[] bytes) {
        if (bytes.length < HEADER || !Arrays.equals(bytes, 0, MAGIC.length, MAGIC, 0, MAGIC.length)) {
            throw new InvalidInputException("this is not a saved Hydrosoft state");
        }
        ByteBuffer in = littleEndian(bytes).position(MAGIC.length);
        int version = in.getInt();
        if (version != VERSION && version != UNSIGNED_VERSION) {
            throw new InvalidInputException(
                    "its format version is " + version + ", and this Hydrosoft reads versions 1 to " + VERSION);
        }
        int bodies = Require.between("the number of bodies", in.getInt(), 0, 1 << 16);
        int points = Require.between("the number of points", in.getInt(), 1, Integer.MAX_VALUE);
        int substeps = Require.between("the number of substeps", in.getInt(), 1, Integer.MAX_VALUE);
        long size = sizeOf(bodies, points, version == VERSION ? signatureSize(bodies) : 0);
        // Only the names make version 2 longer.
        if (bytes.length < size || (version == UNSIGNED_VERSION && bytes.length > size)) {
            throw new InvalidInputException("it has " + bytes.length + " bytes, but " + bodies + " bodies and " + points
                    + " points take " + size + ": it is cut short or damaged");
        }
        if (in.getInt(bytes.length - Integer.BYTES) != checksum(bytes)) {
            throw new InvalidInputException("its checksum is wrong: it is cut short or damaged");
        }
        InputFiles.requireMemory(2.0 * bytes.length, "the state");
        Vector3 origin = vector(in);
        Vector3 centreOfMass = vector(in);
        List<Boolean> planes = new ArrayList<>();
        for (int body = 0; body < bodies; body++) {
            planes.add(in.getInt() != 0);
        }
        float[] run = new float[Poses.length(bodies)];
        float[] forces = new float[bodies * points * Address.FORCE];
        placesInRun(bodies).forEach(place -> run[place] = in.getFloat());
        in.asFloatBuffer().get(forces);
        in.position(in.position() + forces.length * Float.BYTES).limit(bytes.length - Integer.BYTES);
        Poses poses = new Poses(origin, centreOfMass, List.copyOf(planes), run);
        return checked(new State(poses, forces, points, substeps, version == VERSION ? signature(in, bodies) : null));
    }

    private static byte[] bytesOf(SceneSignature signature) {
        List<byte[]> names =
                signature.names().stream().map(name -> name.getBytes(UTF_8)).toList();
        byte[] bytes = new byte
                [signatureSize(names.size())
                        + names.stream().mapToInt(name -> name.length).sum()];
        ByteBuffer out = littleEndian(bytes);
        out.putInt(signature.surface());
        signature.landmarks().forEach(landmark -> put(out, landmark));
        signature.shapes().forEach(out::putInt);
        names.forEach(name -> out.putInt(name.length));
        names.forEach(out::put);
        return bytes;
    }

    private static SceneSignature signature(ByteBuffer in, int bodies) {
        int surface = in.getInt();
        List<Vector3> landmarks = Stream.generate(() -> vector(in))
                .limit(SceneSignature.LANDMARKS)
                .toList();
        List<Integer> shapes = Stream.generate(in::getInt).limit(bodies).toList();
        List<String> names = new ArrayList<>();
        for (int length : Stream.generate(in::getInt).limit(bodies).toList()) {
            byte[] name = new byte[Require.between("the length of a body's name", length, 0, in.remaining())];
            in.get(name);
            names.add(new String(name, UTF_8));
        }
        if (in.hasRemaining()) {
            throw new InvalidInputException("it has " + in.remaining() + " bytes too many: it is damaged");
        }
        return new SceneSignature(surface, landmarks, List.copyOf(names), shapes);
    }

    /** For each number of the poses in the file, where {@link Poses#run()} has it. */
    private static IntStream placesInRun(int bodies) {
        return IntStream.concat(
                places(OBJECT_FIELDS, Own.STATE),
                IntStream.range(0, bodies)
                        .flatMap(body -> places(BODY_FIELDS, Each.STATE).map(place -> Poses.length(body) + place)));
    }

    private static IntStream places(List<Slots> fields, Slots record) {
        return fields.stream()
                .flatMapToInt(field -> IntStream.range(0, field.count())
                        .map(i -> field.at(i).slot() - record.first().slot()));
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

    private static State checked(State state) {
        for (float value : state.poses.run()) {
            if (!Float.isFinite(value)) {
                throw new InvalidInputException("a pose holds " + value);
            }
        }
        Require.nearby(state.objectPose());
        state.bodyPoses().forEach(Require::nearby);
        return state.withForces(state.forces);
    }

    private static long sizeOf(int bodies, int points, int signature) {
        long numbers = bodies + placesInRun(bodies).count() + (long) bodies * points * Address.FORCE;
        return HEADER + numbers * Float.BYTES + signature + Integer.BYTES;
    }

    /** Without the names' text. */
    private static int signatureSize(int bodies) {
        return Integer.BYTES + SceneSignature.LANDMARKS * 3 * Double.BYTES + bodies * 2 * Integer.BYTES;
    }

    private static int checksum(byte[] bytes) {
        CRC32 crc = new CRC32();
        crc.update(bytes, 0, bytes.length - Integer.BYTES);
        return (int) crc.getValue();
    }
}
