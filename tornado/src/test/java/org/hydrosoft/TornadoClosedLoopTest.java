package org.hydrosoft;

import org.junit.jupiter.api.Test;
import static org.assertj.core.api.Assertions.assertThat;

import org.hydrosoft.mpc.Episode;
import org.hydrosoft.mpc.EpisodeRunner;
import org.hydrosoft.mpc.Plan;
import org.hydrosoft.mpc.Task;

class TornadoClosedLoopTest {
    @Test
    void findsContactAndPushesToTheGoal() {
        Compute device = Compute.DEFAULT.withBackend(Backend.TORNADO).withLayout(Compute.Layout.WIDE);

        Episode episode = EpisodeRunner.of(Task.of(Rigs.pushFromBehind())).withCompute(device).run();

        assertThat(episode.plans()).extracting(Plan::phase).containsSubsequence(Plan.Phase.APPROACHING, Plan.Phase.PUSHING);
        assertThat(episode.errorMm()).isLessThan(0.5);
    }
}
