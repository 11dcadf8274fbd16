package org.hydrosoft.kernels.rollout.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.junit.jupiter.api.Test;

class ContinuationTest {
    private static final int TO_STALL = 40;

    private final MadeUpSolve solve = new MadeUpSolve(1);

    @Test
    void softensOnAStallAndStiffensByDegrees() {
        solve.passes(TO_STALL - 1, 0.5);
        assertThat(scale()).isEqualTo(1);
        solve.pass(0.5);
        assertThat(scale()).isEqualTo(0.03);
        solve.pass(0.5);
        assertThat(scale()).as("it waits for a balance").isEqualTo(0.03);

        for (double next : List.of(0.12, 0.48, 1.0)) {
            solve.pass(0);
            assertThat(scale()).isEqualTo(next);
            assertThat(solve.goesOn()).as("a soft balance is no answer").isTrue();
        }
        solve.pass(0);
        assertThat(solve.goesOn()).isFalse();
    }

    @Test
    void givesUpAtFullStiffnessAfterFourSoftenings() {
        solve.passes(5 * TO_STALL - 1, 0.5);
        assertThat(scale()).isCloseTo(Math.pow(0.03, 4), within(1e-15));
        solve.pass(0.5);
        assertThat(solve.get(Newton.GAVE_UP)).isEqualTo(1);
        assertThat(scale()).isEqualTo(1);
    }

    @Test
    void softensOnlyOnceWhenItHasComeNear() {
        solve.passes(TO_STALL, 0.01);
        solve.passes(TO_STALL - 1, 0.5);
        assertThat(solve.get(Newton.GAVE_UP)).isZero();
        solve.pass(0.5);
        assertThat(solve.get(Newton.GAVE_UP)).isEqualTo(1);
    }

    @Test
    void stepsThatASolidCutShortAreNoStall() {
        for (int i = 0; i < 2 * TO_STALL; i++) {
            solve.set(ConservativeAdvancement.SAFE_WAITING, 0.1);
            solve.set(ConservativeAdvancement.SAFE_COASTING, 0.1);
            solve.pass(0.5);
        }
        assertThat(scale()).isEqualTo(1);
    }

    private double scale() {
        return solve.get(Continuation.STIFFNESS_SCALE);
    }
}
