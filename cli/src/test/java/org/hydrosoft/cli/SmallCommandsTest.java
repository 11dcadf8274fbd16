package org.hydrosoft.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.hydrosoft.mpc.Task;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SmallCommandsTest {
    @TempDir
    Path folder;

    @Test
    void printedTaskLoadsAsTheBuiltInOne() throws IOException {
        String text = Cli.run("scene", "rolling").assertSucceeded().out();
        Task saved = Task.load(Files.writeString(folder.resolve("mine.yaml"), text));
        assertThat(saved.goals(3, 0)).isEqualTo(Task.builtIn("rolling").goals(3, 0));
        Cli.run("scene", "roling").assertRefused("did you mean 'rolling'");
    }

    @Test
    void unknownSceneNamesTheBuiltInOnes() {
        Cli.run("bench", "planar-psh").assertRefused("no such file", "did you mean 'planar-push'");
    }

    @Test
    void scalarDeviceIsAlwaysUsable() {
        assertThat(Cli.run("devices", "--json").json().getAsJsonArray("devices"))
                .anyMatch(device -> device.toString().matches(".*\"scalar\".*\"usable\":true.*"));
    }

    @Test
    void benchComparesGradientsWithRolloutsOfTheSameRun() throws IOException {
        Path scene = Files.writeString(folder.resolve("s.yaml"), RolloutCommandTest.SCENE);
        JsonObject report = Cli.run(
                        "bench",
                        scene,
                        "--batch",
                        2,
                        "--horizon",
                        3,
                        "--gradient",
                        "forward",
                        "--backend",
                        "scalar",
                        "--json")
                .json();
        double ratio = report.get("rollout_steps_per_second").getAsDouble()
                / report.get("steps_per_second").getAsDouble();
        assertThat(report.get("backend").getAsString()).isEqualTo("scalar");
        assertThat(report.get("directions").getAsInt()).isEqualTo(6);
        assertThat(report.get("cost_ratio_per_direction").getAsDouble()).isCloseTo(ratio / 6, withinPercentage(1e-6));
        assertThat(report.get("warmup_seconds").getAsDouble()).isPositive();
    }

    @Test
    void gradientCheckPassesOrFailsWithItsStatus() throws IOException {
        Path scene = Files.writeString(folder.resolve("s.yaml"), RolloutCommandTest.SCENE);
        JsonObject report = Cli.run("check-gradient", scene, "--batch", 4, "--horizon", 2, "--json")
                .json();
        assertThat(report.get("mode_error").getAsDouble()).isLessThan(1e-3);
        Files.writeString(scene, RolloutCommandTest.SCENE + "dynamics: {integrator: explicit}");
        Cli unstable = Cli.run("check-gradient", scene, "--batch", 4, "--horizon", 2);
        assertThat(unstable.status()).isEqualTo(1);
        assertThat(unstable.out()).contains("FAILED");
    }

    @Test
    void benchRefusesAbsurdSizes() {
        Cli.run("bench", "rolling", "--batch", 0).assertRefused("--batch");
        Cli.run("bench", "rolling", "--batch", "99999999999").assertRefused("--batch");
        Cli.run("bench", "rolling", "--batch", 4_000_000, "--horizon", 100_000).assertRefused("too large");
    }
}
