package org.hydrosoft.cli.server;

import java.util.List;
import org.hydrosoft.DerivativeMode;
import org.hydrosoft.InvalidInputException;
import org.hydrosoft.Pose;
import org.hydrosoft.Simulator;
import org.hydrosoft.State;
import org.hydrosoft.cli.server.v1.Derivative;
import org.hydrosoft.cli.server.v1.DrawGoalsRequest;
import org.hydrosoft.cli.server.v1.Empty;
import org.hydrosoft.cli.server.v1.Goals;
import org.hydrosoft.cli.server.v1.MakeStateReply;
import org.hydrosoft.cli.server.v1.MakeStateRequest;
import org.hydrosoft.cli.server.v1.WarmUpRequest;
import org.hydrosoft.mpc.Controller;

/** The small methods that take a handle of any kind. */
final class SceneCalls {
    private SceneCalls() {}

    static Empty warmUp(WarmUpRequest request, Call call) {
        Handle handle = call.use(request.getHandle());
        if (handle.holds(Controller.class)) {
            call.reserve(handle.footprint().plan(handle.task().settings()), "warming up");
            ControllerCalls.of(handle).warmUp();
        } else {
            handle.simulator().warmUp();
        }
        if (request.getDerivative() != Derivative.DERIVATIVE_NONE) {
            handle.simulator().warmUp(mode(request.getDerivative()));
        }
        return Empty.getDefaultInstance();
    }

    static DerivativeMode mode(Derivative derivative) {
        return switch (derivative) {
            case DERIVATIVE_REVERSE -> DerivativeMode.REVERSE;
            case DERIVATIVE_FORWARD -> DerivativeMode.FORWARD;
            default -> throw new InvalidInputException("this server does not know that kind of derivative");
        };
    }

    static Goals drawGoals(DrawGoalsRequest request, Call call) {
        List<Pose> goals = call.use(request.getHandle()).task().goals(request.getCount(), request.getSeed());
        return Goals.newBuilder().setPoses(Packed.of(goals)).build();
    }

    static MakeStateReply makeState(MakeStateRequest request, Call call) {
        Handle handle = call.use(request.getHandle());
        Footprint footprint = handle.footprint();
        call.reserve(
                3 * footprint.state()
                        + 2.0 * request.getSerializedSize()
                        + (request.getReturnForces() ? 3 * footprint.forces(4) : 0),
                "the state");
        State state = posed(request, handle.simulator(), call);
        if (!request.getForces().isEmpty()) {
            state = state.withForces(Packed.floats(request.getForces(), "forces"));
        }
        MakeStateReply.Builder reply = MakeStateReply.newBuilder().setState(Packed.of(state));
        return request.getReturnForces()
                ? reply.setForces(Packed.of(state.forces())).build()
                : reply.build();
    }

    private static State posed(MakeStateRequest request, Simulator simulator, Call call) {
        boolean atRest = request.getData().isEmpty();
        State state =
                atRest ? simulator.start() : Packed.state(request.getData()).fittedTo(simulator.scene());
        boolean bends = !request.getJointPosition().isEmpty()
                || !request.getJointTarget().isEmpty();
        double[] joints = request.getJointPosition().isEmpty()
                ? state.jointPositions()
                : Packed.doubles(request.getJointPosition(), "joint_position");
        double[] targets = Packed.targets(request.getJointTarget(), joints);
        state = bends ? state.withJoints(simulator.scene(), joints, targets) : state;
        if (!bends
                && request.getObjectPose().isEmpty()
                && request.getObjectPoses().isEmpty()
                && request.getBodyPoses().isEmpty()) {
            return state;
        }
        List<Pose> objects =
                Packed.objectPoses(request.getObjectPoses(), request.getObjectPose(), state.objectPoses(), call);
        List<Pose> bodies = request.getBodyPoses().isEmpty()
                ? state.bodyPoses()
                : Packed.poses(request.getBodyPoses(), "body_poses", call);
        State posed = state.withPoses(objects, bodies);
        return atRest ? simulator.start(objects, bodies, joints, targets) : posed;
    }
}
