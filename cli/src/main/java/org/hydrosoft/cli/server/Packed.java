package org.hydrosoft.cli.server;

import com.google.protobuf.ByteString;
import com.google.protobuf.UnsafeByteOperations;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hydrosoft.InvalidInputException;
import org.hydrosoft.Pose;
import org.hydrosoft.Scene;
import org.hydrosoft.State;
import org.hydrosoft.host.io.QuaternionHints;
import org.hydrosoft.host.model.Dimensions;
import org.hydrosoft.host.model.Model;

/** Arrays, poses and states as the protocol packs them. */
final class Packed {
    private static final int POSE = Dimensions.POSE;

    private Packed() {}

    static float[] floats(ByteString bytes, String name) {
        float[] values = new float[count(bytes, Float.BYTES, name, "float32 numbers")];
        view(bytes).asFloatBuffer().get(values);
        return values;
    }

    static double[] doubles(ByteString bytes, String name) {
        double[] values = new double[count(bytes, Double.BYTES, name, "float64 numbers")];
        view(bytes).asDoubleBuffer().get(values);
        return values;
    }

    static double[] doubles(List<Double> values) {
        return values.stream().mapToDouble(Double::doubleValue).toArray();
    }

    static int[] ints(ByteString bytes, String name) {
        int[] values = new int[count(bytes, Integer.BYTES, name, "int32 numbers")];
        view(bytes).asIntBuffer().get(values);
        return values;
    }

    /** The first quaternion that is far from unit length, if any, becomes a warning of the call. */
    static List<Pose> poses(ByteString bytes, String name, Call call) {
        int count = count(bytes, POSE * Double.BYTES, name, "poses of seven float64 numbers");
        double[] values = doubles(bytes, name);
        try {
            IntStream.range(0, count)
                    .mapToObj(i -> QuaternionHints.warning(values, i * POSE + 3)
                            .map(doubt -> name + (count > 1 ? "[" + i + "]" : "") + ": " + doubt))
                    .flatMap(Optional::stream)
                    .findFirst()
                    .ifPresent(call::warn);
            return IntStream.range(0, count)
                    .mapToObj(i -> Pose.of(values, i * POSE))
                    .toList();
        } catch (InvalidInputException refusal) {
            throw new InvalidInputException(name + ": " + refusal.getMessage(), refusal);
        }
    }

    static Pose pose(ByteString bytes, String name, Call call) {
        List<Pose> poses = poses(bytes, name, call);
        if (poses.size() != 1) {
            throw new InvalidInputException(name + " must be one pose, but has " + poses.size());
        }
        return poses.getFirst();
    }

    /** Every object's pose, where the first one's alone may stand for all. */
    static List<Pose> objectPoses(ByteString all, ByteString first, List<Pose> others, Call call) {
        if (!all.isEmpty() && !first.isEmpty()) {
            throw new InvalidInputException("give object_pose or object_poses, not both");
        }
        if (!all.isEmpty()) {
            return poses(all, "object_poses", call);
        }
        return first.isEmpty()
                ? others
                : Stream.concat(
                                Stream.of(pose(first, "object_pose", call)),
                                others.stream().skip(1))
                        .toList();
    }

    /** Goals by the objects' names, as goals by their places. */
    static Map<Integer, List<Pose>> objectGoals(Map<String, ByteString> goals, Scene scene, Call call) {
        Map<Integer, List<Pose>> placed = new HashMap<>();
        goals.forEach(
                (name, bytes) -> placed.put(scene.objectIndex(name), poses(bytes, "the goal of '" + name + "'", call)));
        return placed;
    }

    /** So many actions, from the bodies' part and the joints'. */
    static float[] actions(ByteString ofBodies, ByteString ofJoints, long count, Scene scene) {
        return Model.of(scene)
                .sizes()
                .joined(floats(ofBodies, "actions"), floats(ofJoints, "joint_actions"), Math.max(0, count));
    }

    /** The same, where the arrays' lengths say how many. */
    static float[] actions(ByteString ofBodies, ByteString ofJoints, Scene scene) {
        Dimensions sizes = Model.of(scene).sizes();
        return actions(
                ofBodies,
                ofJoints,
                Math.max(ofBodies.size() / sizes.twists(), ofJoints.size() / Math.max(1, sizes.joints())) / Float.BYTES,
                scene);
    }

    /** Targets that are not given are the positions. */
    static double[] targets(ByteString targets, double[] positions) {
        return targets.isEmpty() ? positions : doubles(targets, "joint_target");
    }

    static State state(ByteString bytes) {
        return State.fromBytes(bytes.toByteArray());
    }

    static ByteString of(float[] values) {
        return filled(values.length, Float.BYTES, out -> out.asFloatBuffer().put(values));
    }

    static ByteString of(double[] values) {
        return filled(values.length, Double.BYTES, out -> out.asDoubleBuffer().put(values));
    }

    static ByteString of(int[] values) {
        return filled(values.length, Integer.BYTES, out -> out.asIntBuffer().put(values));
    }

    static ByteString of(List<Pose> poses) {
        return of(poses.stream()
                .flatMapToDouble(pose -> Arrays.stream(pose.toArray()))
                .toArray());
    }

    static org.hydrosoft.cli.server.v1.State of(State state) {
        return org.hydrosoft.cli.server.v1.State.newBuilder()
                .setData(UnsafeByteOperations.unsafeWrap(state.toBytes()))
                .setObjectPose(of(state.objectPose().toArray()))
                .setObjectPoses(of(state.objectPoses()))
                .setBodyPoses(of(state.bodyPoses()))
                .setJointPosition(of(state.jointPositions()))
                .setJointTarget(of(state.jointTargets()))
                .build();
    }

    /** Refuses, before it is computed, a reply that no protobuf library could read. */
    static double requireReply(double bytes) {
        if (bytes > 2e9) {
            throw Refusals.exhausted("the reply would pass the limit of 2 GB: use smaller batches, or ask for less");
        }
        return bytes;
    }

    private static int count(ByteString bytes, int each, String name, String what) {
        if (bytes.size() % each != 0) {
            throw new InvalidInputException(name + " has " + bytes.size() + " bytes, which are not whole " + what);
        }
        return bytes.size() / each;
    }

    private static ByteBuffer view(ByteString bytes) {
        return bytes.asReadOnlyByteBuffer().order(ByteOrder.LITTLE_ENDIAN);
    }

    private static ByteString filled(int count, int each, Consumer<ByteBuffer> fill) {
        byte[] bytes = new byte[Math.multiplyExact(count, each)];
        fill.accept(ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN));
        return UnsafeByteOperations.unsafeWrap(bytes);
    }
}
