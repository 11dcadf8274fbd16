package org.hydrosoft.mpc;

import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import org.hydrosoft.Pose;
import org.hydrosoft.Quaternion;
import org.hydrosoft.Scene;
import org.hydrosoft.State;
import org.hydrosoft.mpc.contact.Poses;
import org.hydrosoft.tactile.Observation;
import org.hydrosoft.tactile.SensorNoise;
import org.hydrosoft.tactile.TactileSensor;

/** Senses the plant with noise, and gives the controller nothing but that. */
final class SimulatedSensors implements EpisodeRunner.Senses {
    /** Metres from its centre at which an object's tilt is taken to lift it. */
    private static final double LEVER = 0.05;

    /** Java has compiled most of the estimator after this many estimates, so that the first plan is in time. */
    private static final int REHEARSALS = 10;

    private final Task task;
    private final SensorNoise noise;
    private final Feedback.Kind kind;
    private final Map<Scene, Map<Integer, TactileSensor>> sensors = new ConcurrentHashMap<>();

    SimulatedSensors(Task task, SensorNoise noise, Feedback.Kind kind) {
        this.task = task;
        this.noise = noise;
        this.kind = kind;
    }

    @Override
    public void prepare(Controller controller) {
        controller.estimator().setNoise(noise);
        controller.estimator().setPoseTolerance(10 * (noise.position() + LEVER * noise.rotation()));
        if (task.settings().budget().isPresent()) {
            State start = controller.simulator().start().fittedTo(task.plant());
            for (int i = 0; i < REHEARSALS; i++) {
                controller.estimator().update(observed(0, task.plant(), start));
            }
            controller.reset();
        }
    }

    @Override
    public Plan plan(Controller controller, int step, Scene scene, State plant) {
        return controller.observeAndPlan(observed(step, scene, plant));
    }

    private Observation observed(int step, Scene scene, State plant) {
        SplittableRandom random = new SplittableRandom(task.settings().seed() + ((step + 1L) << Integer.SIZE));
        List<Pose> objects = IntStream.range(0, plant.objectPoses().size())
                .mapToObj(object -> tracked(object, plant.objectPoses().get(object), random))
                .toList();
        List<Pose> bodies = IntStream.range(0, plant.bodyCount())
                .mapToObj(body -> (task.scene().bodies().get(body).uncertainty().isPresent()
                                ? task.scene().bodyPoses()
                                : plant.bodyPoses())
                        .get(body))
                .toList();
        Observation observation = (kind == Feedback.Kind.TOUCH && step > 0
                        ? Observation.ofBodies(bodies)
                        : Observation.of(objects, bodies))
                .withJoints(plant.jointPositions(), plant.jointTargets());
        for (Map.Entry<Integer, TactileSensor> sensor :
                sensors.computeIfAbsent(scene, this::sensorsOf).entrySet()) {
            observation = observation.withMarkers(
                    sensor.getKey(), sensor.getValue().markers(plant).plusNoise(noise.marker(), random));
        }
        return observation;
    }

    private Map<Integer, TactileSensor> sensorsOf(Scene plant) {
        Map<Integer, TactileSensor> byBody = new TreeMap<>();
        for (int body = 0; kind != Feedback.Kind.POSE && body < plant.bodies().size(); body++) {
            if (task.scene().bodies().get(body).canMove()) {
                byBody.put(body, TactileSensor.of(plant, body));
            }
        }
        return byBody;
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
