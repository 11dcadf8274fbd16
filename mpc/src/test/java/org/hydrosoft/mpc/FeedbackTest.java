package org.hydrosoft.mpc;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.hydrosoft.Backend;
import org.hydrosoft.Body;
import org.hydrosoft.Compute;
import org.hydrosoft.Scene;
import org.hydrosoft.Simulator;
import org.hydrosoft.tactile.Estimate;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

class FeedbackTest {
    private static final Task TASK = small(Task.builtIn("in-hand"));

    @Test
    void tactileFeedbackReachesTheGoalOnAnotherPlant() {
        Episode episode =
                runner(Feedback.TACTILE.withMismatch(0.3), TASK.withSteps(20)).run();
        assertThat(episode.startErrorMm()).isGreaterThan(9);
        assertThat(episode.errorMm()).isLessThan(1);
        for (Body body : episode.task().plant().bodies()) {
            assertThat(Math.abs(body.normalStiffness() / 1e6 - 1)).isCloseTo(0.3, within(1e-9));
            assertThat(Math.abs(body.shearStiffness() / 5e5 - 1)).isCloseTo(0.3, within(1e-9));
            assertThat(Math.abs(body.friction() - 1)).isCloseTo(0.3, within(1e-9));
        }
        assertThat(episode.task().scene()).isSameAs(TASK.scene());
    }

    @Test
    void aRunnerRepeatsItsEpisode() {
        EpisodeRunner runner = runner(Feedback.TACTILE, TASK.withSteps(3));
        assertThat(runner.run().actions()).isEqualTo(runner.run().actions());
    }

    @Test
    void touchAloneFollowsTheObjectAndSaysWhatItCannotSee() {
        Episode episode = runner(Feedback.TOUCH, TASK.withSteps(15)).run();
        assertThat(episode.errorMm()).isLessThan(1);
        assertThat(episode.plans().getLast().estimate().orElseThrow().unobserved())
                .extracting(Estimate.Unobserved::describe)
                .containsExactly("sliding along z", "turning about z");
    }

    @Test
    void aControllerThatAdaptsLearnsFromTrueStatesAndFollowsAChange() {
        Task task = TASK.withSettings(TASK.settings().withAdapt(true)).withSteps(14);
        Scene heavier = task.plant().withObject(task.plant().object().withMass(0.1));
        List<Plan> plans =
                runner(Feedback.EXACT, task).withPlantFrom(6, heavier).run().plans();
        assertThat(plans.get(5).estimate().orElseThrow().parameter("mass")).isCloseTo(0.05, withinPercentage(10));
        assertThat(plans.getLast().estimate().orElseThrow().parameter("mass")).isCloseTo(0.1, withinPercentage(10));
        assertThatThrownBy(runner(Feedback.POSE, task).withOpenLoop(true)::run).hasMessageContaining("cannot adapt");
    }

    @Test
    void robustPlanningDrawsFromTheUncertainty() {
        PlannerSettings settings = TASK.settings().withAdapt(true).withRobustness(Robustness.ofDraws(200));
        Simulator simulator = Simulator.of(TASK.scene(), Compute.DEFAULT.withBackend(Backend.SCALAR));
        float[] drawn = new Perception(simulator, PlannerSettings.DEFAULT.withAdapt(true))
                .of(simulator.start(), simulator.parameters(), () -> false)
                .drawn(settings);
        double[] logs = IntStream.range(0, 200)
                .mapToDouble(draw -> Math.log(drawn[7 * draw + 3]))
                .toArray();
        assertThat(Arrays.stream(logs).sum()).isCloseTo(0, within(1e-4));
        assertThat(Math.sqrt(Arrays.stream(logs).map(x -> x * x).average().orElseThrow()))
                .isCloseTo(0.35, within(0.06));
    }

    /** The bubble has less friction and the table more than the planner believes. */
    @Test
    @Tag("long")
    void adaptingEndsTheStallOfATwist() {
        Task task = Task.builtIn("planar-rotate");
        Scene plant = task.plant();
        Task off = task.withPlant(plant.withBody(0, plant.bodies().getFirst().withFriction(0.7))
                .withBody(1, plant.bodies().getLast().withFriction(0.325)));
        PlannerSettings local = task.settings().withFindContact(false);
        assertThat(Feedback.TACTILE.runner(off.withSettings(local)).run().errorMm())
                .isGreaterThan(2);
        assertThat(Feedback.TACTILE
                        .runner(off.withSettings(local.withAdapt(true)))
                        .run()
                        .errorMm())
                .isLessThan(0.5);
    }

    private static Task small(Task task) {
        return task.withSettings(task.settings().withSamples(8).withHorizon(2));
    }

    private static EpisodeRunner runner(Feedback feedback, Task task) {
        return feedback.runner(task).withCompute(Compute.DEFAULT.withBackend(Backend.SCALAR));
    }
}
