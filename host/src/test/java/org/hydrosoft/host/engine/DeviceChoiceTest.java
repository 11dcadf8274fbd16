package org.hydrosoft.host.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.hydrosoft.PlainAccelerator.LOCAL_BYTES;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.hydrosoft.Backend;
import org.hydrosoft.Compute;
import org.hydrosoft.InvalidInputException;
import org.hydrosoft.PlainAccelerator;
import org.hydrosoft.host.audition.InstalledEngines;
import org.hydrosoft.host.io.DiskCache;
import org.hydrosoft.kernels.device.Accelerator;
import org.hydrosoft.kernels.device.DeviceEngine;
import org.hydrosoft.kernels.device.DeviceException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DeviceChoiceTest {
    private static final Compute OPENCL = Compute.DEFAULT.withBackend(Backend.OPENCL);
    private static final Accelerator CPU = device("a CPU", false, 256);
    private static final Accelerator GPU = device("a GPU", true, 256);
    private static final Accelerator OTHER = device("another GPU", true, 256);
    private static final Accelerator NARROW = device("a narrow GPU", true, 16);

    @TempDir
    Path cache;

    private String drivers = "version 1";
    private String filters = "";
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
    void autoLeavesASlowGpuAndThenStartsNoDriverUntilOthersAreShown() {
        filters = "CUDA_VISIBLE_DEVICES=0";
        for (int process = 0; process < 2; process++) {
            Engines.Choice choice = choose(Compute.DEFAULT, GPU);

            assertThat(choice.backend()).isEqualTo(Engines.onCpu().backend());
            assertThat(choice.caveat().orElseThrow()).contains("a GPU passed its check, at 0.00 times");
            assertThat(starts).isOne();
        }
        filters = "";
        assertThat(choose(Compute.DEFAULT, GPU, OTHER).engine().description()).endsWith("another GPU");
        assertThat(auditions).isEqualTo(2);
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void autoTriesAFailedGpuAgainAndOnlyThat(boolean isRefusal) {
        audition = compute -> {
            if (compute.device().orElseThrow() == 1) {
                throw isRefusal ? new InvalidInputException("no memory") : new DeviceException("no memory");
            }
            return 0.9;
        };
        Engines.Choice whileFull = choose(Compute.DEFAULT, GPU, OTHER);
        assertThat(whileFull.backend()).isEqualTo(Engines.onCpu().backend());
        assertThat(whileFull.caveat().orElseThrow()).contains("0.90 times", "another GPU failed its check: no memory");

        audition = _ -> 2;
        assertThat(choose(Compute.DEFAULT, GPU, OTHER).engine().description()).endsWith("another GPU");
        assertThat(auditions).isEqualTo(3);
    }

    @Test
    void autoTellsAFullGpuFromItsTwin() {
        Accelerator twin = device("a GPU", true, 256);
        audition = compute -> {
            if (compute.device().orElseThrow() == 0) {
                throw new DeviceException("no memory");
            }
            return 2;
        };
        for (int process = 0; process < 2; process++) {
            DeviceEngine engine = (DeviceEngine)
                    ((GpuAndCpu) choose(Compute.DEFAULT, GPU, twin).engine()).gpu();
            assertThat(engine.device()).isSameAs(twin);
        }
    }

    @Test
    void autoComesBackToAGpuThatWasHidden() {
        for (int round = 0; round < 2; round++) {
            assertThat(choose(Compute.DEFAULT, CPU, NARROW).backend())
                    .isEqualTo(Engines.onCpu().backend());
            assertThat(choose(Compute.DEFAULT, GPU, OTHER).engine().description())
                    .endsWith("another GPU");
            assertThat(choose(Compute.DEFAULT, GPU).backend())
                    .isEqualTo(Engines.onCpu().backend());
            assertThat(choose(Compute.DEFAULT, GPU, OTHER).engine().description())
                    .endsWith("another GPU");
        }
        assertThat(auditions).isEqualTo(2);
    }

    @Test
    void autoIgnoresWhatAReleaseStoredWhileTheGpuWasHidden() {
        String processor =
                Engines.cpu(Compute.DEFAULT, Optional.empty()).engine().description();
        String version = AutoChoice.class.getPackage().getImplementationVersion();
        new DiskCache(cache).put("auto " + version + processor + List.of(drivers), new byte[] {'\n'});

        assertThat(choose(Compute.DEFAULT, CPU, GPU).backend()).isEqualTo(Backend.OPENCL);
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
    void autoSaysWhichBatchesStayOnTheCpu() {
        audition = _ -> 16;

        assertThat(choose(Compute.DEFAULT, GPU).caveat().orElseThrow()).endsWith("batches under 256 run on the CPU");
        assertThat(choose(OPENCL, GPU).engine()).isInstanceOf(DeviceEngine.class);
    }

    @Test
    void aSchedulersAddressCountsOnlyGpus() {
        Accelerator nvidia = device("NVIDIA A100", true, 256);

        assertThat(Engines.onGpu(OPENCL, "1", backends(CPU, GPU, OTHER)).device())
                .hasValue(2);
        assertThat(Engines.onGpu(Compute.DEFAULT, "0", backends(CPU, GPU, nvidia))
                        .device())
                .hasValue(2);
        for (String address : List.of("1", "MIG-3e2a")) {
            assertThatThrownBy(() -> Engines.onGpu(OPENCL, address, backends(CPU, GPU)))
                    .isInstanceOf(DeviceException.class)
                    .hasMessageContaining("the GPU '" + address + "', but the opencl backend has 1");
        }
    }

    @Test
    void refusesWhatCannotBeHad() {
        assertRefused(() -> choose(OPENCL.withDevice(2), CPU, GPU), "no device 2");
        assertRefused(() -> choose(OPENCL.withDevice(0), NARROW, GPU), "hold 16 threads");
        assertRefused(() -> choose(OPENCL.withBackend(Backend.SCALAR).withDevice(0), GPU), "only for the opencl");
        assertRefused(() -> InstalledEngines.choose(OPENCL), "hydrosoft-opencl jar");
        assertRefused(
                () -> InstalledEngines.choose(OPENCL.withBackend(Backend.TORNADO)), "sdk install tornadovm 5.2.0");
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
        List<Accelerators> backends = backends(devices);
        return Engines.choose(compute, backends, new AutoChoice(backends, new DiskCache(cache), tried -> {
            auditions++;
            return audition.applyAsDouble(tried);
        }));
    }

    private List<Accelerators> backends(Accelerator... devices) {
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
            public String filters() {
                return filters;
            }

            @Override
            public List<Accelerator> find() {
                starts++;
                return List.of(devices);
            }
        };
        return List.of(
                new Accelerators(Backend.OPENCL, () -> finder, layout),
                Accelerators.installed().getLast());
    }

    private static Accelerator device(String name, boolean gpu, int groupThreads) {
        return new PlainAccelerator(new Accelerator.Limits(1 << 30, 1 << 30, groupThreads, LOCAL_BYTES)) {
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
