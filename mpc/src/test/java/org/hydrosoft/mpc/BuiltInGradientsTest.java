package org.hydrosoft.mpc;

import static org.assertj.core.api.Assertions.assertThat;

import org.hydrosoft.Backend;
import org.hydrosoft.Compute;
import org.hydrosoft.GradientCheck;
import org.hydrosoft.Simulator;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class BuiltInGradientsTest {
    @ParameterizedTest
    @ValueSource(strings = {"planar-push", "planar-rotate", "rolling", "in-hand", "arm-push", "hand-turn"})
    void theGradientsMatchDifferences(String name) {
        try (Simulator simulator =
                Simulator.of(Task.builtIn(name).scene(), Compute.DEFAULT.withBackend(Backend.SCALAR))) {
            GradientCheck check = GradientCheck.of(simulator, 10, 2, 0);
            assertThat(check.passed()).as(check.toString()).isTrue();
        }
    }
}
