package org.hydrosoft.kernels.rollout;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.hydrosoft.kernels.graph.Slots;
import org.hydrosoft.kernels.graph.Trace;
import org.hydrosoft.kernels.physics.Balance;
import org.hydrosoft.kernels.physics.Drag;
import org.hydrosoft.kernels.physics.Mat3;
import org.hydrosoft.kernels.physics.Placement;
import org.hydrosoft.kernels.physics.Quat;
import org.hydrosoft.kernels.physics.Spatial;
import org.hydrosoft.kernels.physics.Symmetric6;
import org.hydrosoft.kernels.physics.shape.Solid;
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

    static void propose(Trace t, Spatial dragged) {
        Placement trial = pose(t, Own.POSE).moved(Spatial.of(t.all(Own.DELTA)));
        Vec3 weight = weight(t, trial);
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
        place(t, after, motion, after.position().minus(before.position()).minus(motion.times(before.position())));
    }

    static void findStride(Trace t) {
        Spatial part = Spatial.of(t.all(Each.ACTION)).times(t.real(Own.SUBSTEPS).inverse());
        Vec3 back = Quat.exp(part.angular()).inverse().displace(t.vec3(Each.LEVER));
        t.set(Each.STRIDE, new Spatial(part.linear().minus(back), part.angular()).components());
    }

    /**
     * Places a body that may lag behind its stride. The points' motion comes from the two moves and not from the poses,
     * whose rounding a stiff contact would turn into more force than the tolerance allows.
     */
    static void placeStridingBody(Trace t) {
        Spatial stride = Spatial.of(t.all(Each.STRIDE));
        Spatial ahead = stride.times(t.real(Search.LAG));
        Placement end = pose(t, Each.POSE);
        Placement lagging = new Placement(
                end.position().minus(ahead.linear()),
                Quat.exp(ahead.angular()).inverse().times(end.rotation()));

        Spatial made =
                stride.minus(ahead).rotatedBy(pose(t, Own.POSE).rotation().inverse());
        Spatial delta = Spatial.of(t.all(Own.DELTA));
        Quat turn = Quat.exp(made.angular());
        Quat back = Quat.exp(delta.angular()).inverse();
        Vec3 carried = made.linear().minus(turn.displace(pose(t, Each.BEFORE).position()));
        place(
                t,
                lagging.seenFrom(pose(t, Own.TRIAL_POSE)),
                back.times(turn).displacement(),
                back.rotate(carried.minus(delta.linear())));
    }

    private static void place(Trace t, Placement after, Mat3 motion, Vec3 shift) {
        t.set(Each.AFTER.part(0, 7), after.components());
        t.set(Each.AFTER.part(7, 9), after.rotation().matrix().components());
        t.set(Each.MOTION, motion.components());
        t.set(Each.SHIFT, shift);
    }

    /** How fast each number of a body's placing changes when the object moves by minus a twist. */
    static Map<Real, Real> bodyChangeAgainst(Spatial twist, Trace t) {
        Map<Real, Real> rates = new HashMap<>();
        Solid.Frame body = PointContact.frame(t, Each.AFTER);
        for (Vec3 point : List.of(body.origin(), t.vec3(Each.SHIFT))) {
            putRates(rates, point, twist.motionOf(point));
        }
        for (int i = 0; i < 3; i++) {
            Vec3 axis = body.axes().columns().get(i);
            Vec3 motion = Mat3.of(t.all(Each.MOTION)).columns().get(i);
            putRates(rates, axis, twist.angular().cross(axis));
            putRates(
                    rates,
                    motion,
                    twist.angular()
                            .cross(motion.plus(Mat3.identity(axis.x()).columns().get(i))));
        }
        return rates;
    }

    private static void putRates(Map<Real, Real> rates, Vec3 of, Vec3 rate) {
        rates.putAll(Map.of(of.x(), rate.x(), of.y(), rate.y(), of.z(), rate.z()));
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

    /** Finds how well the forces just stored balance. */
    static void weighMove(Trace t) {
        Balance balance = new Balance(
                weight(t, pose(t, Own.TRIAL_POSE)),
                drag(t).times(Spatial.of(t.all(Own.DELTA))),
                Spatial.of(t.all(Own.CONTACT_LOAD)),
                t.real(Own.PRESSING));
        t.set(Own.RESIDUAL, balance.residual(drag(t)).max(t.real(Own.RESIDUAL)));
        t.clear(Own.CONTACT_LOAD.through(Own.PRESSING));
    }

    /** The object's weight, in its own frame. */
    static Vec3 weight(Trace t, Placement object) {
        return object.rotation().inverse().rotate(t.vec3(Own.GRAVITY).times(t.real(Own.MASS)));
    }

    static Symmetric6 drag(Trace t) {
        return Drag.of(t.real(Own.MASS), Mat3.of(t.all(Own.INERTIA_PER_MASS)), t.real(Own.DRAG_RATE));
    }

    static Placement pose(Trace t, Slots slots) {
        return Placement.of(t.all(slots.part(0, 7)));
    }
}
