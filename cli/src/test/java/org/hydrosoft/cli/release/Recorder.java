package org.hydrosoft.cli.release;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.hydrosoft.ContactLaw;
import org.hydrosoft.Scene;
import org.hydrosoft.host.io.Names;
import org.hydrosoft.host.io.Npz;
import org.hydrosoft.host.io.NumpyArray;
import org.hydrosoft.host.model.Dimensions;
import org.hydrosoft.host.model.Model;
import org.hydrosoft.host.scene.ActionBounds;
import org.hydrosoft.host.scene.Workload;

/** Records the Hydrosoft on the class path. scripts/record-release runs this source against a release's jars. */
final class Recorder {
    private static final int STEPS = 3;

    /** Formats change from one release to the next, so every release saves these again. */
    private static final List<String> STATES =
            List.of("mesh-object", "point-list", "meshes", "parts", "rigid-joints", "sprung-joints");

    private static final List<String> EPISODES = List.of("mesh-object", "parts", "sprung-joints");

    private final Path record;
    private final Path scratch;

    private Recorder(Path record, Path scratch) {
        this.record = record;
        this.scratch = scratch;
    }

    /** Takes the folder of scenes, the folder to fill, and a scratch folder. */
    public static void main(String[] args) throws IOException, ClassNotFoundException {
        Path scenes = Path.of(args[0]);
        Path record = Path.of(args[1]);
        JavaPromises.current().write(record.resolve("java.json"));
        CommandPromises.current().write(record.resolve("commands.json"));
        ProtocolPromises.current().write(record.resolve("protocol.json"));
        Recorder recorder = new Recorder(record, Path.of(args[2]));
        List<String> known = recordedBeside(scenes);
        for (Path scene : StoredFiles.list(scenes, ".yaml")) {
            if (!known.contains(StoredFiles.sceneName(scene))) {
                recorder.rollouts(scene);
            }
        }
        for (String name : STATES) {
            recorder.state(scenes.resolve(name + ".yaml"));
        }
        for (String name : EPISODES) {
            recorder.episode(scenes.resolve(name + ".yaml"));
        }
    }

    /** The scenes whose rollouts an earlier release has stored. */
    private static List<String> recordedBeside(Path scenes) throws IOException {
        try (var files = Files.walk(scenes.toAbsolutePath().getParent())) {
            return files.filter(file -> file.getParent().endsWith("rollouts"))
                    .map(StoredFiles::sceneName)
                    .toList();
        }
    }

    private void rollouts(Path scene) throws IOException {
        String name = StoredFiles.sceneName(scene);
        Path actions = scratch.resolve("actions.npz");
        Npz.write(actions, actions(Scene.load(scene), 1));
        if (name.startsWith("shapes-")) {
            for (ContactLaw law : ContactLaw.values()) {
                StoredFiles.rollOut(scene, actions, target("rollouts", name + "." + Names.of(law) + ".npz"));
            }
        } else {
            StoredFiles.rollOut(scene, actions, target("rollouts", name + ".npz"));
        }
    }

    private void state(Path file) throws IOException {
        Scene scene = Scene.load(file);
        String name = StoredFiles.sceneName(file);
        Path saved = target("states", name + ".state");
        StoredFiles.simulate(scene, StoredFiles.batch(scene, actions(scene, 2)))
                .state(0)
                .save(saved);
        Npz.write(target("states", name + ".npz"), StoredFiles.resume(scene, saved, actions(scene, 3)));
    }

    private void episode(Path scene) throws IOException {
        StoredFiles.command("run", scene, "--steps", STEPS, "--backend", "scalar", "--out", scratch);
        Files.copy(scratch.resolve("episode.npz"), target("episodes", StoredFiles.sceneName(scene) + ".npz"));
    }

    private Path target(String folder, String name) throws IOException {
        return Files.createDirectories(record.resolve(folder)).resolve(name);
    }

    /** They lean towards the upper limits, so that things move much farther than any tolerance. */
    private static Map<String, NumpyArray> actions(Scene scene, long seed) {
        float[] actions = Workload.actions(scene, 1, STEPS, seed);
        double[] upper = ActionBounds.of(scene).upper();
        for (int i = 0; i < actions.length; i++) {
            actions[i] = (float) (actions[i] + upper[i % upper.length]) / 2;
        }
        Dimensions sizes = Model.of(scene).sizes();
        NumpyArray ofBodies = NumpyArray.of(sizes.ofBodies(actions), 1, STEPS, sizes.bodies(), Dimensions.TWIST);
        return sizes.joints() == 0
                ? Map.of(StoredFiles.ACTIONS, ofBodies)
                : Map.of(
                        StoredFiles.ACTIONS,
                        ofBodies,
                        StoredFiles.JOINT_ACTIONS,
                        NumpyArray.of(sizes.ofJoints(actions), 1, STEPS, sizes.joints()));
    }
}
