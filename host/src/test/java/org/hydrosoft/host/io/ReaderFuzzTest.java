package org.hydrosoft.host.io;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.zip.CRC32;
import org.assertj.core.api.ThrowingConsumer;
import org.hydrosoft.Backend;
import org.hydrosoft.Batch;
import org.hydrosoft.Compute;
import org.hydrosoft.InvalidInputException;
import org.hydrosoft.Scene;
import org.hydrosoft.Simulator;
import org.hydrosoft.State;
import org.hydrosoft.host.scene.SceneTexts;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * A damaged file is read or refused, and nothing else. For a longer run, set the system properties
 * {@code hydrosoft.fuzz.runs} and {@code hydrosoft.fuzz.seed}.
 */
class ReaderFuzzTest {
    private static final int RUNS = Integer.getInteger("hydrosoft.fuzz.runs", 1000);
    private static final List<String> TOKENS = List.of(
            "-",
            "0",
            "999999999",
            "e308",
            "e-320",
            ".nan",
            ".inf",
            "null",
            "[",
            "]",
            "{",
            "}",
            ",",
            ";",
            ": ",
            "\n",
            "\t",
            "\"",
            "'",
            "&a ",
            "*a",
            "<<: ",
            "!!set ",
            "? ",
            "|",
            "%",
            "\"\\U",
            "\"\\x",
            "---\n",
            "(",
            "\0",
            "\u00ff\u00ff\u00ff\u007f",
            "\u00f0\u009f\u00a4\u0096");

    private final Random random = new Random(Long.getLong("hydrosoft.fuzz.seed", 1));

    @Test
    void scenes() {
        String bounded = SceneTexts.PUSH
                .replace("type: box, size: [0.1, 0.06, 0.03]}", "type: points, file: p.csv}\n  inertia: [1, 2, 3]")
                .replace("normal: body", "normal_force: [1, 2]\n    workspace: {min: [0, 0, 0]}\n    <<: &a {beta: 9}");
        for (String text : List.of(SceneTexts.PUSH.replace("  samples: 400\n", ""), bounded)) {
            fuzz(
                    text.getBytes(UTF_8),
                    bytes -> SceneTexts.parse(Text.decode(bytes)).warnings());
        }
    }

    @Test
    void tables() {
        CsvReader reader = CsvReader.of(List.of("x", "nz", "area")).withHeaderOptional();
        fuzz(SceneTexts.POINTS.getBytes(UTF_8), bytes -> reader.read(bytes, "t").column("x"));
        fuzz(
                "x (mm);nz;area\n1,5;2;3\n".getBytes(UTF_16),
                bytes -> reader.read(bytes, "t").column("x"));
    }

    @Test
    void arrays() {
        fuzz(
                NumpyFiles.npy(2, ">f8", true, "(2, 1, 2)", 1, 2, 3, 4),
                bytes -> Npy.read(bytes, "a").floats());
    }

    @Test
    void archives(@TempDir Path folder) throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        Npz.write(out, Map.of("a", NumpyArray.of(new float[4], 2, 2)));
        fuzz(out.toByteArray(), bytes -> {
            try (Npz archive = Npz.open(Files.write(folder.resolve("a.npz"), bytes))) {
                archive.names().forEach(archive::get);
            }
        });
    }

    /** The checksum is made right again, or it would be the only check ever reached. */
    @Test
    void states() {
        Scene scene = SceneTexts.parse(SceneTexts.PUSH.replace("samples: 400", "samples: 6"));
        try (Simulator simulator = Simulator.of(scene, Compute.DEFAULT.withBackend(Backend.SCALAR))) {
            fuzz(simulator.start().toBytes(), bytes -> {
                int end = bytes.length - Integer.BYTES;
                if (end > 0) {
                    CRC32 checksum = new CRC32();
                    checksum.update(bytes, 0, end);
                    ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN).putInt(end, (int) checksum.getValue());
                }
                simulator.rollout(Batch.of(new float[12], 1, 1).withStart(State.fromBytes(bytes)));
            });
        }
    }

    private void fuzz(byte[] valid, ThrowingConsumer<byte[]> reader) {
        reader.accept(valid);
        int refused = 0;
        for (int run = 0; run < RUNS; run++) {
            byte[] damaged = mutate(valid);
            try {
                reader.accept(damaged);
            } catch (InvalidInputException refusal) {
                refused++;
            } catch (RuntimeException crash) {
                throw new AssertionError(
                        "crashed on base64 " + Base64.getEncoder().encodeToString(damaged), crash);
            }
        }
        assertThat(refused).isGreaterThan(RUNS / 10);
    }

    private byte[] mutate(byte[] valid) {
        StringBuilder bytes = new StringBuilder(new String(valid, ISO_8859_1));
        for (int edits = 1 + random.nextInt(3); edits > 0 && !bytes.isEmpty(); edits--) {
            int at = random.nextInt(bytes.length());
            int end = Math.min(bytes.length(), at + random.nextInt(12));
            String token = TOKENS.get(random.nextInt(TOKENS.size()));
            switch (random.nextInt(12)) {
                case 0 -> bytes.setLength(at);
                case 1 -> bytes.delete(at, end);
                case 2 -> bytes.insert(random.nextInt(bytes.length()), bytes.substring(at, end));
                case 3, 4, 5 -> bytes.setCharAt(at, (char) random.nextInt(256));
                case 6, 7, 8 -> bytes.replace(at, at + token.length(), token);
                default -> bytes.insert(at, token);
            }
        }
        return bytes.toString().getBytes(ISO_8859_1);
    }
}
