package org.hydrosoft.mpc;

import static org.assertj.core.api.Assertions.assertThat;

import org.hydrosoft.Backend;
import org.hydrosoft.Compute;
import org.hydrosoft.GradientCheck;
import org.hydrosoft.Simulator;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@Tag("slow")
class BuiltInGradientsTest {
    @ParameterizedTest
    @Tag("long")
    @ValueSource(strings = {"arm-push", "hand-turn"})
    void soDoThoseOfTheRobots(String name) {
        theGradientsMatchDifferences(name);
    }

    @ParameterizedTest
    @ValueSource(strings = {"planar-push", "planar-rotate", "rolling", "in-hand"})
    void theGradientsMatchDifferences(String name) {
        try (Simulator simulator =
                Simulator.of(Task.builtIn(name).scene(), Compute.DEFAULT.withBackend(Backend.SCALAR))) {
            GradientCheck check = GradientCheck.of(simulator, 10, 2, 0);
            assertThat(check.passed()).as(check.toString()).isTrue();
        }
    }
}
