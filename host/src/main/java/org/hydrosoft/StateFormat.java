package org.hydrosoft;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.zip.CRC32;
import org.hydrosoft.host.io.InputFiles;
import org.hydrosoft.kernels.graph.Address;

/** The bytes of a saved state, as docs/java.md describes them. */
final class StateFormat {
    static final int MOST_BYTES = 1 << 30;

    private static final byte[] MAGIC = "HYDROSTA".getBytes(US_ASCII);
    private static final int VERSION = 1;
    private static final int HEADER = MAGIC.length + 4 * Integer.BYTES + 6 * Double.BYTES;

    private StateFormat() {}

    static byte[] write(State state) {
        Poses poses = state.poses;
        ByteBuffer out = ByteBuffer.allocate(Math.toIntExact(sizeOf(state.bodyCount(), state.pointCount())))
                .order(ByteOrder.LITTLE_ENDIAN);
        out.put(MAGIC)
                .putInt(VERSION)
                .putInt(state.bodyCount())
                .putInt(state.pointCount())
                .putInt(state.substeps);
        for (Vector3 vector : List.of(poses.origin(), poses.centreOfMass())) {
            out.putDouble(vector.x()).putDouble(vector.y()).putDouble(vector.z());
        }
        poses.planes().forEach(plane -> out.putInt(plane ? 1 : 0));
        out.asFloatBuffer().put(poses.run()).put(state.forces);
        return out.putInt(out.capacity() - Integer.BYTES, checksum(out.array())).array();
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
        ByteBuffer in = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN).position(MAGIC.length);
        int version = in.getInt();
        if (version != VERSION) {
            throw new InvalidInputException(
                    "its format version is " + version + ", and this Hydrosoft reads version " + VERSION);
        }
        int bodies = Require.between("the number of bodies", in.getInt(), 0, 1 << 16);
        int points = Require.between("the number of points", in.getInt(), 1, Integer.MAX_VALUE);
        int substeps = Require.between("the number of substeps", in.getInt(), 1, Integer.MAX_VALUE);
        if (bytes.length != sizeOf(bodies, points)) {
            throw new InvalidInputException("it has " + bytes.length + " bytes, but " + bodies + " bodies and " + points
                    + " points take " + sizeOf(bodies, points) + ": it is cut short or damaged");
        }
        if (in.getInt(bytes.length - Integer.BYTES) != checksum(bytes)) {
            throw new InvalidInputException("its checksum is wrong: it is damaged");
        }
        InputFiles.requireMemory(2.0 * bytes.length, "the state");
        Vector3 origin = new Vector3(in.getDouble(), in.getDouble(), in.getDouble());
        Vector3 centreOfMass = new Vector3(in.getDouble(), in.getDouble(), in.getDouble());
        List<Boolean> planes = new ArrayList<>();
        for (int body = 0; body < bodies; body++) {
            planes.add(in.getInt() != 0);
        }
        float[] run = new float[Poses.length(bodies)];
        float[] forces = new float[bodies * points * Address.FORCE];
        in.asFloatBuffer().get(run).get(forces);
        return checked(new State(new Poses(origin, centreOfMass, List.copyOf(planes), run), forces, points, substeps));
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

    private static long sizeOf(int bodies, int points) {
        return HEADER + (bodies + Poses.length(bodies) + (long) bodies * points * Address.FORCE + 1) * Float.BYTES;
    }

    private static int checksum(byte[] bytes) {
        CRC32 crc = new CRC32();
        crc.update(bytes, 0, bytes.length - Integer.BYTES);
        return (int) crc.getValue();
    }
}
