package org.hydrosoft.kernels.rollout.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.hydrosoft.kernels.rollout.layout.Reads.other;

import org.hydrosoft.kernels.rollout.layout.FrameSlots;
import org.hydrosoft.kernels.rollout.layout.ObjectSlots;
import org.hydrosoft.kernels.rollout.layout.PairSlots;
import org.junit.jupiter.api.Test;

class IslandsTest {
    private final Memory pair = new Memory();

    @Test
    void objectsAreNeighboursIfTheirGuessesMayBringThemClose() {
        pair.set(PairSlots.GAP, 0.015);
        pair.run(Islands::findNeighbours);
        pair.run(Islands::enlistNeighbours);
        assertThat(pair.get(FrameSlots.IS_IDLE)).isEqualTo(1);
        assertThat(pair.get(Newton.HAS_UNKNOWNS)).isZero();

        pair.set(other(FrameSlots.TRAVEL), 0.01);
        pair.run(Islands::findNeighbours);
        pair.run(Islands::enlistNeighbours);
        assertThat(pair.get(FrameSlots.IS_IDLE)).isZero();
        assertThat(pair.get(other(ObjectSlots.HAS_NEIGHBOUR))).isEqualTo(1);
        assertThat(pair.get(Newton.HAS_UNKNOWNS)).isEqualTo(1);
    }

    @Test
    void islandsThatMeetAreSolvedAgainFromTheirGuesses() {
        pair.set(PairSlots.GAP, 0.015);
        pair.set(ObjectSlots.GUESS, 0.001);
        pair.set(ObjectSlots.DELTA, 0.01);
        pair.set(FrameSlots.TRAVEL, 0.01);
        pair.run(Islands::checkApart);
        pair.run(Islands::enlistAgain);
        assertThat(pair.get(ObjectSlots.DELTA)).isEqualTo(0.01);
        assertThat(pair.get(FrameSlots.IS_IDLE)).isEqualTo(1);

        pair.set(other(FrameSlots.TRAVEL), 0.01);
        pair.run(Islands::checkApart);
        pair.run(Islands::enlistAgain);
        assertThat(pair.get(ObjectSlots.DELTA)).isEqualTo(0.001);
        assertThat(pair.get(FrameSlots.IS_IDLE)).isZero();
    }
}
