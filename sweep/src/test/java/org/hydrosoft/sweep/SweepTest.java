package org.hydrosoft.sweep;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Whole sweeps, each with a driver process of its own. */
@Tag("slow")
class SweepTest {
    private static final String SPEC = """
            version: 1
            scene: cube.yaml
            episodes: 12
            record_steps: true
            marker_resolution: 8
            set: {planner.method: cem, planner.samples: 32, planner.steps: 6}
            vary:
              plant.integrator: [implicit, explicit]
              object.mass: {uniform: [0.05, 0.1]}
            """;
    private static final String SCENE = """
            version: 1
            object: {shape: {type: mesh, file: cube.obj}, samples: 300, mass: 0.1, position: [0, 0, 0.0148]}
            bodies:
              - {name: ball, shape: {type: sphere, radius: 0.05}, normal_stiffness: 1e6, shear_stiffness: 5e5, friction: 1,
                 position: [0, 0, 0.072], limits: [0.005, 0.005, 0, 0, 0, 0]}
              - {name: table, shape: {type: plane}, normal: body, normal_stiffness: 1e7, shear_stiffness: 5e6, friction: 0.25}
            goal: {position: [0.01, 0, 0.0148]}
            """;
    private static final String[] TWO_EXECUTORS = {"--master", "local-cluster[2,1,1024]"};

    @TempDir
    Path folder;

    private final List<ProcessHandle> started = new ArrayList<>();

    @BeforeEach
    void writeFiles() throws IOException {
        Files.writeString(folder.resolve("spec.yaml"), SPEC);
        Files.writeString(folder.resolve("cube.yaml"), SCENE);
        String corners = IntStream.range(0, 8)
                .mapToObj(i -> "v " + (i % 2 - 0.5) * 0.06 + " " + (i / 2 % 2 - 0.5) * 0.06 + " "
                        + (i < 4 ? -0.015 : 0.015) + "\n")
                .collect(Collectors.joining());
        Files.writeString(
                folder.resolve("cube.obj"),
                corners + "f 1 3 4 2\nf 5 6 8 7\nf 1 2 6 5\nf 3 7 8 4\nf 1 5 7 3\nf 2 4 8 6\n");
    }

    @AfterEach
    void stopAll() {
        started.forEach(process -> {
            process.descendants().forEach(ProcessHandle::destroyForcibly);
            process.destroyForcibly();
        });
    }

    @Test
    void executorsGiveTheRowsOfLocalModeThroughKillsAndRestarts() throws Exception {
        JsonObject local = result(start("local"));
        assertThat(Stream.of("episodes", "computed", "failed")
                        .map(key -> local.get(key).getAsInt()))
                .containsExactly(24, 24, 12);
        assertThat(Parquet.query(
                        folder.resolve("local/episodes"),
                        "SELECT DISTINCT plant_integrator, status, cause LIKE '%unstable%' IS TRUE FROM $ ORDER BY 1"))
                .containsExactly("explicit failed true", "implicit ok false");
        assertThat(Double.parseDouble(Parquet.query(folder.resolve("local/episodes"), "SELECT avg(error_mm) FROM $")
                        .getFirst()))
                .isCloseTo(local.get("error_mm").getAsDouble(), within(1e-12))
                .isLessThan(1);
        assertThat(Parquet.query(
                        folder.resolve("local/steps"),
                        "SELECT count(*), count(action), max(len(object_poses)), min(len(markers)) > 100 FROM $"))
                .containsExactly("84 72 7 true");

        Process driver = start("cluster", TWO_EXECUTORS);
        awaitParts(driver, 1);
        List<ProcessHandle> executors = driver.descendants()
                .filter(child -> child.info().command().orElse("").endsWith("java"))
                .toList();
        assertThat(executors).hasSize(2);
        executors.getFirst().destroyForcibly();
        awaitParts(driver, parts() + 3);
        driver.descendants().forEach(started::add);
        driver.destroyForcibly().waitFor();
        stopAll();
        started.forEach(process -> process.onExit().join());
        long done = parts();
        assertThat(done).isLessThan(24);

        // This driver outlives the loss of an executor.
        Process again = start("cluster", TWO_EXECUTORS);
        awaitParts(again, done + 1);
        again.descendants()
                .filter(child -> child.info().command().orElse("").endsWith("java"))
                .findFirst()
                .orElseThrow()
                .destroyForcibly();
        assertThat(result(again).get("computed").getAsLong()).isEqualTo(24 - done);
        for (Map.Entry<String, String> table :
                Map.of("episodes", "* EXCLUDE (plan_ms, seconds)", "steps", "*").entrySet()) {
            String query = "SELECT " + table.getValue() + " FROM $ ORDER BY ALL";
            assertThat(Parquet.query(folder.resolve("cluster").resolve(table.getKey()), query))
                    .isEqualTo(Parquet.query(folder.resolve("local").resolve(table.getKey()), query));
        }

        Files.writeString(folder.resolve("cube.obj"), "# changed\n", StandardOpenOption.APPEND);
        assertThat(start("local").waitFor()).isEqualTo(2);
        assertThat(folder.resolve("log")).content().contains("holds a different sweep");
    }

    @Test
    void localModeListensOnLoopbackAndServesNoPage() {
        assertThat(new Cluster(null, false, Map.of()).conf.getAll())
                .extracting(setting -> setting._1() + "=" + setting._2())
                .contains(
                        "spark.driver.bindAddress=127.0.0.1", "spark.driver.host=127.0.0.1", "spark.ui.enabled=false");
    }

    private Process start(String out, String... options) throws IOException {
        Process process = Drivers.start(folder, "spec.yaml", out, options);
        started.add(process.toHandle());
        return process;
    }

    private JsonObject result(Process process) throws Exception {
        return Drivers.result(folder, process);
    }

    private void awaitParts(Process driver, long count) throws Exception {
        while (parts() < count) {
            assertThat(driver.waitFor(5, TimeUnit.MILLISECONDS))
                    .as(Files.readString(folder.resolve("log")))
                    .isFalse();
        }
    }

    private long parts() {
        return Optional.ofNullable(folder.resolve("cluster/episodes").toFile().list())
                .map(names -> names.length)
                .orElse(0);
    }
}
