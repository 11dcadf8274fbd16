package org.hydrosoft.host.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.hydrosoft.Backend;
import org.hydrosoft.Compute;
import org.hydrosoft.InvalidInputException;
import org.hydrosoft.PlainAccelerator;
import org.hydrosoft.host.io.DiskCache;
import org.hydrosoft.kernels.device.Accelerator;
import org.hydrosoft.kernels.device.DeviceException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DeviceChoiceTest {
    private static final Compute OPENCL = Compute.DEFAULT.withBackend(Backend.OPENCL);
    private static final Accelerator CPU = device("a CPU", false, 256);
    private static final Accelerator GPU = device("a GPU", true, 256);
    private static final Accelerator OTHER = device("another GPU", true, 256);
    private static final Accelerator NARROW = device("a narrow GPU", true, 16);

    @TempDir
    Path cache;

    private String drivers = "version 1";
    private String layout = "auto";
    private ToDoubleFunction<Compute> audition =
            compute -> 1.5 * compute.device().orElseThrow();
    private int auditions;
    private int starts;

    @Test
    void autoTakesTheFastestGpuSaysWhyAndRemembers() {
        for (int process = 0; process < 2; process++) {
            Engines.Choice choice = choose(Compute.DEFAULT, CPU, GPU, OTHER, NARROW);

            assertThat(choice.engine().description()).isEqualTo("opencl, another GPU");
            assertThat(choice.caveat().orElseThrow()).contains("another GPU passed its check, at 3.00 times");
            assertThat(auditions).isEqualTo(2);
        }
        drivers = "version 2";
        choose(Compute.DEFAULT, CPU, GPU, OTHER, NARROW);
        assertThat(auditions).isEqualTo(4);
    }

    @Test
    void autoLeavesASlowOrFaultyGpuAndThenStartsNoDriver() {
        audition = compute -> {
            if (compute.device().orElseThrow() == 1) {
                throw new DeviceException("wrong poses");
            }
            return 0.9;
        };
        for (int process = 0; process < 2; process++) {
            Engines.Choice choice = choose(Compute.DEFAULT, GPU, OTHER);

            assertThat(choice.backend()).isEqualTo(Backend.VECTOR);
            assertThat(choice.caveat().orElseThrow())
                    .contains("0.90 times", "another GPU failed its check: wrong poses");
            assertThat(starts).isOne();
        }
    }

    @Test
    void autoTriesAgainWhenItsGpuHasGone() {
        choose(Compute.DEFAULT, CPU, GPU);
        Engines.Choice choice = choose(Compute.DEFAULT, CPU, NARROW);

        assertThat(choice.backend()).isEqualTo(Backend.VECTOR);
        assertThat(choice.caveat()).isEmpty();
    }

    @Test
    void aBackendPrefersAGpuUnlessADeviceIsNamed() {
        assertThat(choose(OPENCL, CPU, GPU).engine().description()).endsWith("a GPU");
        assertThat(choose(OPENCL, CPU).engine().description()).endsWith("a CPU");
        assertThat(choose(Compute.DEFAULT.withDevice(0), CPU, GPU).engine().description())
                .endsWith("a CPU");
        assertThat(auditions).isZero();
    }

    @Test
    void refusesWhatCannotBeHad() {
        assertRefused(() -> choose(OPENCL.withDevice(2), CPU, GPU), "no device 2");
        assertRefused(() -> choose(OPENCL.withDevice(0), NARROW, GPU), "hold 16 threads");
        assertRefused(() -> choose(OPENCL.withBackend(Backend.SCALAR).withDevice(0), GPU), "only for the opencl");
        assertRefused(() -> Engines.choose(OPENCL), "hydrosoft-opencl jar");
        assertRefused(() -> Engines.choose(OPENCL.withBackend(Backend.TORNADO)), "sdk install tornadovm 5.2.0");
        layout = "warp";
        assertRefused(() -> choose(OPENCL, GPU), "auto, thread or wide");
    }

    private static void assertRefused(Runnable choice, String reason) {
        assertThatThrownBy(choice::run)
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining(reason);
    }

    /** As a new process would. */
    private Engines.Choice choose(Compute compute, Accelerator... devices) {
        Accelerator.Finder finder = new Accelerator.Finder() {
            @Override
            public String backend() {
                return "opencl";
            }

            @Override
            public String drivers() {
                return drivers;
            }

            @Override
            public List<Accelerator> find() {
                starts++;
                return List.of(devices);
            }
        };
        List<Accelerators> backends = List.of(
                new Accelerators(Backend.OPENCL, () -> finder, layout),
                Accelerators.installed().getLast());
        return Engines.choose(compute, backends, new AutoChoice(backends, new DiskCache(cache), tried -> {
            auditions++;
            return audition.applyAsDouble(tried);
        }));
    }

    private static Accelerator device(String name, boolean gpu, int groupThreads) {
        return new PlainAccelerator(new Accelerator.Limits(1 << 30, 1 << 30, groupThreads)) {
            @Override
            public String backend() {
                return "opencl";
            }

            @Override
            public String name() {
                return name;
            }

            @Override
            public boolean isGpu() {
                return gpu;
            }
        };
    }
}
