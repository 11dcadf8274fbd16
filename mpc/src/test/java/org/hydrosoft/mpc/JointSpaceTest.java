package org.hydrosoft.mpc;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.hydrosoft.Backend;
import org.hydrosoft.Compute;
import org.hydrosoft.Pose;
import org.hydrosoft.Scene;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

class JointSpaceTest {
    @Test
    void keepsRangesLimitsAndRatesWhateverIsAsked() {
        Scene free = Task.builtIn("arm-push").scene();
        Scene scene = free.withRobots(List.of(free.robots()
                .getFirst()
                .withJoint("elbow", joint -> joint.withStart(joint.range().max() - 0.1))
                .withEachJoint(joint -> joint.withRateLimit(0.004))));
        ActionSpace space =
                new ActionSpace(scene, PlannerSettings.DEFAULT.withHorizon(40).withKnots(1));
        int elbow = 12 + scene.jointIndex("elbow");
        SplittableRandom random = new SplittableRandom(0);
        double farthest = 0;
        for (int trial = 0; trial < 100; trial++) {
            float[] candidate = new float[space.dimension()];
            IntStream.range(0, candidate.length).forEach(i -> candidate[i] = (float) (50 * random.nextGaussian()));
            float[] actions = new float[40 * space.width()];
            space.expand(candidate, actions, 0);
            double travel = 0;
            for (int at = 0; at < actions.length; at++) {
                assertThat(Math.abs((double) actions[at])).isLessThanOrEqualTo(0.02);
                assertThat(Math.abs(actions[at] - (at < space.width() ? 0 : actions[at - space.width()])))
                        .isLessThanOrEqualTo(0.004001f);
                travel += at % space.width() == elbow ? actions[at] : 0;
                farthest = Math.max(farthest, travel);
            }
        }
        assertThat(farthest).isCloseTo(0.1, within(1e-6));
    }

    @Test
    @Tag("long")
    void anArmPushesFromMarkersAndNoisyPoses() {
        Task task =
                Task.builtIn("arm-push").withGoal(Pose.at(0.02, 0.01, 0.01483)).withSteps(10);
        Episode episode = Feedback.TACTILE
                .runner(task.withSettings(task.settings()
                        .withSamples(64)
                        .withHorizon(3)
                        .withRefined(4)
                        .withGradientSteps(8)))
                .withCompute(Compute.DEFAULT.withBackend(Backend.SCALAR))
                .run();
        assertThat(episode.errorMm()).isLessThan(1);
        assertThat(episode.jointEfforts()).hasSize(11 * 7);
    }
}
