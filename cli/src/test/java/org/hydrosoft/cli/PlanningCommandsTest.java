package org.hydrosoft.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.hydrosoft.host.io.Npz;
import org.hydrosoft.mpc.Task;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PlanningCommandsTest {
    @TempDir
    Path folder;

    /** On the scalar backend, which needs no warm-up. */
    private static Cli small(String command, Object scene, String option, Object value) {
        return Cli.run(
                command,
                scene,
                option,
                value,
                "--steps=3",
                "--samples=32",
                "--planner=cem",
                "--backend=scalar",
                "--json");
    }

    @Test
    void runReportsAndStoresAnEpisode() {
        Path out = folder.resolve("new/deep");
        Cli run = small("run", "planar-push", "--out", out);
        JsonObject report = run.json();
        assertThat(report.get("start_error_mm").getAsDouble()).isCloseTo(100, within(1e-3));
        assertThat(report.get("error_mm").getAsDouble()).isLessThan(90);
        assertThat(report.get("plan_ms").getAsDouble()).isPositive();
        assertThat(report.get("backend").getAsString()).isEqualTo("scalar");
        assertThat(run.err()).contains("3/3");
        try (Npz episode = Npz.open(out.resolve("episode.npz"))) {
            assertThat(episode.get("actions").shape()).containsExactly(1, 3, 2, 6);
            assertThat(episode.get("object_pose").shape()).containsExactly(1, 4, 7);
            assertThat(episode.get("body_pose").shape()).containsExactly(1, 4, 2, 7);
            assertThat(episode.get("wrench").shape()).containsExactly(1, 4, 2, 6);
        }
    }

    @Test
    void aSeedRepeatsARun() {
        JsonElement error = small("run", "rolling", "--seed", 5).json().get("error_mm");
        assertThat(small("run", "rolling", "--seed", 5).json().get("error_mm")).isEqualTo(error);
        assertThat(small("run", "rolling", "--seed", 6).json().get("error_mm")).isNotEqualTo(error);
    }

    @Test
    void evaluateAveragesOverGoalsOfASceneThatListsNone() {
        JsonObject report =
                small("evaluate", "../bench/scenes/in-hand.yaml", "--goals", 3).json();
        var errors = report.getAsJsonArray("errors_mm").asList().stream()
                .mapToDouble(JsonElement::getAsDouble)
                .summaryStatistics();
        assertThat(errors.getCount()).isEqualTo(3);
        assertThat(report.get("error_mm").getAsDouble())
                .isCloseTo(errors.getAverage(), within(1e-9))
                .isLessThan(report.get("start_error_mm").getAsDouble());
    }

    @ParameterizedTest
    @CsvSource({
        "run, --planner=cemgradient, cem-gradient",
        "run, --steps=0, --steps",
        "run, --samples=2000000000, --samples",
        "run, --horizon=-1, --horizon",
        "run, --budget=NaN, --budget",
        "evaluate, --goals=0, goals"
    })
    void refusesBadOptions(String command, String option, String cause) {
        Cli.run(command, "planar-push", option).assertRefused(cause);
    }

    @Test
    void refusesAnUnstableExplicitStepWithTheSubstepsItNeeds() throws IOException {
        Path file = Files.writeString(
                folder.resolve("explicit.yaml"),
                Task.builtInText("planar-push") + "dynamics: {integrator: explicit}\n");
        Cli run = Cli.run("run", file);
        run.assertRefused("unstable");
        assertThat(run.err()).containsPattern("needs \\d{4} substeps");
    }

    @Test
    void refusesAFileAsTheFolderBeforePlanning() throws IOException {
        Path file = Files.writeString(folder.resolve("taken"), "kept");
        Cli run = Cli.run("run", "planar-push", "--out", file);
        run.assertRefused("taken");
        assertThat(run.err()).doesNotContain("Warming");
        assertThat(file).hasContent("kept");
    }
}
