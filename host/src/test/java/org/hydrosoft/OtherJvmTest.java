package org.hydrosoft;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What depends on a JVM's flags. */
@Tag("slow")
class OtherJvmTest {
    private static final String VECTORS = "--add-modules=jdk.incubator.vector";

    /** Prints the backend and a digest of the results of a batch: size, horizon, and rollout or gradient. */
    static final class Probe {
        private Probe() {}

        public static void main(String[] args) {
            System.out.println(describe(Compute.DEFAULT, args));
        }

        static String describe(Compute compute, String... args) {
            Scene scene = Rigs.push(Integer.parseInt(args[0])).withDynamics(Dynamics.DEFAULT.withIterations(2));
            Simulator simulator = Simulator.of(scene, compute);
            simulator.warmUp();
            Batch batch = Rigs.random(scene, Integer.parseInt(args[1]), Integer.parseInt(args[2]), 1);
            float[] results = args.length > 3
                    ? simulator.gradient(batch, DerivativeMode.REVERSE).actions()
                    : simulator.rollout(batch).costs();
            return simulator.description() + " digest " + Arrays.hashCode(results);
        }
    }

    private static String probe(List<String> flags, String... args) throws IOException, InterruptedException {
        List<String> command = new ArrayList<>(
                List.of(Path.of(System.getProperty("java.home"), "bin", "java").toString()));
        command.addAll(flags);
        command.addAll(List.of("-cp", System.getProperty("java.class.path"), Probe.class.getName()));
        command.addAll(List.of(args));
        Process process = new ProcessBuilder(command).redirectErrorStream(true).start();
        String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        assertThat(process.waitFor()).as(output).isZero();
        return output.strip();
    }

    private static String scalarDigest(String... args) {
        String line = Probe.describe(Rigs.SCALAR, args);
        return line.substring(line.indexOf("digest"));
    }

    @ParameterizedTest
    @ValueSource(ints = {128, 256, 512})
    void everyVectorWidthGivesTheSameBits(int bits) throws Exception {
        int widest = Simulator.of(Rigs.push(24)).lanes() * Float.SIZE;
        if (bits > widest) {
            System.err.println("SKIPPED: this processor has no " + bits + "-bit vectors");
        }
        assumeTrue(bits <= widest);
        assertThat(probe(List.of(VECTORS, "-XX:MaxVectorSize=" + bits / 8), "200", "37", "3"))
                .contains("vector, " + bits + "-bit")
                .doesNotContain("did not vectorise")
                .endsWith(scalarDigest("200", "37", "3"));
    }

    @Test
    void withoutTheModuleItRunsScalarAndSaysWhy() throws Exception {
        assertThat(probe(List.of(), "200", "3", "3"))
                .contains("scalar", "--add-modules jdk.incubator.vector", "--enable-native-access")
                .endsWith(scalarDigest("200", "3", "3"));
    }

    @Test
    void withNativeAccessItTakesTheCompilerIfThereIsOneAndElseSaysSo() throws Exception {
        String access = "--enable-native-access=ALL-UNNAMED";
        NativeBackendTest.assumeUsable();

        assertThat(probe(List.of(access), "200", "37", "3"))
                .containsPattern("(?m)^native, ")
                .endsWith(scalarDigest("200", "37", "3"));
        assertThat(probe(List.of(access, "-Dhydrosoft.compiler=none"), "200", "3", "3"))
                .contains("scalar", "no C compiler called 'none'");
    }

    @Test
    void withoutC2ItRunsScalarAndSaysWhy() throws Exception {
        assertThat(probe(List.of(VECTORS, "-XX:TieredStopAtLevel=1"), "200", "3", "3"))
                .contains("scalar", "C2");
    }

    @Test
    @Tag("long")
    void aHugeBatchOfCostsFitsASmallHeap() throws Exception {
        assertThat(probe(List.of(VECTORS, "-Xmx512m"), "864", "65536", "8")).contains("digest");
    }

    @Test
    @Tag("long")
    void longGradientsFitASmallHeap() throws Exception {
        assertThat(probe(List.of(VECTORS, "-Xmx1g"), "864", "4096", "40", "gradient"))
                .contains("digest");
    }
}
