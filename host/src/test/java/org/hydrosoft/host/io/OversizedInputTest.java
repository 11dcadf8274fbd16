package org.hydrosoft.host.io;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.hydrosoft.host.io.NumpyFiles.npy;
import static org.hydrosoft.host.scene.SceneTexts.PUSH;
import static org.hydrosoft.host.scene.SceneTexts.parse;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.hydrosoft.InvalidInputException;
import org.hydrosoft.Scene;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** Inputs that would exhaust a 256 MB heap, or the stack, are refused by name instead. */
class OversizedInputTest {
    @Test
    @Timeout(120)
    void refusedInASmallHeap(@TempDir Path folder) throws Exception {
        Process child = ChildJvm.of(OversizedInputTest.class, folder).start();
        String output = new String(child.getInputStream().readAllBytes(), UTF_8);
        assertThat(child.waitFor()).as(output).isZero();
    }

    public static void main(String[] args) throws IOException {
        Path folder = Path.of(args[0]);
        scenes(folder);
        tables();
        arrays(folder);
    }

    private static void scenes(Path folder) throws IOException {
        StringBuilder aliases = new StringBuilder("a0: &a0 [1, 1]\n");
        for (int i = 1; i < 60; i++) {
            aliases.append("a%d: &a%d [*a%d, *a%d]\n".formatted(i, i, i - 1, i - 1));
        }
        refused("aliases expanded", () -> parse(aliases.toString()));
        refused("nested deeper", () -> parse("[".repeat(3_000_000)));
        refused("nested deeper", () -> parse("- ".repeat(1_500_000)));
        refused("400,000 values", () -> parse("[" + "1,".repeat(2_000_000) + "]"));
        refused("expected a number", () -> parse(PUSH.replace("1e6", "1".repeat(4_000_000))));
        refused("1 to 64 bodies", () -> parse(PUSH.replace("dynamics:", "  - {}\n".repeat(9999) + "dynamics:")));
        Path huge = sparse(folder.resolve("s.yaml"), new byte[0]);
        refused("limit of 4 MB", () -> Scene.load(huge));
    }

    private static void tables() {
        CsvReader reader = CsvReader.of(List.of("x"));
        refused("line is longer", () -> reader.read(",".repeat(20_000_000).getBytes(UTF_8), "t"));
        refused("1,000,000 rows", () -> reader.read(("x\n" + "1\n".repeat(5_000_000)).getBytes(UTF_8), "t"));
    }

    private static void arrays(Path folder) throws IOException {
        byte[] header = npy(1, "<f4", false, "(70000000,)");
        refused("header is false", () -> Npy.read(header, "a"));
        Path huge = sparse(folder.resolve("a.npy"), header);
        refused("heap is limited", () -> Npy.read(huge));
        Path packed = folder.resolve("a.npz");
        try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(packed))) {
            zip.setLevel(1);
            zip.putNextEntry(new ZipEntry("a.npy"));
            Files.copy(huge, zip);
        }
        try (Npz archive = Npz.open(packed)) {
            refused("heap is limited", () -> archive.get("a"));
        }
    }

    private static Path sparse(Path file, byte[] start) throws IOException {
        try (RandomAccessFile out = new RandomAccessFile(file.toFile(), "rw")) {
            out.write(start);
            out.setLength(290_000_000);
        }
        return file;
    }

    private static void refused(String cause, ThrowingCallable read) {
        assertThatThrownBy(read).isInstanceOf(InvalidInputException.class).hasMessageContaining(cause);
    }
}
