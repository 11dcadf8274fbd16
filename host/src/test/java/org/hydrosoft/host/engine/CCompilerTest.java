package org.hydrosoft.host.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hydrosoft.Scene;
import org.hydrosoft.host.io.DiskCache;
import org.hydrosoft.host.model.Model;
import org.hydrosoft.kernels.cpu.NativeTarget;
import org.hydrosoft.kernels.schedule.Program;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Each backend here is as a new process would find it: it shares only the folder of the cache. */
class CCompilerTest {
    @TempDir
    Path folder;

    @BeforeAll
    static void assumeUsable() {
        Optional<String> whyNot = NativeBackend.installed().whyNone();
        whyNot.ifPresent(why -> System.err.println("SKIPPED: the cache of kernels was not tried, since " + why));
        assumeTrue(whyNot.isEmpty());
    }

    @Test
    void aLaterProcessCompilesNothingUnlessTheCacheIsDamagedOrGone() throws IOException {
        compilerThatRuns("cc \"$@\"");
        assertThat(found().whyNone()).isEmpty();
        assertThat(found().whyNone()).isEmpty();
        int needed = calls();
        assertThat(needed).isEqualTo(entries().size());

        Path entry = entries().getFirst();
        byte[] bytes = Files.readAllBytes(entry);
        bytes[bytes.length / 2] ^= 1;
        Files.write(entry, bytes);
        assertThat(found().whyNone()).isEmpty();
        assertThat(calls()).isEqualTo(needed + 1);

        for (Path each : entries()) {
            Files.delete(each);
        }
        Files.delete(entry.getParent());
        assertThat(found().whyNone()).isEmpty();
        assertThat(calls()).isEqualTo(2 * needed + 1);
    }

    @Test
    void severalAtOnceAllGetTheirKernelAndLeaveOnlyWholeEntries() throws IOException {
        compilerThatRuns("cc \"$@\"");

        assertThat(IntStream.range(0, 6).parallel().mapToObj(_ -> found().whyNone()))
                .containsOnly(Optional.empty());
        int calls = calls();
        assertThat(found().whyNone()).isEmpty();
        assertThat(calls()).isEqualTo(calls);
        assertThat(entries()).allMatch(entry -> entry.toString().endsWith(".entry"));
    }

    @Test
    void aCacheThatCannotBeWrittenOnlyCostsTime() throws IOException {
        compilerThatRuns("cc \"$@\"");
        Files.writeString(folder.resolve("cache"), "a file, where the folder should be");

        assertThat(found().whyNone()).isEmpty();
    }

    @Test
    void aCompilerThatIsMissingOrFailsOrRoundsOtherwiseIsRefusedWithTheReason() throws IOException {
        assertThat(found().whyNone().orElseThrow()).contains("no C compiler called 'ours'");

        compilerThatRuns("echo out of licences; exit 3");
        assertThat(found().whyNone().orElseThrow()).contains("status 3", "out of licences");

        compilerThatRuns("cc \"$@\" -O2 -fassociative-math -fno-signed-zeros -fno-trapping-math");
        assertThat(found().whyNone().orElseThrow()).contains("failed its check", "in place of");
    }

    /** Building and loading need no such processor. Where there is one, NativeBackendTest runs the code. */
    @ParameterizedTest
    @ValueSource(ints = {8, 16})
    @Tag("slow")
    void everyStageBuildsForBothWidths(int lanes) throws IOException {
        compilerThatRuns("cc \"$@\"");
        Scene scene = Scene.parse("""
                version: 2
                object: {shape: {type: parts, parts: [{type: cylinder, radius: 0.01, length: 0.02}]}, mass: 0.1}
                bodies: [{name: tip, shape: {type: sphere, radius: 0.005}, material: rigid, friction: 1}]
                dynamics: {integrator: fixed}
                """, "tip", Map.of());
        Program program = new KernelModel(Model.of(scene)).program(Program.Mode.VALUE);
        NativeTarget target =
                new NativeTarget(new CCompiler(folder.resolve("ours"), new DiskCache(folder.resolve("cache"))), lanes);

        assertThat(target.recall(program)).isFalse();
        target.heat(program, 0);
        assertThat(target.recall(program)).isTrue();
    }

    private NativeBackend found() {
        return NativeBackend.of("ours", folder.toString(), new DiskCache(folder.resolve("cache")));
    }

    private void compilerThatRuns(String command) throws IOException {
        Path script = folder.resolve("ours");
        Files.writeString(script, "#!/bin/sh\necho >>'" + folder.resolve("calls") + "'\n" + command + "\n");
        assertThat(script.toFile().setExecutable(true)).isTrue();
    }

    private int calls() throws IOException {
        return Files.readAllLines(folder.resolve("calls")).size();
    }

    private List<Path> entries() throws IOException {
        try (Stream<Path> files = Files.list(folder.resolve("cache"))) {
            return files.toList();
        }
    }
}
