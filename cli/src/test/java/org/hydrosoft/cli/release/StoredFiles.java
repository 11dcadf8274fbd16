package org.hydrosoft.cli.release;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.hydrosoft.Backend;
import org.hydrosoft.Batch;
import org.hydrosoft.Compute;
import org.hydrosoft.Output;
import org.hydrosoft.Rollouts;
import org.hydrosoft.Scene;
import org.hydrosoft.Simulator;
import org.hydrosoft.State;
import org.hydrosoft.cli.Main;
import org.hydrosoft.host.io.Npz;
import org.hydrosoft.host.io.NumpyArray;
import org.hydrosoft.host.model.Dimensions;
import org.hydrosoft.host.model.Model;

/** How results come from stored files. A release and every later version both go through here. */
final class StoredFiles {
    static final String ACTIONS = "actions";
    static final String JOINT_ACTIONS = "joint_actions";
    static final String STORED_FORCE = "stored_force";

    /** It gives the vector backend's bits, with no warm-up. */
    private static final Compute SCALAR = Compute.DEFAULT.withBackend(Backend.SCALAR);

    private StoredFiles() {}

    /** The entries of a folder whose names end in this way, in order. */
    static List<Path> list(Path folder, String ending) throws IOException {
        try (Stream<Path> files = Files.list(folder)) {
            return files.filter(file -> file.toString().endsWith(ending))
                    .sorted()
                    .toList();
        }
    }

    /** A stored file's name up to the first dot, which is the name of its scene. */
    static String sceneName(Path file) {
        return file.getFileName().toString().replaceFirst("\\..*", "");
    }

    static Map<String, NumpyArray> arrays(Path file) {
        Map<String, NumpyArray> arrays = new LinkedHashMap<>();
        try (Npz archive = Npz.open(file)) {
            archive.names().forEach(name -> arrays.put(name, archive.get(name)));
        }
        return arrays;
    }

    /** Runs a command, and throws its message if it fails. */
    static void command(Object... arguments) {
        StringWriter messages = new StringWriter();
        String[] words = Arrays.stream(arguments).map(String::valueOf).toArray(String[]::new);
        if (Main.run(new PrintWriter(messages), new PrintWriter(messages), words) != 0) {
            throw new IllegalStateException(String.join(" ", words) + ": " + messages);
        }
    }

    /**
     * Runs {@code rollout} as the result's name says: SCENE.LAW.npz under that law, SCENE.npz with every output. Points
     * that the engine chooses are no part of a promise, so their forces are left out.
     */
    static void rollOut(Path scene, Path actions, Path result) {
        String[] name = result.getFileName().toString().split("\\.", -1);
        Stream<String> options = name.length > 2
                ? Stream.of("--model", name[1])
                : Scene.load(scene).automaticContact()
                        ? Stream.of("--gradient", "reverse")
                        : Stream.of("--gradient", "reverse", "--forces");
        command(Stream.concat(
                        Stream.of("rollout", scene, "--actions", actions, "--out", result, "--backend", "scalar"),
                        options)
                .toArray());
    }

    /** The one trajectory whose actions are among these arrays. */
    static Batch batch(Scene scene, Map<String, NumpyArray> arrays) {
        NumpyArray ofBodies = arrays.get(ACTIONS);
        int steps = ofBodies.shape()[1];
        float[] ofJoints =
                arrays.containsKey(JOINT_ACTIONS) ? arrays.get(JOINT_ACTIONS).floats() : new float[0];
        return Batch.of(Model.of(scene).sizes().joined(ofBodies.floats(), ofJoints, steps), 1, steps)
                .withOutputs(Output.POSES, Output.WRENCHES, Output.STATES);
    }

    static Rollouts simulate(Scene scene, Batch batch) {
        try (Simulator simulator = Simulator.of(scene, SCALAR)) {
            return simulator.rollout(batch);
        }
    }

    /** The poses, wrenches and joints of one trajectory, named as in the files that commands write. */
    static Map<String, NumpyArray> motion(Scene scene, Rollouts rollouts) {
        int states = rollouts.horizon() + 1;
        Dimensions sizes = Model.of(scene).sizes();
        Map<String, NumpyArray> arrays = new LinkedHashMap<>();
        arrays.put("object_pose", NumpyArray.of(rollouts.objectPoses(), 1, states, 7));
        arrays.put("body_pose", NumpyArray.of(rollouts.bodyPoses(), 1, states, sizes.bodies(), 7));
        arrays.put("wrench", NumpyArray.of(rollouts.wrenches(), 1, states, sizes.bodies(), 6));
        if (sizes.objects() > 1) {
            arrays.put("object_poses", NumpyArray.of(rollouts.allObjectPoses(), 1, states, sizes.objects(), 7));
            arrays.put(
                    "object_wrenches",
                    NumpyArray.of(rollouts.objectWrenches(), 1, states, sizes.objects(), sizes.bodies(), 6));
        }
        if (sizes.joints() > 0) {
            arrays.put("joint_position", NumpyArray.of(rollouts.jointPositions(), 1, states, sizes.joints()));
            arrays.put("joint_effort", NumpyArray.of(rollouts.jointEfforts(), 1, states, sizes.joints()));
        }
        return arrays;
    }

    /** What a state file holds, and the motion that follows it under the actions among these arrays. */
    static Map<String, NumpyArray> resume(Scene scene, Path stateFile, Map<String, NumpyArray> actions) {
        State state = State.load(stateFile);
        float[] forces = new float[state.bodyCount() * state.pointCount() * 4];
        int at = 0;
        for (int body = 0; body < state.bodyCount(); body++) {
            for (int point = 0; point < state.pointCount(); point++) {
                forces[at++] = (float) state.normalForce(body, point);
                for (double shear : state.shear(body, point).toArray()) {
                    forces[at++] = (float) shear;
                }
            }
        }
        Map<String, NumpyArray> arrays =
                motion(scene, simulate(scene, batch(scene, actions).withStart(state)));
        arrays.put(STORED_FORCE, NumpyArray.of(forces, state.bodyCount(), state.pointCount(), 4));
        Stream.of(ACTIONS, JOINT_ACTIONS)
                .filter(actions::containsKey)
                .forEach(name -> arrays.put(name, actions.get(name)));
        return arrays;
    }
}
