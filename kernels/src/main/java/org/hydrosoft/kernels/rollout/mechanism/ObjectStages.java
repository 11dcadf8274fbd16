package org.hydrosoft.kernels.rollout.mechanism;

import static org.hydrosoft.kernels.rollout.layout.Reads.pose;
import static org.hydrosoft.kernels.rollout.layout.Reads.spatial;

import org.hydrosoft.kernels.graph.Slots;
import org.hydrosoft.kernels.graph.Trace;
import org.hydrosoft.kernels.physics.Balance;
import org.hydrosoft.kernels.physics.Drag;
import org.hydrosoft.kernels.physics.Mat3;
import org.hydrosoft.kernels.physics.Placement;
import org.hydrosoft.kernels.physics.Spatial;
import org.hydrosoft.kernels.physics.Symmetric6;
import org.hydrosoft.kernels.rollout.layout.BlockSlots;
import org.hydrosoft.kernels.rollout.layout.Fault;
import org.hydrosoft.kernels.rollout.layout.Flag;
import org.hydrosoft.kernels.rollout.layout.FrameSlots;
import org.hydrosoft.kernels.rollout.layout.ObjectSlots;
import org.hydrosoft.kernels.rollout.layout.Reads;
import org.hydrosoft.kernels.rollout.layout.TrajectorySlots;
import org.hydrosoft.trace.Real;
import org.hydrosoft.trace.Vec3;

/** The stages that move an object, and its own loads. */
public final class ObjectStages {
    /** Radians in a substep. Balls and cylinders on slopes roll within 3% up to here, and 20% too slowly at 1.2. */
    private static final double FARTHEST_ROLL = 0.35;

    /** The residual that is reported there, which is that from which users are warned. */
    private static final double ERROR_OF_FARTHEST_ROLL = 0.05;

    private ObjectStages() {}

    public static void hold(Trace t) {
        t.copy(ObjectSlots.POSE, FrameSlots.TRIAL);
    }

    /** Moves the object by δ on trial, and starts the system (D + K̃) Δδ = w − D δ with all but the contacts. */
    public static void proposeMove(Trace t) {
        propose(t, spatial(t, ObjectSlots.DELTA));
        t.set(ObjectSlots.STIFFNESS, drag(t).lower());
    }

    public static void proposeMoveForResidual(Trace t) {
        propose(t, spatial(t, ObjectSlots.DELTA).plus(spatial(t, ObjectSlots.CORRECTION)));
    }

    public static void propose(Trace t, Spatial dragged) {
        Placement trial = pose(t, ObjectSlots.POSE).moved(spatial(t, ObjectSlots.DELTA));
        Vec3 weight = weight(t, trial);
        t.set(FrameSlots.TRIAL, trial.components());
        t.set(
                BlockSlots.LOADS.net(),
                new Spatial(weight, weight.times(0))
                        .minus(drag(t).times(dragged))
                        .components());
    }

    public static void solve(Trace t) {
        solve(t, ObjectSlots.STIFFNESS);
    }

    /**
     * A Δδ = b has the derivative A dΔδ = d(b − A Δδ), with Δδ held still on the right. So reverse mode can treat A
     * as a constant here if the earlier stages give it that residual, which is 6 sums over the points and not 27.
     */
    public static void solveForResidual(Trace t) {
        t.set(
                ObjectSlots.CORRECTION,
                solve(t, ObjectSlots.STIFFNESS.asConstant()).components());
    }

    private static Spatial solve(Trace t, Slots matrix) {
        Spatial correction = new Symmetric6(t.all(matrix)).solve(spatial(t, BlockSlots.LOADS.net()));
        t.add(ObjectSlots.DELTA, correction.components());
        return correction;
    }

    public static void acceptMove(Trace t) {
        t.copy(FrameSlots.TRIAL, ObjectSlots.POSE);
        Fault.DIVERGED.unlessModest(spatial(t, ObjectSlots.DELTA), Math.PI, t);
    }

    /** A substep in which something rolls far balances, and yet is wrong, since all its points of contact are new. */
    public static void weighRoll(Trace t) {
        Real turn = spatial(t, ObjectSlots.DELTA).angular().length();
        Flag rollsFar = Reads.flag(t, ObjectSlots.IS_ROUND)
                .and(Reads.flag(t, BlockSlots.LOADS.pressing()))
                .and(Flag.of(turn.above(FARTHEST_ROLL)));
        t.raise(TrajectorySlots.RESIDUAL, rollsFar.keeps(turn.times(ERROR_OF_FARTHEST_ROLL / FARTHEST_ROLL)));
    }

    /** Finds how well the forces just stored balance. */
    public static void weighMove(Trace t) {
        Balance balance = new Balance(
                weight(t, pose(t, FrameSlots.TRIAL)),
                drag(t).times(spatial(t, ObjectSlots.DELTA)),
                spatial(t, BlockSlots.LOADS.contact()),
                t.real(BlockSlots.LOADS.pressing()));
        t.raise(TrajectorySlots.RESIDUAL, balance.residual(drag(t)));
        t.clear(BlockSlots.LOADS.ofForces());
    }

    /** The object's weight, in its own frame. */
    public static Vec3 weight(Trace t, Placement object) {
        return object.rotation()
                .inverse()
                .rotate(t.vec3(TrajectorySlots.GRAVITY).times(t.real(ObjectSlots.MASS)));
    }

    public static Symmetric6 drag(Trace t) {
        return Drag.of(
                t.real(ObjectSlots.MASS),
                Mat3.of(t.all(ObjectSlots.INERTIA_PER_MASS)),
                t.real(TrajectorySlots.DRAG_RATE));
    }
}
