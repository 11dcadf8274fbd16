package org.hydrosoft.bench.tables;

import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.hydrosoft.Batch;
import org.hydrosoft.Output;
import org.hydrosoft.Pose;
import org.hydrosoft.Scene;
import org.hydrosoft.Simulator;
import org.hydrosoft.State;
import org.hydrosoft.Vector3;
import org.hydrosoft.mpc.Controller;
import org.hydrosoft.mpc.Task;
import org.hydrosoft.tactile.Observation;
import org.hydrosoft.tactile.SensorNoise;
import org.hydrosoft.tactile.TactileSensor;

/** ManiSkill-ViTac's peg task. It has a loop of its own, for its sparse markers and its forced descent. */
final class VitacTable {
    private static final int TRIALS = 20;
    private static final float DESCENT = 0.000125f;
    private static final double DEPTH = 0.0003;
    private static final double PITCH = 0.002;
    private static final double LEAST_SQUEEZE = 0.0005;
    private static final double MOST_SQUEEZE = 0.00125;
    private static final Vector3 HALF_PEG = new Vector3(0.015, 0.02, 0.025);
    private static final SensorNoise NOISE = SensorNoise.DEFAULT;

    private VitacTable() {}

    static void print(Trials trials) {
        List<Double> depths = Trials.scene("vitac").trials(trials.goals().orElse(TRIALS), trials.seed()).stream()
                .map(VitacTable::depthReached)
                .toList();
        Trials.header("With all four corners 0.3 mm in by step 7", "Depth of the highest corner in the others, mm");
        Trials.row(
                depths.stream().filter(depth -> depth >= DEPTH).count() + " of " + depths.size(),
                depths.stream()
                        .filter(depth -> depth < DEPTH)
                        .map(depth -> Trials.digits(1000 * depth, 2))
                        .toList()
                        .toString());
    }

    /** The best of any step. */
    private static double depthReached(Task given) {
        SplittableRandom random = new SplittableRandom(given.settings().seed()).split();
        double grip = HALF_PEG.y() - random.nextDouble(LEAST_SQUEEZE, MOST_SQUEEZE);
        Task task = given.withScene(gripping(given.scene(), grip)).withPlant(gripping(given.plant(), grip));
        Scene scene = task.scene();
        List<TactileSensor> sensors = List.of(sensor(task.plant(), 0, -1), sensor(task.plant(), 1, 1));
        double deepest = Double.NEGATIVE_INFINITY;
        try (Controller controller = Controller.of(task);
                Simulator plant = Simulator.of(task.plant())) {
            // There is no camera. The peg is where the scene has it in the hand, as it is in every episode of the task.
            controller.estimator().setNoise(NOISE.withPosition(0).withRotation(0));
            State state = plant.start();
            for (int step = 0; step < task.steps() && deepest < DEPTH; step++) {
                Observation seen = Observation.of(
                                step == 0 ? List.of(scene.object().pose()) : List.of())
                        .withJoints(state.jointPositions(), state.jointTargets());
                for (int body = 0; body < sensors.size(); body++) {
                    seen = seen.withMarkers(
                            body, sensors.get(body).markers(state).plusNoise(NOISE.marker(), random));
                }
                float[] action = controller.observeAndPlan(seen).action();
                action[action.length - scene.joints().size() + scene.jointIndex("z")] = -DESCENT;
                controller.setPreviousAction(action);
                state = plant.rollout(Batch.of(action, 1, 1).withStart(state).withOutputs(Output.STATES))
                        .state(0);
                deepest = Math.max(deepest, depthOf(state.objectPose()));
            }
        }
        return deepest;
    }

    private static Scene gripping(Scene scene, double grip) {
        return scene.withRobots(List.of(scene.robots().getFirst().withJoint("grip", joint -> joint.withStart(grip))));
    }

    /** With 10 by 12 markers on the face of a gel. */
    private static TactileSensor sensor(Scene plant, int body, int side) {
        double[] markers = IntStream.range(0, 120)
                .boxed()
                .flatMapToDouble(i ->
                        DoubleStream.of(PITCH * (i % 10 - 4.5), 0.002 * side, PITCH * (Math.floorDiv(i, 10) - 5.5)))
                .toArray();
        return TactileSensor.of(plant, body).withMarkers(markers);
    }

    private static double depthOf(Pose peg) {
        return IntStream.range(0, 4)
                .mapToObj(corner -> new Vector3(
                        corner % 2 == 0 ? HALF_PEG.x() : -HALF_PEG.x(),
                        corner < 2 ? HALF_PEG.y() : -HALF_PEG.y(),
                        -HALF_PEG.z()))
                .mapToDouble(corner -> -peg.apply(corner).z())
                .min()
                .orElseThrow();
    }
}
