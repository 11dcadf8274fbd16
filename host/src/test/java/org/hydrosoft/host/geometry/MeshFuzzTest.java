package org.hydrosoft.host.geometry;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.hydrosoft.host.geometry.TestMeshes.BRICK;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.nio.ByteOrder;
import java.util.List;
import java.util.Random;
import org.hydrosoft.InvalidInputException;
import org.hydrosoft.Mesh;
import org.hydrosoft.Surface;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Seeded mutations of each format. {@code -Dhydrosoft.fuzz=100000} makes the run longer. */
class MeshFuzzTest {
    private static final int ROUNDS = Integer.getInteger("hydrosoft.fuzz", 1000);
    private static final long MOST_ALLOCATED = 32 << 20;
    private static final List<String> SPLICES = List.of(
            "", "-", "0", "7", "2147483647", "99999999999999999999", "e300", "e-300", "nan", "\n", " ", "/", "\\");
    private static final ThreadMXBean THREADS = (ThreadMXBean) ManagementFactory.getThreadMXBean();

    @ParameterizedTest
    @ValueSource(strings = {"binary.stl", "text.stl", "text.obj", "text.ply", "little.ply", "big.ply"})
    void givesASoundMeshOrAClearError(String name) {
        String original = original(name);
        int refused = 0;
        for (int seed = 0; seed < ROUNDS; seed++) {
            byte[] content = mutate(original, new Random(seed)).getBytes(ISO_8859_1);
            long before = THREADS.getCurrentThreadAllocatedBytes();
            try {
                Mesh mesh = Mesh.read(content, name, 1);
                assertThat(THREADS.getCurrentThreadAllocatedBytes() - before).isLessThan(MOST_ALLOCATED);
                assertSound(mesh, seed);
            } catch (InvalidInputException e) {
                assertThat(THREADS.getCurrentThreadAllocatedBytes() - before).isLessThan(MOST_ALLOCATED);
                assertThat(e.getMessage()).startsWith(name + ":");
                refused++;
            }
        }
        assertThat(refused).as("both outcomes are exercised").isBetween(1, ROUNDS - 1);
    }

    private static void assertSound(Mesh mesh, int seed) {
        Surface surface = Surface.of(mesh, 10);
        assertThat(surface.size()).as("seed %d", seed).isPositive();
        for (int point = 0; point < surface.size(); point++) {
            assertThat(surface.position(point).isFinite()).as("seed %d", seed).isTrue();
            assertThat(surface.normal(point).length()).as("seed %d", seed).isBetween(0.999, 1.001);
        }
        if (mesh.volume() > 0 && seed % 8 == 0) {
            assertThat(DistanceGrid.of(mesh, 8).values()).as("seed %d", seed).doesNotContain(Float.NaN);
            assertThat(TrueDistance.of(mesh).at(mesh.centreOfMass()))
                    .as("seed %d", seed)
                    .isFinite();
        }
    }

    private static String original(String name) {
        return switch (name) {
            case "binary.stl" -> new String(TestMeshes.binaryStl(BRICK, "solid"), ISO_8859_1);
            case "text.stl" -> TestMeshes.textStl(BRICK);
            case "text.obj" -> TestMeshes.obj(BRICK) + "f 1 2 4 3 7 -1\n";
            case "text.ply" -> TestMeshes.textPly(BRICK);
            case "little.ply" -> new String(TestMeshes.binaryPly(BRICK, ByteOrder.LITTLE_ENDIAN), ISO_8859_1);
            default -> new String(TestMeshes.binaryPly(BRICK, ByteOrder.BIG_ENDIAN), ISO_8859_1);
        };
    }

    private static String mutate(String original, Random random) {
        StringBuilder text = new StringBuilder(original);
        for (int edits = 1 + random.nextInt(3); edits > 0 && !text.isEmpty(); edits--) {
            int at = random.nextInt(text.length());
            int end = Math.min(text.length(), at + random.nextInt(40));
            switch (random.nextInt(8)) {
                case 0 -> text.setLength(at);
                case 1 -> text.delete(at, end);
                case 2 -> text.insert(at, text.substring(at, end));
                case 3, 4 -> text.replace(at, at + random.nextInt(2), SPLICES.get(random.nextInt(SPLICES.size())));
                case 5 -> text.setCharAt(at, (char) ('0' + random.nextInt(10)));
                default -> text.setCharAt(at, (char) random.nextInt(256));
            }
        }
        return text.toString();
    }
}
