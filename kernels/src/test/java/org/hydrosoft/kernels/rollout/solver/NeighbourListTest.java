package org.hydrosoft.kernels.rollout.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.hydrosoft.kernels.rollout.layout.Reads.other;

import java.util.SplittableRandom;
import org.hydrosoft.kernels.rollout.contact.PairStages;
import org.hydrosoft.kernels.rollout.layout.FrameSlots;
import org.hydrosoft.kernels.rollout.layout.PairSlots;
import org.hydrosoft.kernels.rollout.layout.SparseLoop;
import org.junit.jupiter.api.Test;

class NeighbourListTest {
    @Test
    void aPairAMetreApartIsLeftOutUntilAFrameGoesFar() {
        Memory pair = listed(1, 0, 0);
        assertThat(pair.get(PairSlots.IS_LISTED)).isZero();
        assertThat(pair.get(PairSlots.IS_NEAR)).isZero();
        assertThat(pair.get(SparseLoop.OF_PAIRS.spanIsWanted())).isZero();

        assertThat(isStaleAfter(pair, 0.02, 0.02)).isFalse();
        assertThat(isStaleAfter(pair, 0.04, 0.02)).as("drift and travel add up").isTrue();
    }

    @Test
    void aPairThatIsLeftOutIsFarForAsLongAsTheListIsFresh() {
        SplittableRandom random = new SplittableRandom(1);
        int leftOut = 0;
        for (int i = 0; i < 500; i++) {
            double distance = random.nextDouble(0.2, 0.5);
            double own = random.nextDouble(0.05);
            double ofOther = random.nextDouble(0.05);
            Memory pair = listed(distance, own, ofOther);
            double drift = random.nextDouble(0.1);
            double travel = random.nextDouble(0.05);
            if (pair.get(PairSlots.IS_LISTED) == 0 && !isStaleAfter(pair, drift, travel)) {
                leftOut++;
                // The other frame has used up its leeway.
                pair.set(other(FrameSlots.START), distance - pair.get(other(FrameSlots.LEEWAY)));
                pair.set(FrameSlots.START, drift + travel);
                pair.set(PairSlots.IS_NEAR, 1);
                pair.run(PairStages::beginSubstep);
                pair.run(NeighbourList::forgetIfFar);
                assertThat(pair.get(PairSlots.IS_NEAR)).isZero();
            }
        }
        assertThat(leftOut).isGreaterThan(50);
    }

    @Test
    void aLongMoveListsAFarPair() {
        Memory pair = listed(1, 0.9, 0);
        assertThat(pair.get(PairSlots.IS_LISTED)).isEqualTo(1);
        assertThat(pair.get(SparseLoop.OF_PAIRS.spanIsWanted())).isEqualTo(1);
    }

    /** Two frames on the x axis, each with a ball of 50 mm round it, and how far each may go in this substep. */
    private static Memory listed(double distance, double travel, double travelOfOther) {
        Memory pair = new Memory();
        pair.set(PairSlots.BOUNDS, 0.05);
        pair.set(PairSlots.EXTENT, 0.05);
        pair.set(PairSlots.BETA, 1e6);
        pair.set(PairSlots.IS_NEAR, 1);
        pair.set(FrameSlots.START, 0, 0, 0, 1);
        pair.set(other(FrameSlots.START), distance, 0, 0, 1);
        pair.set(FrameSlots.TRAVEL, travelOfOther);
        pair.run(NeighbourList::giveLeeway);
        pair.set(other(FrameSlots.LEEWAY), pair.get(FrameSlots.LEEWAY));
        pair.set(FrameSlots.TRAVEL, travel);
        pair.run(NeighbourList::giveLeeway);
        pair.run(NeighbourList::list);
        return pair;
    }

    private static boolean isStaleAfter(Memory pair, double drift, double travel) {
        pair.set(FrameSlots.START, drift);
        pair.run(t -> NeighbourList.watch(t, t.constant(travel)));
        return pair.get(NeighbourList.IS_STALE) > 0;
    }
}
