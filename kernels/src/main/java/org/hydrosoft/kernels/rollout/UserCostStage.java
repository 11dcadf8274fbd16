package org.hydrosoft.kernels.rollout;

import org.hydrosoft.kernels.graph.RefusalException;
import org.hydrosoft.kernels.graph.Slots;
import org.hydrosoft.kernels.graph.Trace;
import org.hydrosoft.kernels.physics.Placement;
import org.hydrosoft.kernels.physics.Quat;
import org.hydrosoft.kernels.rollout.Structure.UserCost;
import org.hydrosoft.trace.Condition;
import org.hydrosoft.trace.CustomCost;
import org.hydrosoft.trace.Real;
import org.hydrosoft.trace.Vec3;

/** Shows a user's cost the state after a control step. */
record UserCostStage(Trace t, UserCost user) implements CustomCost.Step {
    private record WorldFrame(Vec3 position, Quat rotation) implements CustomCost.Frame {
        @Override
        public Vec3 direction(double x, double y, double z) {
            Real like = rotation.w();
            return rotation.rotate(new Vec3(like.constant(x), like.constant(y), like.constant(z)));
        }
    }

    void charge() {
        t.add(Own.COST, user.cost().of(this));
    }

    @Override
    public CustomCost.Frame object() {
        return inWorld(ReportStages.userPose(t, Own.POSE));
    }

    @Override
    public CustomCost.Frame goal() {
        return inWorld(ReportStages.userPose(t, Own.GOAL_POSE));
    }

    @Override
    public CustomCost.Frame body(int body) {
        return inWorld(ReportStages.bodyPose(t, of(body, Each.STATE)));
    }

    @Override
    public Vec3 translation(int body) {
        return t.vec3(of(body, Each.ACTION.part(0, 3)));
    }

    @Override
    public Vec3 rotation(int body) {
        return t.vec3(of(body, Each.ACTION.part(3, 3)));
    }

    @Override
    public Vec3 force(int body) {
        return ReportStages.worldWrench(t, of(body, Each.WRENCH)).linear();
    }

    @Override
    public Vec3 torque(int body) {
        return ReportStages.worldWrench(t, of(body, Each.WRENCH)).angular();
    }

    @Override
    public Real normalForce(int body) {
        return t.real(of(body, Each.NORMAL_SUM));
    }

    @Override
    public Real parameter(int index) {
        return t.real(Own.USER_PARAMETERS.part(checked("parameter", index, user.parameters()), 1));
    }

    @Override
    public Condition isLast() {
        return t.real(Own.IS_LAST).above(0.5);
    }

    private CustomCost.Frame inWorld(Placement pose) {
        return new WorldFrame(pose.position().plus(t.vec3(Own.ORIGIN)), pose.rotation());
    }

    private Slots of(int body, Slots field) {
        return field.ofBody(checked("body", body, user.bodies()));
    }

    private static int checked(String what, int index, int count) {
        if (index < 0 || index >= count) {
            throw new RefusalException(
                    "the custom cost asks for " + what + " " + index + ", but there are only " + count);
        }
        return index;
    }
}
