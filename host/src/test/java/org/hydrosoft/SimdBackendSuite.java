package org.hydrosoft;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** What the processor's SIMD backends must also do. Without warming up, these small jobs would run the scalar kernels. */
abstract class SimdBackendSuite extends BackendSuite {
    abstract Compute compute();

    @Override
    Simulator simulator(Scene scene, DerivativeMode mode) {
        Simulator simulator = Simulator.of(scene, compute());
        if (mode == null) {
            simulator.warmUp();
        } else {
            simulator.warmUp(mode);
        }
        return simulator;
    }

    @ParameterizedTest
    @MethodSource("varieties")
    void givesTheScalarBackendsBitsOnAnyThreads(Variety variety) {
        Scene scene = sceneOf(variety);
        Batch batch = Rigs.random(scene, 41, 3, 1).withOutputs(Output.values());
        simulator(scene, DerivativeMode.REVERSE).close();
        Gradients expected = Simulator.of(scene, Rigs.SCALAR.withThreads(1)).gradient(batch, DerivativeMode.REVERSE);
        Gradients actual = Simulator.of(scene, compute().withThreads(3)).gradient(batch, DerivativeMode.REVERSE);

        assertThat(actual.rollouts().costs()).isEqualTo(expected.rollouts().costs());
        assertThat(actual.rollouts().objectPoses())
                .isEqualTo(expected.rollouts().objectPoses());
        assertThat(actual.rollouts().wrenches()).isEqualTo(expected.rollouts().wrenches());
        assertThat(actual.rollouts().forces()).isEqualTo(expected.rollouts().forces());
        assertThat(actual.actions()).isEqualTo(expected.actions());
        assertThat(actual.parameters()).isEqualTo(expected.parameters());
    }
}
