package org.hydrosoft.kernels.rollout.solver;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import org.hydrosoft.kernels.rollout.layout.BlockSlots;
import org.hydrosoft.kernels.rollout.layout.Fault;
import org.hydrosoft.kernels.rollout.layout.FrameSlots;
import org.hydrosoft.kernels.rollout.layout.ObjectSlots;
import org.hydrosoft.kernels.rollout.layout.TrajectorySlots;
import org.junit.jupiter.api.Test;

class NewtonTest {
    private final MadeUpSolve solve = new MadeUpSolve(1);

    @Test
    void stepsFromTheGuessAlongEachDirection() {
        assertThat(solve.pass(0.5)).isEqualTo(1);
        solve.offer(0.5);
        assertThat(solve.pass(0.1)).isEqualTo(1.5);
        solve.offer(-0.25);
        assertThat(solve.pass(0.001)).isEqualTo(1.25);

        assertThat(solve.goesOn()).isFalse();
        assertThat(solve.get(BlockSlots.ITERATE)).isEqualTo(1.25);
        assertThat(solve.get(Newton.BEST_RESIDUAL)).isEqualTo(0.001);
    }

    @Test
    void asksMoreOfTheGuessAndOfTheFirstCorrection() {
        solve.pass(MadeUpSolve.TOLERANCE / 20);
        assertThat(solve.goesOn()).isTrue();
        solve.pass(MadeUpSolve.TOLERANCE / 2);
        assertThat(solve.goesOn()).isTrue();
        solve.pass(MadeUpSolve.TOLERANCE / 2);
        assertThat(solve.goesOn()).isFalse();
    }

    @Test
    void anEarlyShareAsksMoreOfTheFirstFiveTrials() {
        solve.set(TrajectorySlots.EARLY_SHARE, 0.2);
        for (int trial = 0; trial < 5; trial++) {
            solve.pass(MadeUpSolve.TOLERANCE / 2);
            assertThat(solve.goesOn()).isTrue();
        }
        solve.pass(MadeUpSolve.TOLERANCE / 2);
        assertThat(solve.goesOn()).isFalse();
    }

    @Test
    void aFinishedSolveRepeatsItsLastTrialToTheBit() {
        solve.pass(0.5);
        solve.set(BlockSlots.LOADS.net(), 0, 0.3, -0.7, 0.01, 0.02, -0.03);
        solve.offer(0.1);
        solve.pass(1e-4);
        double[] answer = solve.all(FrameSlots.TRIAL.through(FrameSlots.MOVE));

        // Longer than it takes an unfinished solve to stall.
        for (int i = 0; i < 100; i++) {
            solve.offer(7);
            solve.pass(1e-4);
            assertThat(solve.all(FrameSlots.TRIAL.through(FrameSlots.MOVE))).containsExactly(answer);
            assertThat(solve.get(Continuation.STIFFNESS_SCALE)).isEqualTo(1);
            assertThat(solve.goesOn()).isFalse();
        }
        assertThat(solve.get(TrajectorySlots.PASSES)).isEqualTo(2);
    }

    @Test
    void givingUpReturnsToTheBestTrial() {
        solve.pass(0.5);
        solve.offer(1);
        double best = solve.pass(0.1);
        solve.offer(1);
        solve.pass(0.3);
        solve.offer(1);
        solve.pass(Fault.FAILED);

        assertThat(solve.goesOn()).as("the best trial's forces must be stored").isTrue();
        solve.offer(1);
        assertThat(solve.pass(0.1)).isEqualTo(best).isEqualTo(2);
        assertThat(solve.goesOn()).isFalse();
        assertThat(solve.get(Newton.BEST_RESIDUAL)).isEqualTo(0.1);
    }

    @Test
    void anIdleObjectKeepsItsDisplacement() {
        solve.set(FrameSlots.IS_IDLE, 1);
        solve.set(ConservativeAdvancement.SAFE_WAITING, 0.5);
        solve.set(ConservativeAdvancement.SAFE_COASTING, 0.5);
        assertThat(solve.pass(0.5)).isEqualTo(1);
        solve.offer(1);
        assertThat(solve.pass(0.5)).isEqualTo(1);
    }

    @Test
    void turnsToTheExactJacobianAndThenToSecantFriction() {
        List<Integer> exact = new ArrayList<>();
        List<Integer> secant = new ArrayList<>();
        for (int pass = 1; pass <= 20; pass++) {
            solve.pass(0.5);
            solve.run(t -> t.set(
                    ObjectSlots.GUESS.part(0, 1),
                    NewtonDirection.usesSecantFriction(t).value()));
            if (solve.get(NewtonDirection.IS_EXACT) > 0) {
                exact.add(pass);
            }
            if (solve.get(ObjectSlots.GUESS) > 0) {
                secant.add(pass);
            }
        }
        assertThat(exact).containsExactly(10, 11, 12, 13, 14, 15, 16, 17, 18);
        assertThat(secant).containsExactly(18, 19, 20);
    }

    @Test
    void passesOverADirectionThatIsNotFinite() {
        solve.pass(0.5);
        solve.offer(1);
        solve.offer(Double.NaN);
        assertThat(solve.propose()).isEqualTo(2);
    }
}
