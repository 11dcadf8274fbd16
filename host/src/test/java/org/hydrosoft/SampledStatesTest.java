package org.hydrosoft;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.Map;
import org.junit.jupiter.api.Test;

class SampledStatesTest {
    @Test
    void aStateWithSamplesKeepsItsForcesInTheSameSceneOfVersionTwo() {
        State saved;
        try (Simulator old = Simulator.of(scene(1, "0.1", "samples: 864,"))) {
            saved = State.fromBytes(old.start().toBytes());
        }
        State fitted = saved.fittedTo(scene(2, "0.1", ""));

        assertThat(fitted.objectPose()).isEqualTo(saved.objectPose());
        assertThat(pressing(fitted)).isPositive().isCloseTo(pressing(saved), withinPercentage(0.01));
        assertThatThrownBy(() -> saved.fittedTo(scene(2, "0.2", ""))).hasMessageContaining("864 points");
    }

    private static Scene scene(int version, String length, String samples) {
        String text = """
            version: %d
            object: {shape: {type: box, size: [%s, 0.06, 0.03]}, %s mass: 0.1, position: [0, 0, 0.01483]}
            bodies:
              - {name: bubble, shape: {type: sphere, radius: 0.05}, normal_stiffness: 1e6, shear_stiffness: 5e5,
                 friction: 1, position: [0, 0, 0.0718], limits: [0.008, 0, 0, 0, 0, 0]}
            """.formatted(version, length, samples);
        return Scene.parse(text, "push", Map.of());
    }

    private static double pressing(State state) {
        return Arrays.stream(state.loadedPoints(0))
                .mapToDouble(point -> state.normalForce(0, point))
                .sum();
    }
}
