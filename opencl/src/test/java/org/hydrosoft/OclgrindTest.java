package org.hydrosoft;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.hydrosoft.kernels.code.Block;
import org.hydrosoft.kernels.code.Expression;
import org.hydrosoft.kernels.code.KernelCode;
import org.hydrosoft.kernels.code.Statement;
import org.hydrosoft.kernels.device.Header;
import org.hydrosoft.kernels.device.LoadedProgram;
import org.hydrosoft.opencl.OpenClFinder;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Runs the kernels in Oclgrind, a simulated device that reports races, stray accesses and divergent barriers. */
@Tag("slow")
class OclgrindTest {
    private static final Path DRIVER = Path.of("/usr/lib/oclgrind/liboclgrind-rt-icd.so");

    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(strings = {"THREAD", "WIDE"})
    void findsNothingInAnyMode(String layout) throws IOException, InterruptedException {
        assertThat(findings(Rollout.class, layout)).isEmpty();
    }

    @Test
    void wouldFindAFault() throws IOException, InterruptedException {
        assertThat(findings(Faulty.class)).contains("data race", "Invalid write", "divergence");
    }

    private String findings(Class<?> main, String... arguments) throws IOException, InterruptedException {
        assumeTrue(Files.exists(DRIVER), "SKIPPED: Oclgrind is not installed");
        Path log = folder.resolve("findings");
        Files.writeString(folder.resolve("oclgrind.icd"), DRIVER + "\n");
        ProcessBuilder child = new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:TieredStopAtLevel=1",
                "-Dhydrosoft.cache=" + folder,
                // The end of a launch would hide a missing barrier, and by this device's clock each call is long.
                "-Dhydrosoft.device.launchMillis=1000000",
                "-cp",
                System.getProperty("java.class.path"),
                main.getName());
        child.command().addAll(List.of(arguments));
        child.environment()
                .putAll(Map.of(
                        "OCL_ICD_VENDORS", folder.toString(),
                        "OCLGRIND_DATA_RACES", "1",
                        "OCLGRIND_UNIFORM_WRITES", "1",
                        "OCLGRIND_CHECK_API", "1",
                        "OCLGRIND_LOG", log.toString()));
        Process process = child.redirectErrorStream(true).start();
        String output = new String(process.getInputStream().readAllBytes(), UTF_8);
        assertThat(process.waitFor()).as(output).isZero();
        return Files.readString(log);
    }

    /** Loading a kernel runs its self-check, with every output and a NaN, over two work-groups of the wide layout. */
    static final class Rollout {
        private Rollout() {}

        public static void main(String[] arguments) {
            Scene sampled = Rigs.push(40);
            Scene scene = sampled.withBodies(List.of(Variety.PFF_MESH
                            .scene()
                            .bodies()
                            .getFirst()
                            .withLaw(ContactLaw.NH)
                            .withNormal(NormalSource.OBJECT)))
                    .withDynamics(Dynamics.DEFAULT.withSubsteps(1).withTimeStep(0.01));
            Compute compute =
                    Compute.DEFAULT.withBackend(Backend.OPENCL).withLayout(Compute.Layout.valueOf(arguments[0]));
            try (Simulator simulator = Simulator.of(scene, compute)) {
                Batch batch = Rigs.random(scene, 2, 1, 1);
                Simulations.of(simulator, 2).step(batch.request.actions);
                simulator.derivative(batch, Direction.ofActions(batch.request.actions));
                Gradients gradients = simulator.gradient(batch.withOutputs(Output.WRENCHES), DerivativeMode.REVERSE);
                assertThat(Rigs.vectorAt(gradients.rollouts().wrenches(), 0).length())
                        .isGreaterThan(0.5);
            }
        }
    }

    /** All threads write one float and one past the end, and only the first waits. */
    static final class Faulty {
        private Faulty() {}

        public static void main(String[] arguments) {
            List<Statement> entry = Block.of(out -> out.eachThread((each, thread) -> {
                each.store(Expression.Given.MEMORY.at(0), thread.toFloat());
                each.store(Expression.Given.MEMORY.at(thread.plus(4)), thread.toFloat());
                each.when(thread.below(Expression.literal(1)), first -> first.add(new Statement.Barrier()));
            }));
            KernelCode kernel = new KernelCode("faulty", 2, 128, KernelCode.Local.NONE, entry, List.of(), List.of());
            try (LoadedProgram program = new OpenClFinder().find().getFirst().load(List.of(kernel), 4, 1)) {
                program.launch(0, new int[Header.WORDS], 1);
            }
        }
    }
}
