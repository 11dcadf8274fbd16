package org.hydrosoft.mpc;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.hydrosoft.Actions;
import org.hydrosoft.Batch;
import org.hydrosoft.InvalidInputException;
import org.hydrosoft.Output;
import org.hydrosoft.Scene;
import org.hydrosoft.Simulator;
import org.hydrosoft.Vector3;
import org.junit.jupiter.api.Test;

class ScreeningTest {
    private static final Task PUSH = Task.builtIn("planar-push");

    private static Batch drag(Scene scene) {
        Actions actions = Actions.of(scene, 1, 4);
        for (int step = 0; step < 4; step++) {
            actions.translate("bubble", 0, step, new Vector3(0.006, 0, 0));
        }
        return actions.batch().withOutputs(Output.POSES).withoutConvergenceWarning();
    }

    @Test
    void aRoughBatchEndsNearTheExactOne() {
        try (Simulator simulator = Simulator.of(PUSH.scene())) {
            Batch batch = drag(PUSH.scene());
            Vector3 exact = simulator.rollout(batch).objectPose(0, 4).position();
            Vector3 rough = simulator.rollout(batch.roughly(1)).objectPose(0, 4).position();
            assertThat(exact.x()).isGreaterThan(0.015);
            assertThat(rough.minus(exact).length()).isPositive().isLessThan(0.001);
        }
    }

    @Test
    void aSceneThatCannotBeRoughSaysSo() {
        Scene fixedCount = PUSH.scene().withDynamics(PUSH.scene().dynamics().withIterations(2));
        try (Simulator simulator = Simulator.of(fixedCount)) {
            assertThatThrownBy(() -> simulator.rollout(drag(fixedCount).roughly(1)))
                    .isInstanceOf(InvalidInputException.class)
                    .hasMessageContaining("iterations: auto");
        }
    }

    @Test
    void thePlansCostIsThatOfTheScenesOwnModel() {
        PlannerSettings oneStep = PUSH.settings().withSamples(64).withHorizon(1).withEffortFade(0);
        try (Controller controller = Controller.of(PUSH.withSettings(oneStep))) {
            Plan plan = controller.plan(controller.simulator().start());
            float own = controller
                    .simulator()
                    .rollout(Batch.of(plan.action(), 1, 1))
                    .costs()[0];
            assertThat((float) plan.cost()).isEqualTo(own);
        }
    }

    @Test
    void screeningLosesLittleOfTheGain() {
        assertThat(gain(true)).isGreaterThan(0.97 * gain(false));
    }

    private static double gain(boolean screens) {
        try (Controller controller =
                Controller.of(PUSH.withSettings(PUSH.settings().withSamples(256).withScreening(screens)))) {
            Simulator simulator = controller.simulator();
            double still =
                    simulator.rollout(Actions.of(PUSH.scene(), 1, 8).batch()).costs()[0];
            return still - controller.plan(simulator.start()).cost();
        }
    }
}
