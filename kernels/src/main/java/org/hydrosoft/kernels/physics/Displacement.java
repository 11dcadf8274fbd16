package org.hydrosoft.kernels.physics;

import org.hydrosoft.trace.Vec3;

/**
 * How a frame has moved from its start, in world axes. It is built from the joints' changes alone: a difference of two
 * poses would carry the rounding of an arm's whole length, which a stiff contact turns into force.
 */
public record Displacement(Vec3 shift, Quat turn) {
    /** That of a frame which is fixed to this one, and started so far from it. */
    public Displacement carrying(Vec3 lever) {
        return new Displacement(shift.plus(turn.displace(lever)), turn);
    }

    /** With a move of the frame's own, given as it stood at the start. */
    public Displacement after(Spatial move) {
        return new Displacement(shift.plus(turn.rotate(move.linear())), turn.times(Quat.exp(move.angular())));
    }

    /** δ: a translation and a rotation vector, in the axes of the start. */
    public Spatial seenFrom(Placement start) {
        return new Spatial(shift, turn.log()).rotatedBy(start.rotation().inverse());
    }
}
