package org.hydrosoft.kernels.rollout;

import static org.hydrosoft.kernels.rollout.MotionStages.pose;

import org.hydrosoft.kernels.graph.Slots;
import org.hydrosoft.kernels.graph.Trace;
import org.hydrosoft.kernels.physics.Costs;
import org.hydrosoft.kernels.physics.Mat3;
import org.hydrosoft.kernels.physics.Placement;
import org.hydrosoft.kernels.physics.Spatial;
import org.hydrosoft.trace.Real;
import org.hydrosoft.trace.Vec3;

/** The stages that look at the state after a control step: its poses and wrenches as users see them, and its cost. */
final class ReportStages {
    private ReportStages() {}

    static void reportObject(Trace t) {
        t.set(Own.REPORTED_POSE, userPose(t, Own.POSE).components());
    }

    static void reportBody(Trace t) {
        t.set(Each.REPORTED_POSE, bodyPose(t, Each.STATE).components());
        t.set(Each.REPORTED_WRENCH, worldWrench(t, Each.WRENCH).components());
    }

    static void chargeObject(Trace t) {
        Real distance = Costs.pose(
                pose(t, Own.POSE),
                pose(t, Own.GOAL_POSE),
                t.vec3(Own.CENTROID),
                Mat3.of(t.all(Own.SPREAD)),
                t.vec3(Own.POSITION_AXES));
        Real weight = t.real(Own.POSE_WEIGHT).plus(t.real(Own.TERMINAL_WEIGHT).times(t.real(Own.IS_LAST)));
        t.add(Own.COST, weight.times(distance).plus(straying(t, userPose(t, Own.POSE), Own.WORKSPACE)));
    }

    static void chargeBody(Trace t) {
        Spatial action = Spatial.of(t.all(Each.ACTION));
        Spatial change = action.minus(Spatial.of(t.all(Each.PREVIOUS_ACTION)));
        Spatial inverseLimits = Spatial.of(t.all(Each.INVERSE_LIMITS));
        Real pressing = t.real(Each.NORMAL_SUM);
        Real band = Costs.outside(pressing, t.real(Each.FORCE_BAND.part(0, 1)), t.real(Each.FORCE_BAND.part(1, 1)));
        Real slip = Costs.slip(t.real(Each.SHEAR_SUM), pressing, t.real(Each.FRICTION), t.real(Each.SLIP_MARGIN));
        t.add(
                Own.COST,
                straying(t, bodyPose(t, Each.STATE), Each.WORKSPACE)
                        .plus(t.real(Own.EFFORT_WEIGHT).times(Costs.effort(action, inverseLimits)))
                        .plus(t.real(Own.SMOOTHNESS_WEIGHT).times(Costs.effort(change, inverseLimits)))
                        .plus(t.real(Own.NORMAL_FORCE_WEIGHT).times(band))
                        .plus(t.real(Own.SLIP_WEIGHT).times(slip)));
    }

    /** The pose of the frame in which the user gave the object, from that of its centre of mass. */
    static Placement userPose(Trace t, Slots centred) {
        Placement pose = pose(t, centred);
        return new Placement(
                pose.apply(t.vec3(Own.USER_ORIGIN)), pose.rotation().canonical());
    }

    static Placement bodyPose(Trace t, Slots state) {
        Placement anchor = pose(t, state);
        return new Placement(
                anchor.position().minus(t.vec3(state.part(7, 3))),
                anchor.rotation().canonical());
    }

    static Spatial worldWrench(Trace t, Slots wrench) {
        return Spatial.of(t.all(wrench)).rotatedBy(pose(t, Own.POSE).rotation());
    }

    private static Real straying(Trace t, Placement pose, Slots workspace) {
        Vec3 inWorld = pose.position().plus(t.vec3(Own.ORIGIN));
        Real outside = Costs.outside(inWorld, t.vec3(workspace.part(0, 3)), t.vec3(workspace.part(3, 3)));
        return t.real(Own.WORKSPACE_WEIGHT).times(outside);
    }
}
