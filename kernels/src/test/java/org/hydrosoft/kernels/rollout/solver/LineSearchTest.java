package org.hydrosoft.kernels.rollout.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.hydrosoft.kernels.rollout.layout.BlockSlots;
import org.hydrosoft.kernels.rollout.layout.ObjectSlots;
import org.junit.jupiter.api.Test;

class LineSearchTest {
    private final MadeUpSolve solve = new MadeUpSolve(1);

    LineSearchTest() {
        solve.pass(0.5);
        solve.offer(1);
    }

    @Test
    void cutsBackToTheZeroOfTheSlopeAfterAnOvershoot() {
        // g(α) = 1 − 4α.
        assertThat(trial(-3, 4)).isEqualTo(2);
        solve.offer(9);
        assertThat(trial(0, 4)).isEqualTo(1.25);
        assertThat(solve.get(BlockSlots.ITERATE)).isEqualTo(1.25);
    }

    @Test
    void acceptsAStepThatOvershootsByLittle() {
        trial(-0.9, 1.9);
        assertThat(solve.get(BlockSlots.ITERATE)).isEqualTo(2);
        assertThat(solve.get(NewtonDirection.IS_NEEDED)).isEqualTo(1);
    }

    @Test
    void takesTheSecantOnAPlateau() {
        trial(-1.5, 1e-3);
        assertThat(solve.propose()).isCloseTo(1.4, within(1e-12));
    }

    @Test
    void acceptsTheFourthOvershoot() {
        for (int i = 0; i < 3; i++) {
            trial(-3, 4);
            assertThat(solve.get(BlockSlots.ITERATE)).isEqualTo(1);
        }
        double fourth = trial(-3, 4);
        assertThat(solve.get(BlockSlots.ITERATE)).isEqualTo(fourth).isGreaterThan(1);
    }

    @Test
    void halvesAStepThatCrushesACoreUntilItGivesUp() {
        for (int i = 0; i < 8; i++) {
            assertThat(solve.propose()).isEqualTo(1 + Math.scalb(1.0, -i));
            solve.set(ConservativeAdvancement.CRUSHING_POINTS, 1);
            solve.judge(0);
        }
        assertThat(solve.get(Newton.GAVE_UP)).isEqualTo(1);
        assertThat(solve.propose()).isEqualTo(1);
    }

    @Test
    void keepsATurnSmall() {
        solve.set(BlockSlots.DIRECTION, 0, 0, 0, 0, 0, 3);
        solve.run(ConservativeAdvancement::lookAheadOfObject);
        solve.propose();
        assertThat(solve.all(ObjectSlots.DELTA)[5]).isCloseTo(0.3, within(1e-9));
    }

    private double trial(double slope, double curvature) {
        double trial = solve.propose();
        solve.set(LineSearch.FIRST_SLOPE, 1);
        solve.set(LineSearch.SLOPE, slope);
        solve.set(LineSearch.CURVATURE, curvature);
        solve.judge(0.4);
        return trial;
    }
}
