package org.hydrosoft.host.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.hydrosoft.Backend;
import org.hydrosoft.Compute;
import org.hydrosoft.InvalidInputException;
import org.hydrosoft.PlainAccelerator;
import org.hydrosoft.kernels.device.Accelerator;
import org.junit.jupiter.api.Test;

class DeviceChoiceTest {
    private static final Compute TORNADO = Compute.DEFAULT.withBackend(Backend.TORNADO);
    private static final Accelerator CPU = device("a CPU", false, 256);
    private static final Accelerator GPU = device("a GPU", true, 256);
    private static final Accelerator NARROW = device("a narrow GPU", true, 16);

    @Test
    void autoTakesAUsableGpuAndNoOtherDevice() {
        assertThat(choose(Compute.DEFAULT, CPU, NARROW, GPU).engine().description())
                .isEqualTo("tornado, a GPU");
        assertThat(choose(Compute.DEFAULT, CPU, NARROW).backend()).isEqualTo(Backend.VECTOR);
    }

    @Test
    void tornadoPrefersAGpuUnlessADeviceIsNamed() {
        assertThat(choose(TORNADO, CPU, GPU).engine().description()).endsWith("a GPU");
        assertThat(choose(TORNADO, CPU).engine().description()).endsWith("a CPU");
        assertThat(choose(Compute.DEFAULT.withDevice(0), CPU, GPU).engine().description())
                .endsWith("a CPU");
    }

    @Test
    void refusesWhatCannotBeHad() {
        assertRefused(() -> choose(TORNADO.withDevice(2), CPU, GPU), "no device 2");
        assertRefused(() -> choose(TORNADO.withDevice(0), NARROW, GPU), "hold 16 threads");
        assertRefused(() -> choose(TORNADO.withBackend(Backend.SCALAR).withDevice(0), GPU), "only for the tornado");
        assertRefused(() -> Engines.choose(TORNADO), "set TORNADOVM_HOME");
        assertRefused(
                () -> Engines.choose(TORNADO, () -> Accelerators.of(() -> List.of(GPU), "warp")),
                "auto, thread or group");
    }

    private static void assertRefused(Runnable choice, String reason) {
        assertThatThrownBy(choice::run)
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining(reason);
    }

    private static Engines.Choice choose(Compute compute, Accelerator... devices) {
        return Engines.choose(compute, () -> Accelerators.of(() -> List.of(devices), "auto"));
    }

    private static Accelerator device(String name, boolean gpu, int groupThreads) {
        return new PlainAccelerator(new Accelerator.Limits(1 << 30, 1 << 30, 32 << 10, groupThreads)) {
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
