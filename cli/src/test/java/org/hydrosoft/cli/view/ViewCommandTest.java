package org.hydrosoft.cli.view;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.hydrosoft.Scene;
import org.hydrosoft.cli.Cli;
import org.hydrosoft.host.io.Npy;
import org.hydrosoft.host.io.NumpyArray;
import org.hydrosoft.host.model.Dimensions;
import org.hydrosoft.mpc.Task;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ViewCommandTest {
    @TempDir
    static Path folder;

    private static Path scene;
    private static Path rollout;

    @BeforeAll
    static void rollOut() throws IOException {
        scene = Examples.scene(folder);
        rollout = Examples.rollout(folder, "nh");
    }

    @ParameterizedTest
    @ValueSource(strings = {"nh", "nh-sigmoid", "nh-smooth", "pf", "pff"})
    void findsTheLawThatARolloutHad(String law) throws IOException {
        Cli result = Cli.run("view", Examples.rollout(folder, law), "--scene", scene, "--trajectory", 1, "--json");
        assertThat(result.json().get("labels").getAsString()).isEqualTo("simulated with " + law);
        assertThat(folder.resolve(law + ".html")).isNotEmptyFile();
    }

    @Test
    void repeatsATrajectoryFromItsPosesAlone() {
        Path bare = Examples.edited(rollout, arrays -> arrays.remove("actions"));
        double[] stored =
                Arrays.copyOfRange(Examples.arrays(rollout).get("object_pose").doubles(), 35, 70);
        assertThat(recording(bare, 1).get("object_pose").doubles()).containsExactly(stored, within(1e-6));
    }

    @ParameterizedTest
    @ValueSource(strings = {"planar-push", "rolling"})
    void repeatsARolloutOfABuiltInTaskAsItIsAndAsItWasReleased(String task) throws IOException {
        Path released =
                Files.writeString(folder.resolve("released.yaml"), Resources.text("released/" + task + ".yaml"));
        Path actions = folder.resolve("drag.npy");
        Npy.write(actions, NumpyArray.of(Arrays.copyOf(new float[] {0.004f, 0, -0.001f}, 24), 1, 2, 2, 6));
        Path out = folder.resolve("task.npz");
        for (Object source : List.of(task, released)) {
            Cli.run("rollout", source, "--actions", actions, "--out", out).assertSucceeded();
            assertThat(Cli.run("view", out, "--scene", task, "--json")
                            .json()
                            .get("labels")
                            .getAsString())
                    .isEqualTo("simulated with nh");
        }
        Path today = Files.writeString(folder.resolve("today.yaml"), Task.builtInText(task));
        Cli.run("view", out, "--scene", today).assertRefused("did not come from this scene");
    }

    @Test
    void pointsStickAtRestAndTheTableSlipsUnderADrag() {
        assertThat(recording(rollout, 0).get("contact_slip").ints())
                .isNotEmpty()
                .containsOnly(0);
        Recording dragged = recording(rollout, 1);
        int[] index = dragged.get("contact_index").ints();
        int[] slip = dragged.get("contact_slip").ints();
        int[][] counts = new int[2][2];
        for (int i = 0; i < slip.length; i++) {
            counts[index[3 * i + 1]][slip[i]] += index[3 * i] == Examples.STEPS ? 1 : 0;
        }
        assertThat(counts[0][0]).as("the finger mostly sticks").isGreaterThan(counts[0][1]);
        assertThat(counts[1][0]).as("the table sticks nowhere").isZero();
        assertThat(counts[1][1]).isPositive();
    }

    @Test
    void aFailedTrajectoryIsShownUpToItsFailure() {
        Recording failed = recording(rollout, 2);
        assertThat(failed.frames()).isEqualTo(3);
        assertThat(failed.description().notes())
                .singleElement()
                .asString()
                .startsWith("Step 3 of 4 failed (bad-action)");
    }

    @Test
    void refusesASceneOrLawThatDoesNotFit() throws IOException {
        Path heavier =
                Files.writeString(folder.resolve("heavier.yaml"), Examples.SCENE.replace("mass: 0.1", "mass: 0.2"));
        Cli.run("view", rollout, "--scene", heavier).assertRefused("trajectory 0 did not come from this scene");
        Cli.run("view", rollout, "--scene", "in-hand").assertRefused("did not come from this scene");
        Cli.run("view", rollout, "--scene", scene, "--trajectory", 1, "--model", "pff")
                .assertRefused("with pff");
        Path alone = Files.writeString(folder.resolve("alone.yaml"), Examples.SCENE.replaceAll("  - \\{name.*\n", ""));
        Cli.run("view", rollout, "--scene", alone).assertRefused("has 2 bodies, but the scene has 1");
    }

    @Test
    void refusesBadUsage() {
        Cli.run("view", rollout).assertRefused("nh.npz", "--scene");
        Cli.run("view", rollout, "--scene", scene, "--trajectory", 3).assertRefused("no trajectory 3", "holds 3");
        Cli.run("view", rollout, "--scene", scene, "--trajectory", -1).assertRefused("no trajectory -1");
        Cli.run("view", rollout, "--scene", scene, "--out", rollout).assertRefused("overwrite its own input");
        Cli.run("view", rollout, "--trajectory=0", "--trajectory=1", "--trajectory=2")
                .assertRefused("two sides");
        Cli.run("view", scene).assertRefused("push.yaml", "not a NumPy .npz archive");
        Cli.run("view", folder).assertRefused("episode.npz", "no such file");
        Cli.run("view", Examples.edited(rollout, arrays -> arrays.remove("wrench")), "--scene", scene)
                .assertRefused("no array 'wrench'");
    }

    private static Recording recording(Path file, int trajectory) {
        return Rerun.recordingOf(
                        new Trajectory(file, trajectory, new Dimensions(1, 2, 0)),
                        List.of(Scene.load(scene)),
                        Optional.empty())
                .checked();
    }
}
