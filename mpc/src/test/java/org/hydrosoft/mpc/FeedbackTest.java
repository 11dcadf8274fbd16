package org.hydrosoft.mpc;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.hydrosoft.Backend;
import org.hydrosoft.Body;
import org.hydrosoft.Compute;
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

    private static Task small(Task task) {
        return task.withSettings(task.settings().withSamples(8).withHorizon(2));
    }

    private static EpisodeRunner runner(Feedback feedback, Task task) {
        return feedback.runner(task).withCompute(Compute.DEFAULT.withBackend(Backend.SCALAR));
    }
}
