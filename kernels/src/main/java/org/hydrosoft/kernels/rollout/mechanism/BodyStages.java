package org.hydrosoft.kernels.rollout.mechanism;

import static org.hydrosoft.kernels.rollout.layout.Reads.flag;
import static org.hydrosoft.kernels.rollout.layout.Reads.pose;
import static org.hydrosoft.kernels.rollout.layout.Reads.spatial;

import java.util.List;
import org.hydrosoft.kernels.graph.Trace;
import org.hydrosoft.kernels.physics.Mat3;
import org.hydrosoft.kernels.physics.Placement;
import org.hydrosoft.kernels.physics.Quat;
import org.hydrosoft.kernels.physics.Spatial;
import org.hydrosoft.kernels.rollout.layout.BodySlots;
import org.hydrosoft.kernels.rollout.layout.Fault;
import org.hydrosoft.kernels.rollout.layout.Flag;
import org.hydrosoft.kernels.rollout.layout.FrameSlots;
import org.hydrosoft.kernels.rollout.layout.TrajectorySlots;
import org.hydrosoft.trace.Real;
import org.hydrosoft.trace.Vec3;

/**
 * The stages that move a body. One at rest may be visited for a neighbour's sake, and then keeps its very bits, the signs
 * of its zeros too.
 */
public final class BodyStages {
    private BodyStages() {}

    public static void hold(Trace t) {
        t.copy(BodySlots.POSE, FrameSlots.START);
        t.copy(BodySlots.POSE, FrameSlots.TRIAL);
    }

    public static void beginStep(Trace t) {
        t.copy(BodySlots.STATE, BodySlots.STEP_START);
        t.copy(BodySlots.ACTION, BodySlots.PREVIOUS_ACTION);
        t.set(BodySlots.SUBSTEPS_DONE, t.constant(0));
    }

    /** Moves a body from where the control step began, so that thousands of substeps add no rounding. */
    public static void move(Trace t) {
        Spatial action = spatial(t, BodySlots.ACTION);
        Real done = t.real(BodySlots.SUBSTEPS_DONE).plus(1);
        Spatial part = action.times(done.over(t.real(TrajectorySlots.SUBSTEPS)));
        Placement start = pose(t, BodySlots.STEP_START);
        Vec3 lever = t.vec3(BodySlots.STEP_START.part(7, 3));
        Quat turn = Quat.exp(part.angular());
        Vec3 swing = turn.displace(lever);
        Placement end = new Placement(
                start.position().plus(part.linear()).plus(swing),
                turn.times(start.rotation()).normalised());
        t.copy(BodySlots.POSE, FrameSlots.START);
        Flag moves = flag(t, BodySlots.MOVES);
        List<Real> reached = moves.choose(end.components(), start.components());
        t.set(BodySlots.POSE, reached);
        t.set(FrameSlots.TRIAL, reached);
        t.set(BodySlots.LEVER, moves.choose(Mat3.listOf(lever.plus(swing)), Mat3.listOf(lever)));
        t.set(BodySlots.SUBSTEPS_DONE, done);
        Fault.BAD_ACTION.unlessModest(action, Quat.LARGEST_ANGLE, t);
    }

    /** Takes the move from the action, and leaves the body at its start for the solver to advance. */
    public static void findStride(Trace t) {
        Spatial part = spatial(t, BodySlots.ACTION)
                .times(t.real(TrajectorySlots.SUBSTEPS).inverse());
        Vec3 linear = part.linear().minus(Quat.exp(part.angular()).inverse().displace(t.vec3(BodySlots.LEVER)));
        Quat intoStart = pose(t, FrameSlots.START).rotation().inverse();
        t.set(
                FrameSlots.STRIDE,
                new Spatial(linear, part.angular()).rotatedBy(intoStart).components());
        t.set(FrameSlots.TRAVEL, linear.length());
        t.copy(FrameSlots.START, FrameSlots.TRIAL);
    }
}
