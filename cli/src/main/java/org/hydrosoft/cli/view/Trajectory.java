package org.hydrosoft.cli.view;

import java.nio.file.Path;
import java.util.Arrays;
import org.hydrosoft.InvalidInputException;
import org.hydrosoft.Pose;
import org.hydrosoft.Vector3;
import org.hydrosoft.host.engine.Moves;
import org.hydrosoft.host.io.Npz;
import org.hydrosoft.host.io.NumpyArray;
import org.hydrosoft.host.model.Dimensions;

/** One trajectory of a rollout's result file. */
final class Trajectory {
    private static final String STATUS = "status";
    private static final int TWIST = Dimensions.TWIST;

    final String name;
    final int index;
    final int steps;
    final boolean failed;

    private final Dimensions sizes;
    private final float[] actions;
    private final double[] objectPoses;
    private final float[] wrenches;

    Trajectory(Path file, int index, Dimensions sizes) {
        this.index = index;
        this.sizes = sizes;
        int bodies = sizes.bodies();
        name = file + ", trajectory " + index;
        try (Npz archive = Npz.open(file)) {
            Reader reader = new Reader(file, archive, index);
            objectPoses = reader.doubles(Recording.OBJECT_POSE, "B, K + 1, 7");
            steps = reader.layout.sizeOf("K + 1") - 1;
            double[] bodyPoses = reader.doubles(Recording.BODY_POSE, "B, K + 1, M, 7");
            if (reader.layout.sizeOf("M") != bodies || steps < 1) {
                throw new InvalidInputException(
                        steps < 1
                                ? file + ": the trajectories have no steps"
                                : file + ": the rollout has " + reader.layout.sizeOf("M")
                                        + " bodies, but the scene has " + bodies);
            }
            reader.layout.with("K", steps);
            wrenches = reader.floats(Recording.WRENCH, "B, K + 1, M, 6");
            failed = archive.has(STATUS) && reader.floats(STATUS, "B")[0] != 0;
            float[] twists = archive.has(Recording.ACTIONS)
                    ? reader.floats(Recording.ACTIONS, "B, K, M, 6")
                    : motionOf(bodyPoses, bodies);
            reader.layout.with("J", sizes.joints());
            actions = sizes.joined(
                    twists,
                    sizes.joints() == 0 ? new float[0] : reader.floats(Recording.JOINT_ACTIONS, "B, K, J"),
                    steps);
        }
    }

    /** Reads the arrays one at a time, and keeps one trajectory of each. */
    private static final class Reader {
        final Layout layout = new Layout();
        private final Path file;
        private final Npz archive;
        private final int index;

        Reader(Path file, Npz archive, int index) {
            this.file = file;
            this.archive = archive;
            this.index = index;
        }

        double[] doubles(String name, String shape) {
            double[] all = checked(name, shape).doubles();
            int length = all.length / layout.sizeOf("B");
            return Arrays.copyOfRange(all, index * length, (index + 1) * length);
        }

        float[] floats(String name, String shape) {
            float[] all = checked(name, shape).floats();
            int length = all.length / layout.sizeOf("B");
            return Arrays.copyOfRange(all, index * length, (index + 1) * length);
        }

        private NumpyArray checked(String name, String shape) {
            NumpyArray array = archive.get(name);
            try {
                layout.require(name, array, shape);
            } catch (InvalidInputException misfit) {
                throw new InvalidInputException(file + ": " + misfit.getMessage(), misfit);
            }
            int size = layout.sizeOf("B");
            if (index < 0 || index >= size) {
                throw new InvalidInputException(
                        file + ": there is no trajectory " + index + "; the file holds " + size + ", numbered from 0");
            }
            return array;
        }
    }

    /** The actions of some steps, from the first. */
    float[] actions(int from, int to) {
        return Arrays.copyOfRange(actions, from * sizes.action(), to * sizes.action());
    }

    double[] objectPose(int frame) {
        return Arrays.copyOfRange(objectPoses, frame * Recording.POSE, (frame + 1) * Recording.POSE);
    }

    Vector3 force(int frame, int body) {
        int at = (frame * sizes.bodies() + body) * TWIST;
        return new Vector3(wrenches[at], wrenches[at + 1], wrenches[at + 2]);
    }

    /** Bodies go exactly where they are sent, so their poses give the actions that a file leaves out. */
    private static float[] motionOf(double[] poses, int bodies) {
        float[] actions = new float[(poses.length / Recording.POSE - bodies) * TWIST];
        Arrays.fill(actions, Float.NaN);
        for (int i = 0; i < actions.length / TWIST; i++) {
            int before = i * Recording.POSE;
            int after = (i + bodies) * Recording.POSE;
            if (Recording.isPose(poses, before) && Recording.isPose(poses, after)) {
                Moves.write(Pose.of(poses, before), Pose.of(poses, after), actions, i * TWIST);
            }
        }
        return actions;
    }
}
