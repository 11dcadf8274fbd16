package org.hydrosoft.opencl;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.abort;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.hydrosoft.host.io.DiskCache;
import org.hydrosoft.kernels.code.Block;
import org.hydrosoft.kernels.code.Expression;
import org.hydrosoft.kernels.code.KernelCode;
import org.hydrosoft.kernels.device.Accelerator;
import org.hydrosoft.kernels.device.DeviceException;
import org.hydrosoft.kernels.device.Header;
import org.hydrosoft.kernels.device.LoadedProgram;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.lwjgl.opencl.CL;
import org.lwjgl.system.SharedLibrary;

/** The cache of compiled kernels, and the driver's failures, with a kernel that compiles at once. */
class CompilerTest {
    private static final List<KernelCode> SEVEN = storing(Expression.literal(7f));

    @TempDir
    Path folder;

    @BeforeAll
    static void needsADriver() {
        try {
            new OpenClFinder().drivers();
        } catch (DeviceException e) {
            abort("SKIPPED: " + e.getMessage());
        }
    }

    /** One kernel's entry is put in place of another's, so the result shows that nothing was compiled. */
    @Test
    void takesAKernelFromTheDisk() throws IOException {
        Path other = folder.resolve("other");
        run(SEVEN, folder.resolve("own"));
        run(storing(Expression.literal(8f)), other);
        Files.copy(entryIn(other), entryIn(folder.resolve("own")), StandardCopyOption.REPLACE_EXISTING);

        assertThat(run(SEVEN, folder.resolve("own"))).isEqualTo(8);
    }

    @Test
    void compilesAgainIfTheEntryIsDamaged() throws IOException {
        run(SEVEN, folder);
        byte[] whole = Files.readAllBytes(entryIn(folder));
        Files.write(entryIn(folder), Arrays.copyOf(whole, whole.length / 2));

        assertThat(run(SEVEN, folder)).isEqualTo(7);
        assertThat(Files.size(entryIn(folder))).isGreaterThan(whole.length / 2);
    }

    @Test
    void runsWhereNothingCanBeCached() throws IOException {
        assertThat(run(SEVEN, Files.createFile(folder.resolve("a file")))).isEqualTo(7);
    }

    @Test
    void reportsTheCompilersMessage() {
        assertThatThrownBy(
                        () -> run(storing(new Expression.Variable("undeclared_name", Expression.Type.FLOAT)), folder))
                .isInstanceOf(DeviceException.class)
                .hasMessageContainingAll("could not compile", "undeclared_name");
    }

    /** The JVM learns of a division by zero from a signal, which PoCL's own handler would swallow. */
    @Test
    void leavesTheSignalsToTheJvm() {
        int zero = (int) run(SEVEN, folder) - 7;
        assertThatThrownBy(() -> assertThat(7 / zero).isZero()).isInstanceOf(ArithmeticException.class);
    }

    /** The name without a version comes only with the headers, which a user's machine need not have. */
    @Test
    @EnabledOnOs(OS.LINUX)
    void loadsTheLibraryThatDriversInstall() {
        run(SEVEN, folder);
        assertThat(((SharedLibrary) CL.getFunctionProvider()).getName()).endsWith("libOpenCL.so.1");
    }

    /** As a new process would. */
    private static float run(List<KernelCode> kernels, Path cache) {
        Accelerator device = OpenClDevice.all(new DiskCache(cache)).get(Integer.getInteger("device", 0));
        try (LoadedProgram program = device.load(kernels, 1, 1)) {
            program.launch(0, new int[Header.WORDS], 1);
            return program.read(0, 1)[0];
        }
    }

    private static List<KernelCode> storing(Expression value) {
        return List.of(new KernelCode(
                "one",
                1,
                128,
                KernelCode.Local.NONE,
                Block.of(out -> out.store(Expression.Given.MEMORY.at(0), value)),
                List.of(),
                List.of()));
    }

    private static Path entryIn(Path cache) throws IOException {
        try (Stream<Path> files = Files.list(cache)) {
            return files.findFirst().orElseThrow();
        }
    }
}
