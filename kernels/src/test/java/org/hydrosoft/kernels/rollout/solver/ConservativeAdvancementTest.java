package org.hydrosoft.kernels.rollout.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.hydrosoft.kernels.rollout.layout.Reads.other;

import org.hydrosoft.kernels.rollout.layout.Fault;
import org.hydrosoft.kernels.rollout.layout.FrameSlots;
import org.hydrosoft.kernels.rollout.layout.PairSlots;
import org.junit.jupiter.api.Test;

class ConservativeAdvancementTest {
    private final MadeUpSolve solve = new MadeUpSolve(1);

    @Test
    void theBodiesAdvanceOnlyFromABalance() {
        bound(0.25, 0.25);
        assertThat(solve.pass(0.5)).isEqualTo(0.25);
        solve.offer(0.125);
        assertThat(solve.pass(0)).isEqualTo(0.375);
        assertThat(solve.get(ConservativeAdvancement.REMAINING)).isEqualTo(0.75);
        assertThat(solve.goesOn()).as("a balance on the way is no answer").isTrue();

        assertThat(solve.pass(0)).as("it coasts on at the same speed").isEqualTo(1.5);
        assertThat(solve.get(ConservativeAdvancement.REMAINING)).isZero();
        assertThat(solve.goesOn()).isFalse();
    }

    @Test
    void theObjectsWaitIfThatLetsTheBodiesGoFarther() {
        bound(0.5, 0.25);
        assertThat(solve.propose()).isZero();
        assertThat(solve.get(ConservativeAdvancement.REMAINING)).isEqualTo(0.5);
    }

    @Test
    void givingUpOnTheWayLeavesTheObjectAndIsUnconvergedIfThatCrushesIt() {
        bound(0.25, 0.25);
        solve.pass(Fault.FAILED);
        assertThat(solve.propose()).isEqualTo(0.25);
        solve.set(ConservativeAdvancement.CRUSHING_POINTS, 1);
        solve.judge(0);
        assertThat(solve.get(ConservativeAdvancement.REMAINING)).isZero();
        assertThat(solve.get(Newton.BEST_RESIDUAL)).isEqualTo(1);
    }

    @Test
    void aThinShelfBoundsAStepThroughItAndNotOneAlongIt() {
        assertThat(0.01 * safeShare(0, 0, -0.01)).isBetween(1e-5, 0.001);
        assertThat(safeShare(0.01, 0, 0)).isEqualTo(1);
    }

    /** Of a 10 mm cube that lies on a shelf 2 mm thick. */
    private static double safeShare(double... direction) {
        MadeUpSolve cube = new MadeUpSolve(0);
        cube.set(other(FrameSlots.TRIAL), 0, 0, -0.006, 1);
        cube.set(PairSlots.THICKNESS, 0.1, 0.1, 0.001);
        cube.set(PairSlots.BOUNDS, 0.1, 0.1, 0.001);
        cube.set(PairSlots.EXTENT, 0.005, 0.005, 0.005);
        cube.set(PairSlots.IS_LIVE, 1);
        cube.set(FrameSlots.DIRECTION, direction);
        cube.run(ConservativeAdvancement::limitStep);
        cube.propose();
        return cube.get(LineSearch.STEP);
    }

    private void bound(double waiting, double coasting) {
        solve.set(ConservativeAdvancement.SAFE_WAITING, waiting);
        solve.set(ConservativeAdvancement.SAFE_COASTING, coasting);
    }
}
