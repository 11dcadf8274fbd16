package org.hydrosoft.mpc;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.hydrosoft.Backend;
import org.hydrosoft.Compute;
import org.hydrosoft.Pose;
import org.hydrosoft.Quaternion;
import org.hydrosoft.Simulator;
import org.hydrosoft.State;
import org.hydrosoft.mpc.contact.Poses;
import org.hydrosoft.tactile.MarkerField;
import org.hydrosoft.tactile.Observation;
import org.hydrosoft.tactile.StateEstimator;
import org.hydrosoft.tactile.TactileSensor;

/** Senses the plant with noise, and estimates its state with nothing but that and the planner's model. */
final class SimulatedSensors implements EpisodeRunner.Estimator {
    /** Standard deviations, in metres and radians. */
    record Noise(double position, double rotation, double marker) {}

    /** Metres from its centre at which an object's tilt is taken to lift it. */
    private static final double LEVER = 0.05;

    private final Task task;
    private final Noise noise;
    private final Map<Integer, TactileSensor> sensors = new LinkedHashMap<>();
    private final StateEstimator estimator;

    SimulatedSensors(Task task, Noise noise, boolean tactile) {
        this.task = task;
        this.noise = noise;
        for (int body = 0; tactile && body < task.scene().bodies().size(); body++) {
            if (task.scene().bodies().get(body).canMove()) {
                sensors.put(body, TactileSensor.of(task.plant(), body));
            }
        }
        // One trajectory at a time gains nothing from lanes or a device.
        estimator = StateEstimator.of(Simulator.of(task.scene(), Compute.DEFAULT.withBackend(Backend.SCALAR)));
        estimator.setPoseTolerance(10 * (noise.position() + LEVER * noise.rotation()));
    }

    @Override
    public State estimate(int step, State plant) {
        if (step == 0) {
            estimator.reset();
        }
        SplittableRandom random = new SplittableRandom(task.settings().seed() + ((step + 1L) << Integer.SIZE));
        Observation observation = Observation.of(
                        IntStream.range(0, plant.objectPoses().size())
                                .mapToObj(object ->
                                        tracked(object, plant.objectPoses().get(object), random))
                                .toList(),
                        plant.bodyPoses())
                .withJoints(plant.jointPositions(), plant.jointTargets());
        for (Map.Entry<Integer, TactileSensor> sensor : sensors.entrySet()) {
            MarkerField markers = sensor.getValue().markers(plant).plusNoise(noise.marker(), random);
            observation = observation.withMarkers(sensor.getKey(), markers);
        }
        return estimator.update(observation);
    }

    /** The error turns about the middle of the shape, wherever the mesh has its origin. */
    private Pose tracked(int object, Pose truth, SplittableRandom random) {
        Pose centre = Pose.IDENTITY.withPosition(
                task.plant().objects().get(object).surface().centroid());
        Pose error = new Pose(
                Poses.gaussian(noise.position(), random),
                Quaternion.ofRotationVector(Poses.gaussian(noise.rotation(), random)));
        return truth.times(centre).times(error).times(centre.inverse());
    }
}
