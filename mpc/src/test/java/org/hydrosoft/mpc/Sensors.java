package org.hydrosoft.mpc;

import java.util.List;
import java.util.stream.IntStream;
import org.hydrosoft.Batch;
import org.hydrosoft.Output;
import org.hydrosoft.Pose;
import org.hydrosoft.Rollouts;
import org.hydrosoft.Scene;
import org.hydrosoft.Simulator;
import org.hydrosoft.State;
import org.hydrosoft.Vector3;
import org.hydrosoft.host.contact.ForceSensor;
import org.hydrosoft.tactile.Observation;
import org.hydrosoft.tactile.TactileSensor;

/** Ways to sense the two gels of the pegs' scenes, without noise. The peg is seen at the start only. */
enum Sensors {
    MARKERS,
    WRENCH,
    EFFORTS;

    EpisodeRunner runner(Task task) {
        return EpisodeRunner.of(task)
                .withSenses((controller, step, plant, state) -> controller.observeAndPlan(of(plant, state, step == 0)));
    }

    Observation of(Scene plant, State state, boolean seesPeg) {
        Observation bare = Observation.of(seesPeg ? state.objectPoses() : List.of())
                .withJoints(state.jointPositions(), state.jointTargets());
        try (Simulator simulator = Simulator.of(plant)) {
            Rollouts loads = simulator.rollout(
                    Batch.of(new float[0], 1, 0).withStart(state).withOutputs(Output.WRENCHES));
            Pose wrist = state.bodyPoses().getFirst().times(Pose.at(0, 0, 0.05));
            double[] read =
                    ForceSensor.reading(wrist, List.of(0, 1), plant, state.objectPoses(), loads.objectWrenches());
            return switch (this) {
                case MARKERS ->
                    bare.withMarkers(0, TactileSensor.of(plant, 0).markers(state))
                            .withMarkers(1, TactileSensor.of(plant, 1).markers(state));
                case WRENCH -> bare.withWrench(wrist, Vector3.of(read, 0), Vector3.of(read, 3), 0, 1);
                case EFFORTS ->
                    bare.withJointEfforts(IntStream.range(0, plant.joints().size())
                            .mapToDouble(joint -> loads.jointEfforts()[joint])
                            .toArray());
            };
        }
    }
}
