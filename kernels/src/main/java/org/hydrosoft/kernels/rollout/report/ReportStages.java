package org.hydrosoft.kernels.rollout.report;

import static org.hydrosoft.kernels.rollout.layout.Reads.pose;
import static org.hydrosoft.kernels.rollout.layout.Reads.spatial;

import org.hydrosoft.kernels.graph.Slots;
import org.hydrosoft.kernels.graph.Space;
import org.hydrosoft.kernels.graph.Trace;
import org.hydrosoft.kernels.physics.Costs;
import org.hydrosoft.kernels.physics.Hull;
import org.hydrosoft.kernels.physics.Mat3;
import org.hydrosoft.kernels.physics.Placement;
import org.hydrosoft.kernels.physics.Spatial;
import org.hydrosoft.kernels.rollout.layout.BodySlots;
import org.hydrosoft.kernels.rollout.layout.FrameSlots;
import org.hydrosoft.kernels.rollout.layout.HullSlots;
import org.hydrosoft.kernels.rollout.layout.LinkSlots;
import org.hydrosoft.kernels.rollout.layout.ObjectSlots;
import org.hydrosoft.kernels.rollout.layout.TrajectorySlots;
import org.hydrosoft.trace.Real;
import org.hydrosoft.trace.Vec3;

/** The stages that look at the state after a control step: its poses and wrenches as users see them, and its cost. */
public final class ReportStages {
    private ReportStages() {}

    public static void reportObject(Trace t) {
        t.set(
                ObjectSlots.REPORTED_POSE,
                userPose(t, ObjectSlots.POSE, ObjectSlots.USER_ORIGIN).components());
    }

    public static void reportBody(Trace t) {
        t.set(BodySlots.REPORTED_POSE, bodyPose(t, BodySlots.STATE).components());
    }

    public static void reportWrench(Trace t) {
        t.set(
                LinkSlots.REPORTED_WRENCH,
                worldWrench(t, LinkSlots.WRENCH, ObjectSlots.POSE).components());
    }

    public static void chargeObject(Trace t) {
        Real distance = Costs.pose(
                pose(t, ObjectSlots.POSE),
                pose(t, ObjectSlots.GOAL_POSE),
                t.vec3(ObjectSlots.CENTROID),
                Mat3.of(t.all(ObjectSlots.SPREAD)),
                t.vec3(ObjectSlots.POSITION_AXES));
        Real weight = t.real(TrajectorySlots.POSE_WEIGHT)
                .plus(t.real(TrajectorySlots.TERMINAL_WEIGHT).times(t.real(ObjectSlots.IS_LAST)));
        t.add(
                TrajectorySlots.COST,
                weight.times(t.real(ObjectSlots.HAS_GOAL))
                        .times(distance)
                        .plus(straying(
                                t, userPose(t, ObjectSlots.POSE, ObjectSlots.USER_ORIGIN), ObjectSlots.WORKSPACE)));
    }

    public static void chargeBody(Trace t) {

        Real pressing = t.real(BodySlots.NORMAL_SUM);
        Real band = Costs.outside(
                pressing, t.real(BodySlots.FORCE_BAND.part(0, 1)), t.real(BodySlots.FORCE_BAND.part(1, 1)));
        Real slip = Costs.slip(
                t.real(BodySlots.SHEAR_SUM),
                pressing,
                t.real(FrameSlots.MATERIAL.part(2, 1)),
                t.real(BodySlots.SLIP_MARGIN));
        t.add(
                TrajectorySlots.COST,
                straying(t, bodyPose(t, BodySlots.STATE), BodySlots.WORKSPACE)
                        .plus(ofAction(t, BodySlots.ACTION, BodySlots.PREVIOUS_ACTION, BodySlots.INVERSE_LIMITS))
                        .plus(t.real(TrajectorySlots.NORMAL_FORCE_WEIGHT).times(band))
                        .plus(t.real(TrajectorySlots.SLIP_WEIGHT).times(slip)));
    }

    /** The cost of effort and of roughness. */
    public static Real ofAction(Trace t, Slots action, Slots previous, Slots inverseLimits) {
        Spatial change = spatial(t, action).minus(spatial(t, previous));
        return t.real(TrajectorySlots.EFFORT_WEIGHT)
                .times(Costs.effort(spatial(t, action), spatial(t, inverseLimits)))
                .plus(t.real(TrajectorySlots.SMOOTHNESS_WEIGHT).times(Costs.effort(change, spatial(t, inverseLimits))));
    }

    public static void placeHull(Trace t, Slots carrier) {
        t.set(HullSlots.POSE, pose(t, carrier).times(pose(t, HullSlots.OFFSET)).components());
    }

    public static void chargeClearance(Trace t) {
        Real gap = hull(t, Space.HULL).gapTo(hull(t, Space.OTHER_HULL));
        t.add(
                TrajectorySlots.COST,
                t.real(TrajectorySlots.CLEARANCE_WEIGHT)
                        .times(t.real(HullSlots.LEAST_GAP).minus(gap).max(0)));
    }

    private static Hull hull(Trace t, Space which) {
        return new Hull(
                pose(t, HullSlots.POSE.in(which)),
                t.vec3(HullSlots.HALF.in(which)),
                t.real(HullSlots.RADIUS.in(which)));
    }

    /** The pose of the frame in which the user gave the object, from that of its centre of mass. */
    static Placement userPose(Trace t, Slots centred, Slots userOrigin) {
        Placement pose = pose(t, centred);
        return new Placement(pose.apply(t.vec3(userOrigin)), pose.rotation().canonical());
    }

    static Placement bodyPose(Trace t, Slots state) {
        Placement anchor = pose(t, state);
        return new Placement(
                anchor.position().minus(t.vec3(state.part(7, 3))),
                anchor.rotation().canonical());
    }

    static Spatial worldWrench(Trace t, Slots wrench, Slots object) {
        return spatial(t, wrench).rotatedBy(pose(t, object).rotation());
    }

    private static Real straying(Trace t, Placement pose, Slots workspace) {
        Vec3 inWorld = pose.position().plus(t.vec3(TrajectorySlots.ORIGIN));
        Real outside = Costs.outside(inWorld, t.vec3(workspace.part(0, 3)), t.vec3(workspace.part(3, 3)));
        return t.real(TrajectorySlots.WORKSPACE_WEIGHT).times(outside);
    }
}
