package org.hydrosoft.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.hydrosoft.Scene;
import org.hydrosoft.mpc.Task;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The examples in README.md and docs/ work, in a scratch folder that stands for the checkout. */
class ManualTest {
    private static final Path ROOT = Path.of("..").toAbsolutePath().normalize();

    @TempDir
    Path folder;

    @BeforeEach
    void copySamples() throws IOException {
        for (String samples : List.of("examples", "bench/scenes")) {
            try (Stream<Path> files = Files.walk(ROOT.resolve(samples))) {
                for (Path file : files.filter(Files::isRegularFile).toList()) {
                    Path copy = folder.resolve(ROOT.relativize(file));
                    Files.createDirectories(copy.getParent());
                    Files.copy(file, copy);
                }
            }
        }
        Files.writeString(folder.resolve("scene.yaml"), Task.builtInText("planar-push"));
    }

    static List<CodeBlock> scenes() throws IOException {
        return CodeBlock.all(ROOT, "yaml");
    }

    @ParameterizedTest
    @MethodSource("scenes")
    void sceneLoadsWithoutWarnings(CodeBlock block) throws IOException {
        Scene scene = Task.load(Files.writeString(folder.resolve("scene.yaml"), block.text()))
                .scene();
        assertThat(scene.warnings()).as(block.toString()).isEmpty();
    }

    /** In a JVM of its own, since examples may write files into the working folder. */
    @Test
    @Tag("long")
    void javaRuns() throws Exception {
        Cli.run(
                "make-logs",
                "../examples/calibration.yaml",
                "--out",
                folder.resolve("logs").toString());
        Path log = folder.resolve("log");
        Process runner = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "--add-modules=jdk.incubator.vector",
                        "-cp",
                        System.getProperty("java.class.path"),
                        JavaBlockRunner.class.getName(),
                        ROOT.toString())
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .redirectOutput(log.toFile())
                .start();
        try {
            assertThat(runner.waitFor(10, TimeUnit.MINUTES))
                    .as("the examples end")
                    .isTrue();
        } finally {
            runner.destroy();
        }
        String output = Files.readString(log);
        assertThat(runner.exitValue()).as(output).isZero();
        assertThat(CodeBlock.all(ROOT, "java")).isNotEmpty().allMatch(block -> output.contains("ran " + block));
    }
}
