package org.hydrosoft.opencl;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class OpenClFinderTest {
    private static final File POCL = new File("vendors/pocl.icd");

    @Test
    void onlyPoclOnAMachineWithNoGpuIsNotWorthStarting() {
        assertThat(OpenClFinder.mayOfferGpu(List.of(POCL), List.of(), Map.of())).isFalse();
        assertThat(OpenClFinder.mayOfferGpu(List.of(POCL), List.of("/dev/nvidia0"), Map.of()))
                .isTrue();
        assertThat(OpenClFinder.mayOfferGpu(List.of(POCL), List.of(), Map.of("POCL_DEVICES", "remote")))
                .isTrue();
        assertThat(OpenClFinder.mayOfferGpu(List.of(POCL, new File("vendors/nvidia.icd")), List.of(), Map.of()))
                .isTrue();
    }
}
