package org.hydrosoft.cli.release;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.hydrosoft.ContactLaw;
import org.hydrosoft.Scene;
import org.hydrosoft.host.io.Names;
import org.hydrosoft.host.io.Npy;
import org.hydrosoft.host.io.Npz;
import org.hydrosoft.host.io.NumpyArray;
import org.hydrosoft.host.scene.Workload;

/** Records the Hydrosoft on the class path. scripts/record-release runs this source against a release's jars. */
final class Recorder {
    private static final int STEPS = 3;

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
        for (Path scene : StoredFiles.list(scenes, ".yaml")) {
            recorder.rollouts(scene);
        }
        recorder.state(scenes.resolve("mesh-object.yaml"));
        recorder.state(scenes.resolve("point-list.yaml"));
        recorder.episode(scenes.resolve("mesh-object.yaml"));
    }

    private void rollouts(Path scene) throws IOException {
        String name = StoredFiles.sceneName(scene);
        Path actions = scratch.resolve("actions.npy");
        Npy.write(actions, actions(Scene.load(scene), 1));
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
        StoredFiles.simulate(scene, StoredFiles.batch(actions(scene, 2)))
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

    private static NumpyArray actions(Scene scene, long seed) {
        return NumpyArray.of(
                Workload.actions(scene, 1, STEPS, seed),
                1,
                STEPS,
                scene.bodies().size(),
                6);
    }
}
