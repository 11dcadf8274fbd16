package org.hydrosoft.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.StringWriter;
import java.util.List;
import org.hydrosoft.kernels.activity.Activity;
import org.junit.jupiter.api.Test;

class WaitsTest {
    private static final long SECOND = 1_000_000_000;

    @Test
    void aSilentCommandSaysWhatItIsDoingAfterTwoSecondsAndThenMoreSeldom() {
        Waits waits = new Waits(new StringWriter(), false);
        long now = System.nanoTime();
        try (Activity planning = Activity.working("planning");
                Activity compiling = Activity.preparing(() -> "compiling kernels, 3 of 9")) {
            List<Activity> both = List.of(planning, compiling);

            assertThat(Activity.ongoing()).containsSubsequence(both);
            assertThat(waits.lineAt(now, both)).isEmpty();
            assertThat(waits.lineAt(now + 2 * SECOND, both)).contains("2 s: planning; compiling kernels, 3 of 9");
            assertThat(waits.lineAt(now + 5 * SECOND, both)).isEmpty();
            assertThat(waits.lineAt(now + 6 * SECOND, List.of())).contains("6 s: working");
        }
    }

    @Test
    void aServerSpeaksOnlyOfPreparingThatHasItselfTakenLong() {
        Waits waits = new Waits(new StringWriter(), true);
        long now = System.nanoTime();
        try (Activity batch = Activity.working("simulating");
                Activity mesh = Activity.preparing(() -> "measuring cup.stl")) {
            assertThat(waits.lineAt(now + 60 * SECOND, List.of(batch))).isEmpty();
            assertThat(waits.lineAt(now + 61 * SECOND, List.of(batch, mesh))).isEmpty();
            assertThat(waits.lineAt(now + 62 * SECOND, List.of(batch, mesh))).contains("measuring cup.stl");
        }
    }
}
