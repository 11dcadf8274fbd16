package org.hydrosoft.kernels.rollout.layout;

import org.hydrosoft.kernels.graph.Trace;
import org.hydrosoft.kernels.physics.Spatial;
import org.hydrosoft.trace.Condition;
import org.hydrosoft.trace.Real;

/** Why a trajectory's numbers mean nothing. */
public enum Fault {
    BAD_ACTION(1),
    DIVERGED(2),
    UNSTABLE(3);

    /** A number from here on stands for one that is not finite. */
    public static final double FAILED = 1e30;

    /** Metres. Within this, no square of a distance comes near overflowing. */
    private static final double LONGEST_MOVE = 1e4;

    private final int code;

    Fault(int code) {
        this.code = code;
    }

    public int code() {
        return code;
    }

    /** Records this fault unless a condition holds or there is one already. A comparison with NaN does not hold. */
    public void unless(Condition sound, Trace trace) {
        Real earlier = trace.real(TrajectorySlots.FAULT);
        trace.set(TrajectorySlots.FAULT, earlier.above(0).choose(earlier, sound.choose(earlier, code)));
    }

    public void unlessModest(Spatial move, double largestAngle, Trace trace) {
        Condition near = move.linear().dot(move.linear()).below(LONGEST_MOVE * LONGEST_MOVE);
        unless(near.and(move.angular().dot(move.angular()).below(largestAngle * largestAngle)), trace);
    }
}
