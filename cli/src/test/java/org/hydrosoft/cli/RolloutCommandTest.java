package org.hydrosoft.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.hydrosoft.Batch;
import org.hydrosoft.ContactLaw;
import org.hydrosoft.DerivativeMode;
import org.hydrosoft.Gradients;
import org.hydrosoft.Output;
import org.hydrosoft.Scene;
import org.hydrosoft.Simulator;
import org.hydrosoft.host.io.Npy;
import org.hydrosoft.host.io.Npz;
import org.hydrosoft.host.io.NumpyArray;
import org.hydrosoft.host.scene.Workload;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RolloutCommandTest {
    static final String SCENE = """
            version: 1
            object: {shape: {type: box, size: [0.1, 0.06, 0.03]}, mass: 0.1, position: [0, 0, 0.01483]}
            bodies:
              - {name: bubble, shape: {type: sphere, radius: 0.05}, normal_stiffness: 1e6, shear_stiffness: 5e5,
                 friction: 1, position: [0, 0, 0.0718], limits: [0.008, 0.008, 0, 0, 0, 0]}
              - {name: table, shape: {type: plane}, normal: body, normal_stiffness: 1e7, shear_stiffness: 5e6,
                 friction: 0.25}
            goal: {position: [0.08, 0.06, 0.01483]}
            """;

    @TempDir
    Path folder;

    private Path scene;
    private Path actionsFile;
    private Path out;
    private float[] actions;

    @BeforeEach
    void writeInputs() throws IOException {
        scene = Files.writeString(folder.resolve("scene.yaml"), SCENE);
        actionsFile = folder.resolve("a.npy");
        out = folder.resolve("r.npz");
        actions = Workload.actions(Scene.load(scene), 3, 2, 0);
        Npy.write(actionsFile, NumpyArray.of(actions, 3, 2, 2, 6));
    }

    private Cli rollout(String... options) {
        List<Object> words = new ArrayList<>(List.of("rollout", scene, "--actions", actionsFile, "--out", out));
        words.addAll(List.of(options));
        return Cli.run(words.toArray());
    }

    @Test
    void writesWhatTheLibraryComputes() {
        rollout("--gradient", "reverse", "--forces", "--model", "nh-smooth").assertSucceeded();
        Scene smooth = Scene.load(scene).withLaw(ContactLaw.NH_SMOOTH);
        Batch batch = Batch.of(actions, 3, 2).withOutputs(Output.POSES, Output.WRENCHES, Output.FORCES);
        try (Npz result = Npz.open(out);
                Simulator simulator = Simulator.of(smooth)) {
            Gradients expected = simulator.gradient(batch, DerivativeMode.REVERSE);
            int points = smooth.object().surface().size();
            assertThat(result.names())
                    .map(name -> name + result.get(name).shapeText())
                    .containsExactly(
                            "object_pose(3, 3, 7)",
                            "body_pose(3, 3, 2, 7)",
                            "wrench(3, 3, 2, 6)",
                            "object_poses(3, 3, 1, 7)",
                            "object_wrenches(3, 3, 1, 2, 6)",
                            "cost(3,)",
                            "status(3,)",
                            "residual(3,)",
                            "gradient(3, 2, 2, 6)",
                            "force(3, 2, " + points + ", 3)",
                            "cells(2, 3)",
                            "pairs(2, 4)",
                            "points(" + 2 * points + ", 7)",
                            "actions(3, 2, 2, 6)");
            assertThat(result.get("object_pose").doubles())
                    .isEqualTo(expected.rollouts().objectPoses());
            assertThat(result.get("body_pose").doubles()[14]).isCloseTo(actions[0], within(1e-8));
            assertThat(result.get("wrench").floats())
                    .isEqualTo(expected.rollouts().wrenches());
            assertThat(result.get("force").floats())
                    .isEqualTo(expected.rollouts().forces());
            assertThat(result.get("cost").floats())
                    .isEqualTo(expected.rollouts().costs());
            assertThat(result.get("gradient").floats()).isEqualTo(expected.actions());
        }
    }

    @Test
    void flagsOnlyTheTrajectoryWithNaN() {
        actions[24] = Float.NaN;
        Npz.write(actionsFile, Map.of("actions", NumpyArray.of(actions, 3, 2, 2, 6)));
        Cli cli = rollout("--json");
        assertThat(cli.json().get("failed").getAsInt()).isEqualTo(1);
        assertThat(cli.err()).contains("1 of 3 trajectories (index 1)", "NaN");
        try (Npz result = Npz.open(out)) {
            assertThat(result.get("status").ints()).containsExactly(0, 1, 0);
            assertThat(result.get("cost").floats()[1]).isEqualTo(Float.POSITIVE_INFINITY);
        }
    }

    @Test
    void saysHowManySubstepsAnExplicitStepNeeds() throws IOException {
        Files.writeString(scene, SCENE + "dynamics: {integrator: explicit, substeps: 50}");
        Cli cli = rollout("--json");
        JsonObject report = cli.json();
        assertThat(report.get("substeps_needed").getAsInt()).isBetween(1000, 10_000);
        assertThat(cli.err()).contains("unstable", report.get("substeps_needed") + " substeps");
    }

    @Test
    void badInputLeavesEarlierOutputAlone() throws IOException {
        Files.writeString(out, "earlier");
        rollout("--model", "nh-smoth").assertRefused("--model", "did you mean 'nh-smooth'");
        rollout("--threads", "0").assertRefused("--threads");
        Npy.write(actionsFile, NumpyArray.of(actions, 3, 4, 1, 6));
        rollout().assertRefused("a.npy", "(3, 4, 1, 6)", "(B, K, 2, 6)");
        Npy.write(actionsFile, NumpyArray.of(new float[0], 900_000_000, 0, 2, 6));
        rollout().assertRefused("too large");
        Files.writeString(scene, SCENE + "planner: {sampels: 5}");
        rollout().assertRefused("scene.yaml:9", "did you mean 'samples'");
        assertThat(out).hasContent("earlier");
        assertThat(folder.toFile().list()).hasSize(3);
    }

    @Test
    void anAxisAndAngleGivenAsAQuaternionIsWarnedOf() throws IOException {
        Files.writeString(scene, SCENE.replace("goal: {", "goal: {orientation: [0, 0, 1, 30], "));
        assertThat(rollout().assertSucceeded().err())
                .contains("warning: " + scene + ":8: goal.orientation", "an axis and an angle in degrees");
    }
}
