package org.hydrosoft.host.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.concurrent.locks.LockSupport;
import org.hydrosoft.InvalidInputException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class AtomicFilesTest {
    @TempDir
    Path folder;

    @Test
    void fullDiskLeavesEveryEarlierFileWhole() throws IOException {
        Path first = Files.writeString(folder.resolve("first"), "old");
        try (AtomicFiles files = new AtomicFiles()) {
            files.stage(first, out -> out.write('x'));
            assertThatThrownBy(() -> files.stage(folder.resolve("second"), out -> {
                        out.write(new byte[100_000]);
                        throw new IOException("No space left on device");
                    }))
                    .isInstanceOf(UncheckedIOException.class)
                    .hasMessageEndingWith("second: cannot be written: No space left on device");
        }
        assertThat(first).hasContent("old");
        assertThat(folder.toFile().list()).containsExactly("first");
    }

    @Test
    void terminatedProcessLeavesNothing() throws Exception {
        Path file = Files.writeString(folder.resolve("result"), "old");
        Process writer = ChildJvm.of(SlowWriter.class, file).start();
        try {
            assertThat(writer.inputReader().readLine()).isEqualTo("writing");
            assertThat(folder.toFile().list()).hasSize(2);
        } finally {
            writer.destroy();
            writer.waitFor();
        }
        assertThat(file).hasContent("old");
        assertThat(folder.toFile().list()).containsExactly("result");
    }

    @Test
    void keepsLinksAndPermissions() throws IOException {
        Path file = Files.writeString(folder.resolve("file"), "old");
        Files.setPosixFilePermissions(file, PosixFilePermissions.fromString("rw-------"));
        Path link = Files.createSymbolicLink(folder.resolve("link"), Path.of("file"));
        AtomicFiles.write(link, "new");
        assertThat(link).isSymbolicLink();
        assertThat(file).hasContent("new");
        assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(file)))
                .isEqualTo("rw-------");
    }

    @Test
    void refusesPathsThatCannotBeFiles() {
        assertThatThrownBy(() -> AtomicFiles.write(folder, "")).isInstanceOf(InvalidInputException.class);
        assertThatThrownBy(() -> AtomicFiles.write(folder.resolve("a/b"), "")).hasMessageContaining("no folder");
    }

    static final class SlowWriter {
        private SlowWriter() {}

        public static void main(String[] args) {
            AtomicFiles.write(Path.of(args[0]), out -> {
                out.write(new byte[100_000]);
                System.out.println("writing");
                LockSupport.parkNanos(60_000_000_000L);
            });
        }
    }
}
