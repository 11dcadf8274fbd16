package org.hydrosoft.kernels.rollout;

import org.hydrosoft.kernels.graph.Slots;
import org.hydrosoft.kernels.graph.Trace;
import org.hydrosoft.kernels.physics.Drag;
import org.hydrosoft.kernels.physics.Mat3;
import org.hydrosoft.kernels.physics.Placement;
import org.hydrosoft.kernels.physics.Quat;
import org.hydrosoft.kernels.physics.Spatial;
import org.hydrosoft.kernels.physics.Symmetric6;
import org.hydrosoft.trace.Real;
import org.hydrosoft.trace.Vec3;

/** The stages that move the bodies and the object. */
final class MotionStages {
    private MotionStages() {}

    static void beginStep(Trace t) {
        t.copy(Each.STATE, Each.STEP_START);
        t.copy(Each.ACTION, Each.PREVIOUS_ACTION);
        t.set(Each.SUBSTEPS_DONE, t.constant(0));
    }

    /** Moves a body from where the control step began, so that thousands of substeps add no rounding. */
    static void moveBody(Trace t) {
        Spatial action = Spatial.of(t.all(Each.ACTION));
        Real done = t.real(Each.SUBSTEPS_DONE).plus(1);
        Spatial part = action.times(done.over(t.real(Own.SUBSTEPS)));
        Placement start = pose(t, Each.STEP_START);
        Vec3 lever = t.vec3(Each.STEP_START.part(7, 3));
        Quat turn = Quat.exp(part.angular());
        Vec3 swing = turn.displace(lever);
        Vec3 position = start.position().plus(part.linear()).plus(swing);

        t.set(Each.POSE, new Placement(position, turn.times(start.rotation()).normalised()).components());
        t.set(Each.LEVER, lever.plus(swing));
        t.set(Each.SUBSTEPS_DONE, done);
        t.copy(Each.AFTER, Each.BEFORE);
        Fault.BAD_ACTION.unlessModest(action, Quat.LARGEST_ANGLE, t);
    }

    static void holdObject(Trace t) {
        t.copy(Own.POSE, Own.TRIAL_POSE);
    }

    /** Moves the object by δ on trial, and starts the system (D + K̃) Δδ = w − D δ with all but the contacts. */
    static void proposeMove(Trace t) {
        propose(t, Spatial.of(t.all(Own.DELTA)));
        t.set(Own.MATRIX, drag(t).lower());
    }

    static void proposeMoveForResidual(Trace t) {
        propose(t, Spatial.of(t.all(Own.DELTA)).plus(Spatial.of(t.all(Own.CORRECTION))));
    }

    private static void propose(Trace t, Spatial dragged) {
        Placement trial = pose(t, Own.POSE).moved(Spatial.of(t.all(Own.DELTA)));
        Vec3 weight = trial.rotation().inverse().rotate(t.vec3(Own.GRAVITY).times(t.real(Own.MASS)));
        t.set(Own.TRIAL_POSE, trial.components());
        t.set(
                Own.LOAD,
                new Spatial(weight, weight.times(0))
                        .minus(drag(t).times(dragged))
                        .components());
    }

    /** Finds a body's pose in the trial frame, and how that moves the points against it. */
    static void placeBody(Trace t) {
        Placement before = pose(t, Each.BEFORE);
        Placement after = pose(t, Each.POSE).seenFrom(pose(t, Own.TRIAL_POSE));
        Mat3 motion = after.rotation().since(before.rotation()).displacement();
        t.set(Each.AFTER.part(0, 7), after.components());
        t.set(Each.AFTER.part(7, 9), after.rotation().matrix().components());
        t.set(Each.MOTION, motion.components());
        t.set(Each.SHIFT, after.position().minus(before.position()).minus(motion.times(before.position())));
    }

    static void solve(Trace t) {
        solve(t, Own.MATRIX);
    }

    /**
     * A Δδ = b has the derivative A dΔδ = d(b − A Δδ), with Δδ held still on the right. So reverse mode can treat A
     * as a constant here if the earlier stages give it that residual, which is 6 sums over the points and not 27.
     */
    static void solveForResidual(Trace t) {
        t.set(Own.CORRECTION, solve(t, Own.MATRIX.asConstant()).components());
    }

    private static Spatial solve(Trace t, Slots matrix) {
        Spatial correction = new Symmetric6(t.all(matrix)).solve(Spatial.of(t.all(Own.LOAD)));
        t.add(Own.DELTA, correction.components());
        return correction;
    }

    static void acceptMove(Trace t) {
        t.copy(Own.TRIAL_POSE, Own.POSE);
        Fault.DIVERGED.unlessModest(Spatial.of(t.all(Own.DELTA)), Math.PI, t);
    }

    static Symmetric6 drag(Trace t) {
        return Drag.of(t.real(Own.MASS), Mat3.of(t.all(Own.INERTIA_PER_MASS)), t.real(Own.DRAG_RATE));
    }

    static Placement pose(Trace t, Slots slots) {
        return Placement.of(t.all(slots.part(0, 7)));
    }
}
