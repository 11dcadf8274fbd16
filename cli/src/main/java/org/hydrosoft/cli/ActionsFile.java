package org.hydrosoft.cli;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.util.Arrays;
import org.hydrosoft.Body;
import org.hydrosoft.InvalidInputException;
import org.hydrosoft.Scene;
import org.hydrosoft.host.io.InputFiles;
import org.hydrosoft.host.io.Npy;
import org.hydrosoft.host.io.Npz;
import org.hydrosoft.host.io.NumpyArray;
import org.hydrosoft.host.model.Dimensions;
import org.hydrosoft.host.model.Model;
import org.jspecify.annotations.Nullable;

/** The actions that {@code rollout} is given, with the bodies' and the joints' joined as a {@link Batch} takes them. */
@SuppressWarnings("ArrayRecordComponent") // It is never compared.
record ActionsFile(int size, int horizon, float[] actions) {
    static final String OF_BODIES = "actions";
    static final String OF_JOINTS = "joint_actions";

    static ActionsFile read(Path file, Scene scene) {
        if (!Npz.isArchive(file)) {
            return of(file, scene, Npy.read(file), null);
        }
        try (Npz archive = Npz.open(file)) {
            boolean hasJoints = archive.has(OF_JOINTS);
            return of(
                    file,
                    scene,
                    hasJoints && !archive.has(OF_BODIES) ? null : archive.get(OF_BODIES),
                    hasJoints ? archive.get(OF_JOINTS) : null);
        }
    }

    private static ActionsFile of(Path file, Scene scene, @Nullable NumpyArray bodies, @Nullable NumpyArray joints) {
        Dimensions sizes = Model.of(scene).sizes();
        int[] shape = requireNonNull(bodies == null ? joints : bodies).shape();
        if (bodies != null
                && (shape.length != 4 || shape[2] != sizes.bodies() || shape[3] != Dimensions.TWIST || shape[0] == 0)) {
            throw new InvalidInputException(file + ": the actions have shape " + bodies.shapeText()
                    + ", but this scene needs (B, K, " + sizes.bodies()
                    + ", 6): B >= 1 trajectories, K steps, the bodies "
                    + scene.bodies().stream().map(Body::name).toList() + ", and a translation and a rotation vector"
                    + (sizes.joints() > 0 ? ". The joints' go in an .npz, as '" + OF_JOINTS + "'" : ""));
        }
        if (joints != null
                && (shape.length < 3
                        || shape[0] == 0
                        || !Arrays.equals(joints.shape(), new int[] {shape[0], shape[1], sizes.joints()}))) {
            throw new InvalidInputException(file + ": '" + OF_JOINTS + "' has shape " + joints.shapeText()
                    + ", but this scene needs (" + (bodies == null ? "B, K" : shape[0] + ", " + shape[1]) + ", "
                    + sizes.joints() + "): B >= 1 trajectories, K steps, and the joints " + scene.jointNames());
        }
        long steps = (long) shape[0] * shape[1];
        InputFiles.requireArray((double) steps * sizes.action(), Float.BYTES, file + ": this rollout");
        return new ActionsFile(
                shape[0],
                shape[1],
                sizes.joined(
                        bodies == null
                                ? new float[sizes.joints() == 0 ? (int) steps * sizes.twists() : 0]
                                : bodies.floats(),
                        joints == null ? new float[0] : joints.floats(),
                        steps));
    }
}
