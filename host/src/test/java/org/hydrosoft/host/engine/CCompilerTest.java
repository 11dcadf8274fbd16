package org.hydrosoft.host.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hydrosoft.host.io.DiskCache;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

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
        assertThat(calls()).isOne();

        Path entry = entries().getFirst();
        byte[] bytes = Files.readAllBytes(entry);
        bytes[bytes.length / 2] ^= 1;
        Files.write(entry, bytes);
        assertThat(found().whyNone()).isEmpty();
        assertThat(calls()).isEqualTo(2);

        Files.delete(entry);
        Files.delete(entry.getParent());
        assertThat(found().whyNone()).isEmpty();
        assertThat(calls()).isEqualTo(3);
    }

    @Test
    void severalAtOnceAllGetTheirKernelAndLeaveOneEntry() throws IOException {
        compilerThatRuns("cc \"$@\"");

        assertThat(IntStream.range(0, 6).parallel().mapToObj(_ -> found().whyNone()))
                .containsOnly(Optional.empty());
        assertThat(entries()).hasSize(1);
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
