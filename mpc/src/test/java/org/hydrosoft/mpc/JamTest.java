package org.hydrosoft.mpc;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.IntStream;
import org.hydrosoft.Body;
import org.hydrosoft.Pose;
import org.hydrosoft.Scene;
import org.hydrosoft.State;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

@Tag("slow")
class JamTest {
    /** The planner is sure of the hole, which the plant has 2 mm aside. */
    private static Task misplaced(double by) {
        Scene uncertain = Fixtures.ofBench("square-peg").scene();
        Body block = uncertain.bodies().getLast().withUncertainty(null);
        Task task = Task.of(uncertain.withBody(2, block));
        return Fixtures.changed(task, settings -> settings.withSamples(16).withGradientSteps(4))
                .withPlant(task.plant().withBody(2, block.withPose(Pose.at(by, 0, 0))))
                .withSteps(16);
    }

    @ParameterizedTest
    @EnumSource
    void aPegThatMeetsTheRimIsBackedOffAndThenLeftWithTheReason(Sensors sensors) {
        Episode episode = sensors.runner(misplaced(0.002)).run();

        List<Plan.Phase> phases = episode.plans().stream().map(Plan::phase).toList();
        int jam = phases.indexOf(Plan.Phase.BACKING_OFF);
        assertThat(jam).isPositive();
        assertThat(episode.plans().get(jam).reason().orElseThrow())
                .matches("it jammed: the (force|effort) of .* where the plan expected .*");
        assertThat(blockForce(episode, jam)).isGreaterThan(5);
        assertThat(blockForce(episode, jam + 1)).isLessThan(0.5);
        assertThat(phases.getLast()).isEqualTo(Plan.Phase.STUCK);
        assertThat(episode.reason().orElseThrow()).startsWith("it jammed again");
        assertThat(blockForce(episode, 16)).isLessThan(0.5);
    }

    private static double blockForce(Episode episode, int steps) {
        return episode.wrenches()[18 * steps + 14];
    }

    @Test
    void oneThatGoesInIsNot() {
        Episode episode = Sensors.WRENCH.runner(misplaced(0)).run();

        assertThat(episode.plans())
                .allMatch(plan ->
                        plan.phase() == Plan.Phase.LOCAL && plan.reason().isEmpty());
        assertThat(episode.errorMm()).isLessThan(0.3);
    }

    @Test
    void aCameraAloneShowsThatAnObjectHasNotFollowed() {
        Task task = Fixtures.push();
        Task glued = task.withPlant(
                task.plant().withBody(1, task.plant().bodies().getLast().withFriction(5)));

        Episode episode = Feedback.POSE.runner(glued).run();

        assertThat(episode.plans().stream()
                        .filter(plan -> plan.phase() == Plan.Phase.BACKING_OFF)
                        .findFirst()
                        .flatMap(Plan::reason)
                        .orElseThrow())
                .contains("short of its planned move");
    }

    @Test
    void planningTwiceFromOneStateIsNoJam() {
        try (Controller controller = Controller.of(Fixtures.push())) {
            State start = controller.simulator().start();

            assertThat(IntStream.range(0, 4)
                            .mapToObj(_ -> controller.plan(start).phase()))
                    .containsOnly(Plan.Phase.LOCAL);
        }
    }
}
