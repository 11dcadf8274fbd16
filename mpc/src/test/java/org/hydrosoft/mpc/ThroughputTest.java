package org.hydrosoft.mpc;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class ThroughputTest {
    private static final Throughput.Work ROLLOUTS = new Throughput.Work(0, false);

    private final Throughput throughput = new Throughput(16);

    @Test
    void sizesBatchesInWholeRoundsFromWhatTheLastTook() {
        assertThat(throughput.affordable(ROLLOUTS, 4, 1e9)).isEqualTo(16);

        // Three rounds of four steps, at 1,000 ns each.
        throughput.note(ROLLOUTS, 33, 4, 12_000, true);

        assertThat(throughput.affordable(ROLLOUTS, 8, 41_000)).isEqualTo(5 * 16);
        assertThat(throughput.affordable(ROLLOUTS, 8, 7_000)).isZero();
        assertThat(throughput.affordable(ROLLOUTS, 8, -1)).isZero();
        assertThat(throughput.affordable(new Throughput.Work(0, true), 8, 41_000))
                .isEqualTo(16);
    }

    @Test
    void aBatchThatWasCutShortNeverLowersTheEstimate() {
        throughput.note(ROLLOUTS, 16, 1, 1000, true);
        throughput.note(ROLLOUTS, 16, 1, 10, false);
        assertThat(throughput.nanosOf(ROLLOUTS, 1)).isEqualTo(1000);

        throughput.note(ROLLOUTS, 16, 1, 1200, false);
        assertThat(throughput.nanosOf(ROLLOUTS, 1)).isGreaterThan(1200);
    }

    @Test
    void workThatOneSlowBatchHasPricedOutIsTriedAgain() {
        throughput.note(ROLLOUTS, 16, 1, 3000, true);
        for (int plan = 0; plan < 3; plan++) {
            throughput.noteSkipped(ROLLOUTS);
        }

        assertThat(throughput.affordable(ROLLOUTS, 1, 1000)).isEqualTo(16);
    }
}
