package org.hydrosoft.mpc;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.hydrosoft.Batch;
import org.hydrosoft.Range;
import org.hydrosoft.Simulator;
import org.hydrosoft.host.model.Dimensions;
import org.hydrosoft.mpc.Robustness.Risk;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RobustnessTest {
    @ParameterizedTest
    @CsvSource({
        "MEAN, 1, 4.25, 0.25",
        "WORST, 1, 8, 1",
        "CVAR, 0.5, 6, 0.5",
        "CVAR, 0.375, 6.666667, 0.666667",
        "CVAR, 0.01, 8, 1"
    })
    void combinesCosts(Risk risk, double tail, float expected, float weightOfWorst) {
        Robustness robust = Robustness.ofDraws(4).withRisk(risk).withTail(tail);
        float[] weights = new float[4];
        assertThat(robust.combine(new float[] {99, 4, 8, 1, 4}, 1, weights)).isCloseTo(expected, within(1e-5f));
        assertThat(weights[1]).isCloseTo(weightOfWorst, within(1e-5f));
        assertThat(robust.combine(new float[] {1, Float.POSITIVE_INFINITY, 1, 1}, 0, weights))
                .isInfinite();
    }

    @Test
    void drawsReachBothEndsOfEachRange() {
        float[] factors = Robustness.ofDraws(3)
                .withFriction(new Range(0.5, 1))
                .withMass(new Range(1, 3))
                .drawFactors(new Dimensions(1, 1, 0), new SplittableRandom(0));
        assertThat(IntStream.range(0, 3).mapToObj(draw -> factors[4 * draw])).containsExactlyInAnyOrder(1f, 2f, 3f);
        assertThat(IntStream.range(0, 3).mapToObj(draw -> factors[4 * draw + 1]))
                .containsOnly(1f);
        assertThat(IntStream.range(0, 3).mapToObj(draw -> factors[4 * draw + 3]))
                .containsExactlyInAnyOrder(0.5f, 0.75f, 1f);
    }

    @Test
    void theWorstCasePlanIsBetterThanTheNominalOnAHeavyObjectAndGradientsHelpIt() {
        Task nominal = Fixtures.changed(Fixtures.push(), settings -> settings.withEffortFade(0));
        Robustness heavy = Robustness.ofDraws(2).withMass(new Range(1, 10)).withRisk(Risk.WORST);
        Task robust = Fixtures.changed(nominal, settings -> settings.withRobustness(heavy));
        Plan plan = Fixtures.firstPlan(robust);

        assertThat(plan.cost()).isEqualTo(Math.max(cost(robust, plan, 1), cost(robust, plan, 10)));
        assertThat(plan.cost()).isLessThan(cost(nominal, Fixtures.firstPlan(nominal), 10));
        assertThat(plan.cost())
                .isLessThan(Fixtures.firstPlan(Fixtures.changed(robust, settings -> settings.withGradientSteps(0)))
                        .cost());
    }

    private static double cost(Task task, Plan plan, float massFactor) {
        try (Simulator simulator = Simulator.of(task.scene())) {
            float[] parameters = simulator.parameters();
            parameters[0] *= massFactor;
            Batch batch = Batch.of(plan.actions(), 1, plan.horizon()).withStart(simulator.start());
            return simulator.rollout(batch.withParameters(parameters)).costs()[0];
        }
    }
}
