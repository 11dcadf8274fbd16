package org.hydrosoft.host.scene;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import org.junit.jupiter.api.Test;

class WorkloadTest {
    @Test
    void drawsClippedNormalActionsForUnlockedComponents() {
        int steps = 20_000;
        float[] actions = Workload.actions(SceneTexts.parse(SceneTexts.PUSH), steps / 4, 4, 0);
        double[] limits = {0.008, 0.008, 0.001, 0, 0, 0.05, 0, 0, 0, 0, 0, 0};
        for (int part = 0; part < limits.length; part++) {
            double squares = 0;
            float largest = 0;
            for (int step = 0; step < steps; step++) {
                float action = actions[step * limits.length + part];
                squares += action * action;
                largest = Math.max(largest, Math.abs(action));
            }
            assertThat(largest).isEqualTo((float) limits[part]);
            // Clipping at 2.5 deviations takes 1.1% off the deviation.
            assertThat(Math.sqrt(squares / steps)).isCloseTo(0.3955 * limits[part], withinPercentage(2));
        }
    }
}
