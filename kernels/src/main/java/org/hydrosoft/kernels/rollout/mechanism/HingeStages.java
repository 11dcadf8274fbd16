package org.hydrosoft.kernels.rollout.mechanism;

import static org.hydrosoft.kernels.rollout.layout.Reads.pose;
import static org.hydrosoft.kernels.rollout.layout.Reads.spatial;

import org.hydrosoft.kernels.graph.Slots;
import org.hydrosoft.kernels.graph.Space;
import org.hydrosoft.kernels.graph.Trace;
import org.hydrosoft.kernels.physics.Displacement;
import org.hydrosoft.kernels.physics.Hinge;
import org.hydrosoft.kernels.physics.Placement;
import org.hydrosoft.kernels.physics.Spatial;
import org.hydrosoft.kernels.rollout.layout.BodySlots;
import org.hydrosoft.kernels.rollout.layout.ChainSlots;
import org.hydrosoft.kernels.rollout.layout.FrameSlots;
import org.hydrosoft.kernels.rollout.layout.HingeSlots;
import org.hydrosoft.trace.Real;

/** The kinematics: the stages that move hinges, from the base outwards, and the bodies on them. */
public final class HingeStages {
    private HingeStages() {}

    public static void holdBase(Trace t) {
        t.copy(HingeSlots.TRIAL, HingeSlots.START);
        t.set(HingeSlots.DISPLACEMENT.part(3, 1), t.constant(1));
    }

    /** Begins a substep from where the last one ended. */
    public static void stride(Trace t) {
        t.copy(HingeSlots.TRIAL, HingeSlots.START);
        move(t, pose(t, HingeSlots.TRIAL));
    }

    public static void move(Trace t) {
        move(t, pose(t, HingeSlots.START));
    }

    public static void strideBody(Trace t) {
        Spatial move = carry(t, pose(t, BodySlots.POSE));
        t.copy(BodySlots.POSE, FrameSlots.START);
        t.set(BodySlots.POSE, mounted(t).components());
        t.set(FrameSlots.STRIDE, move.components());
        t.set(FrameSlots.TRAVEL, move.linear().length());
    }

    public static void carryBody(Trace t) {
        carry(t, pose(t, FrameSlots.START));
    }

    /** The twist of a frame for each unit of the current hinge's coordinate. */
    public static Spatial twistOf(Trace t, Slots pose) {
        return hinge(t).twistOf(pose(t, pose), pose(t, HingeSlots.TRIAL));
    }

    private static void move(Trace t, Placement start) {
        Spatial gear = spatial(t, HingeSlots.GEAR);
        Real coordinate = gear.dot(spatial(t, ChainSlots.POSITION)).plus(t.real(HingeSlots.BIAS));
        Displacement moved = displacementAt(t, Space.PARENT_HINGE, start)
                .after(hinge(t).screw(start).times(gear.dot(spatial(t, ChainSlots.MOVE))));
        t.set(
                HingeSlots.TRIAL,
                hinge(t).pose(pose(t, HingeSlots.TRIAL.in(Space.PARENT_HINGE)), coordinate)
                        .components());
        t.set(HingeSlots.DISPLACEMENT, new Placement(moved.shift(), moved.turn()).components());
    }

    private static Spatial carry(Trace t, Placement start) {
        Spatial move = displacementAt(t, Space.HINGE, start).seenFrom(start);
        t.set(FrameSlots.TRIAL, mounted(t).components());
        t.set(FrameSlots.MOVE, move.components());
        return move;
    }

    private static Placement mounted(Trace t) {
        Placement pose = pose(t, HingeSlots.TRIAL).times(pose(t, BodySlots.MOUNT));
        return new Placement(pose.position(), pose.rotation().normalised());
    }

    /** Of a frame that is fixed to a hinge. */
    private static Displacement displacementAt(Trace t, Space hinge, Placement start) {
        Placement stored = pose(t, HingeSlots.DISPLACEMENT.in(hinge));
        return new Displacement(stored.position(), stored.rotation())
                .carrying(
                        start.position().minus(t.vec3(HingeSlots.START.in(hinge).part(0, 3))));
    }

    private static Hinge hinge(Trace t) {
        return new Hinge(pose(t, HingeSlots.OFFSET), t.real(HingeSlots.TURNS));
    }
}
