package org.hydrosoft.kernels.rollout;

import static org.hydrosoft.kernels.rollout.Reads.flag;
import static org.hydrosoft.kernels.rollout.Reads.other;

import org.hydrosoft.kernels.graph.Trace;
import org.hydrosoft.trace.Real;

/**
 * The stages that choose which objects a search is for. One search over unrelated objects is slow, since they must share
 * their steps. So those with a neighbour are solved together, and each of the others alone. If that proves wrong, all
 * are solved again together.
 */
final class GroupStages {
    /** Metres beyond their guesses within which two objects are neighbours. It changes only the time taken. */
    private static final double ELBOW_ROOM = 0.01;

    private GroupStages() {}

    /** For a pair of two objects. */
    static void findNeighbours(Trace t) {
        Real travel = t.real(FrameSlots.TRAVEL).plus(t.real(other(FrameSlots.TRAVEL)));
        Flag isClose = Flag.of(t.real(PairSlots.GAP).below(travel.plus(ELBOW_ROOM)));
        t.set(PairSlots.IS_NEAR, isClose.keeps(t.real(PairSlots.IS_NEAR)));
        t.raise(ObjectSlots.HAS_NEIGHBOUR, isClose.value());
        t.raise(other(ObjectSlots.HAS_NEIGHBOUR), isClose.value());
    }

    static void enlistNeighbours(Trace t) {
        Flag joins = flag(t, ObjectSlots.HAS_NEIGHBOUR);
        t.set(ObjectSlots.IS_IDLE, joins.not().value());
        t.raise(SearchSlots.HAS_MEMBERS, joins.value());
    }

    static void enlistIfAlone(Trace t) {
        t.copy(ObjectSlots.HAS_NEIGHBOUR, ObjectSlots.IS_IDLE);
        t.set(SearchSlots.HAS_MEMBERS, flag(t, ObjectSlots.HAS_NEIGHBOUR).not().value());
    }

    /** For a pair of two objects. */
    static void checkApart(Trace t) {
        Flag wereTogether = flag(t, ObjectSlots.HAS_NEIGHBOUR).and(flag(t, other(ObjectSlots.HAS_NEIGHBOUR)));
        t.raise(
                SearchSlots.REGROUPS,
                TrialStages.mayTouch(t).and(wereTogether.not()).value());
    }

    /** Forgets all that the first searches found: it may depend on which pairs other trajectories had swept. */
    static void enlistAgain(Trace t) {
        Flag regroups = flag(t, SearchSlots.REGROUPS);
        t.set(ObjectSlots.IS_IDLE, regroups.not().value());
        t.setIf(regroups.value().above(0), ObjectSlots.DELTA, t.all(ObjectSlots.GUESS));
        t.set(FrameSlots.TRAVEL, regroups.not().keeps(t.real(FrameSlots.TRAVEL)));
        t.set(SearchSlots.WORST_RESIDUAL, regroups.not().keeps(t.real(SearchSlots.WORST_RESIDUAL)));
    }

    static void forgetDepth(Trace t) {
        Flag regroups = flag(t, SearchSlots.REGROUPS);
        t.raise(PairSlots.IS_NEAR, regroups.value());
        t.raise(PairSlots.DEEP_POINTS, regroups.value());
    }
}
