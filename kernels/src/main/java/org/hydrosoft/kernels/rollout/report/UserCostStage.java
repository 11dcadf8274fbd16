package org.hydrosoft.kernels.rollout.report;

import org.hydrosoft.kernels.graph.RefusalException;
import org.hydrosoft.kernels.graph.Slots;
import org.hydrosoft.kernels.graph.Space;
import org.hydrosoft.kernels.graph.Trace;
import org.hydrosoft.kernels.physics.Placement;
import org.hydrosoft.kernels.physics.Quat;
import org.hydrosoft.kernels.physics.Spatial;
import org.hydrosoft.kernels.rollout.layout.BodySlots;
import org.hydrosoft.kernels.rollout.layout.ChainSlots;
import org.hydrosoft.kernels.rollout.layout.LinkSlots;
import org.hydrosoft.kernels.rollout.layout.ObjectSlots;
import org.hydrosoft.kernels.rollout.layout.Structure.UserCost;
import org.hydrosoft.kernels.rollout.layout.TrajectorySlots;
import org.hydrosoft.trace.Condition;
import org.hydrosoft.trace.CustomCost;
import org.hydrosoft.trace.Real;
import org.hydrosoft.trace.Vec3;

/** Shows a user's cost the state after a control step. */
public record UserCostStage(Trace t, UserCost user) implements CustomCost.Step {
    private record WorldFrame(Vec3 position, Quat rotation) implements CustomCost.Frame {
        @Override
        public Vec3 direction(double x, double y, double z) {
            Real like = rotation.w();
            return rotation.rotate(new Vec3(like.constant(x), like.constant(y), like.constant(z)));
        }
    }

    public void charge() {
        t.add(TrajectorySlots.COST, user.cost().of(this));
    }

    @Override
    public CustomCost.Frame object(int object) {
        return userPose(object, ObjectSlots.POSE);
    }

    @Override
    public CustomCost.Frame goal(int object) {
        return userPose(object, ObjectSlots.GOAL_POSE);
    }

    @Override
    public CustomCost.Frame object() {
        return object(0);
    }

    @Override
    public CustomCost.Frame goal() {
        return goal(0);
    }

    @Override
    public CustomCost.Frame body(int body) {
        return inWorld(ReportStages.bodyPose(t, of(body, BodySlots.STATE)));
    }

    @Override
    public Vec3 translation(int body) {
        return t.vec3(of(body, BodySlots.ACTION.part(0, 3)));
    }

    @Override
    public Vec3 rotation(int body) {
        return t.vec3(of(body, BodySlots.ACTION.part(3, 3)));
    }

    @Override
    public Vec3 force(int body) {
        return force(body, 0);
    }

    @Override
    public Vec3 torque(int body) {
        return torque(body, 0);
    }

    @Override
    public Vec3 force(int body, int object) {
        return wrench(body, object).linear();
    }

    @Override
    public Vec3 torque(int body, int object) {
        return wrench(body, object).angular();
    }

    @Override
    public Real normalForce(int body) {
        return t.real(of(body, BodySlots.NORMAL_SUM));
    }

    @Override
    public Real jointPosition(int joint) {
        return ofJoint(joint, ChainSlots.POSITION);
    }

    @Override
    public Real jointEffort(int joint) {
        return ofJoint(joint, ChainSlots.EFFORT);
    }

    @Override
    public Real jointAction(int joint) {
        return ofJoint(joint, ChainSlots.ACTION);
    }

    @Override
    public Real parameter(int index) {
        return t.real(TrajectorySlots.USER_PARAMETERS.part(checked("parameter", index, user.parameters()), 1));
    }

    @Override
    public Condition isLast() {
        return t.real(ofObject(0, ObjectSlots.IS_LAST)).above(0.5);
    }

    private CustomCost.Frame inWorld(Placement pose) {
        return new WorldFrame(pose.position().plus(t.vec3(TrajectorySlots.ORIGIN)), pose.rotation());
    }

    private Slots of(int body, Slots field) {
        return field.in(Space.BODIES, checked("body", body, user.bodies()));
    }

    private Real ofJoint(int joint, Slots field) {
        int place = user.joints().get(checked("joint", joint, user.joints().size()));
        return t.real(field.in(Space.CHAINS, place / ChainSlots.PLACES).part(place % ChainSlots.PLACES, 1));
    }

    private Slots ofObject(int object, Slots field) {
        Space all = field.first().space() == Space.FRAME ? Space.FRAMES : Space.OBJECTS;
        return field.in(all, checked("object", object, user.objects()));
    }

    private CustomCost.Frame userPose(int object, Slots centred) {
        return inWorld(ReportStages.userPose(t, ofObject(object, centred), ofObject(object, ObjectSlots.USER_ORIGIN)));
    }

    private Spatial wrench(int body, int object) {
        Slots pose = ofObject(object, ObjectSlots.POSE);
        return ReportStages.worldWrench(
                t,
                LinkSlots.WRENCH.in(Space.LINKS, object * user.bodies() + checked("body", body, user.bodies())),
                pose);
    }

    private static int checked(String what, int index, int count) {
        if (index < 0 || index >= count) {
            throw new RefusalException(
                    "the custom cost asks for " + what + " " + index + ", but there are only " + count);
        }
        return index;
    }
}
