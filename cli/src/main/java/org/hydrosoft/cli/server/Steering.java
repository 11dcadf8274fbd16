package org.hydrosoft.cli.server;

import java.util.List;
import org.hydrosoft.State;
import org.hydrosoft.cli.server.v1.Markers;
import org.hydrosoft.cli.server.v1.OpenControllerRequest;
import org.hydrosoft.cli.server.v1.PlanReply;
import org.hydrosoft.cli.server.v1.Reading;
import org.hydrosoft.mpc.Controller;
import org.hydrosoft.tactile.MarkerField;
import org.hydrosoft.tactile.Observation;
import org.hydrosoft.tactile.StateEstimator;

/** A controller, and the estimator that turns observations into its states. Thread-safe. */
record Steering(Controller controller, StateEstimator estimator) {
    static Steering of(Controller controller, OpenControllerRequest request) {
        StateEstimator estimator = StateEstimator.of(controller.simulator());
        if (request.hasPoseTolerance()) {
            estimator.setPoseTolerance(request.getPoseTolerance());
        }
        return new Steering(controller, estimator);
    }

    static Steering of(Handle handle) {
        return handle.as(Steering.class, "a controller");
    }

    /** Updates the estimate, and notes it in the reply. */
    synchronized State estimate(org.hydrosoft.cli.server.v1.Observation sensed, PlanReply.Builder reply, Call call) {
        Observation observation = Observation.of(
                Packed.objectPoses(sensed.getObjectPoses(), sensed.getObjectPose(), List.of(), call),
                Packed.poses(sensed.getBodyPoses(), "body_poses", call));
        double[] joints = Packed.doubles(sensed.getJointPosition(), "joint_position");
        observation = observation.withJoints(joints, Packed.targets(sensed.getJointTarget(), joints));
        for (Reading reading : sensed.getReadingsList()) {
            int body = controller.simulator().scene().bodyIndex(reading.getBody());
            observation = reading.hasMarkers()
                    ? observation.withMarkers(body, field(reading.getMarkers()))
                    : observation.withDeformations(body, Packed.doubles(reading.getDeformations(), "deformations"));
        }
        State state = estimator.update(observation);
        reply.setEstimate(Packed.of(state)).setUnseenPoints(estimator.unseenPoints());
        return state;
    }

    synchronized void reset() {
        controller.reset();
        estimator.reset();
    }

    private static MarkerField field(Markers markers) {
        return MarkerField.of(
                Packed.doubles(markers.getPositions(), "positions"),
                Packed.doubles(markers.getDisplacements(), "displacements"));
    }
}
