package org.hydrosoft.tactile;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.hydrosoft.Batch;
import org.hydrosoft.InvalidInputException;
import org.hydrosoft.Output;
import org.hydrosoft.Pose;
import org.hydrosoft.Rollouts;
import org.hydrosoft.Scene;
import org.hydrosoft.Simulator;
import org.hydrosoft.State;
import org.hydrosoft.Status;
import org.hydrosoft.Vector3;
import org.hydrosoft.host.engine.Moves;
import org.hydrosoft.host.scene.Dimensions;
import org.hydrosoft.tactile.Membrane.Contact;
import org.jspecify.annotations.Nullable;

/**
 * Turns a robot's observations into states to plan from. Where a sensor sees the membrane, the force is E A times its
 * normal deformation and K A times its shear, held inside the friction cone. Every other force is the model's
 * prediction. An estimator remembers its last estimate, and is for one thread at a time.
 */
public final class StateEstimator {
    private static final double DEFAULT_POSE_TOLERANCE = 0.002;
    private static final int FORCE = 4;
    /** Metres. An object that the sensed forces move further than this in a step is taken to be truly on the move. */
    private static final double LARGEST_SETTLING = 0.005;

    private final Simulator model;
    private final Scene scene;
    private final List<Membrane> membranes;
    private final Seating seating;
    private double poseTolerance = DEFAULT_POSE_TOLERANCE;
    private @Nullable State last;
    private int unseenPoints;

    private StateEstimator(Simulator model) {
        this.model = model;
        scene = model.scene();
        membranes = IntStream.range(0, scene.bodies().size())
                .mapToObj(body -> new Membrane(scene, body))
                .toList();
        seating = new Seating(scene, membranes);
    }

    /** {@return an estimator that predicts with this simulator, and uses its scene's E, K and friction} */
    public static StateEstimator of(Simulator model) {
        return new StateEstimator(model);
    }

    /**
     * Sets how far an object's sensed pose may be moved to rest it on fixed bodies that have no sensor.
     *
     * @param metres about ten times the tracker's noise, or 0 to take poses as sensed; 0.002 at first
     */
    public void setPoseTolerance(double metres) {
        if (!(metres >= 0 && metres <= 1)) {
            throw new InvalidInputException("the pose tolerance must be from 0 to 1 m, but is " + metres);
        }
        poseTolerance = metres;
    }

    /**
     * Takes one control step's observation. The prediction is the last estimate, simulated for a step in which the
     * bodies move to their sensed poses. At first it is a state at rest in the sensed poses. Sensed forces are then
     * brought into balance, since any error in E or K would otherwise make the planner expect a jump.
     *
     * @param given what the robot senses now
     * @return the estimate
     * @throws InvalidInputException if the observation does not fit the scene, or the model cannot follow the motion;
     *     the estimator is then as it was
     */
    public State update(Observation given) {
        Observation observation = checked(given);
        State estimate = recover(observation, last == null ? atRest(observation) : predict(last, observation));
        last = observation.hasReadings() ? balanced(estimate) : estimate;
        return last;
    }

    /**
     * Corrects a prediction of your own. It neither balances the forces nor changes the remembered estimate.
     *
     * @param given what the robot senses
     *
     * @param expected the state that the model expects
     * @return the estimate
     */
    public State recover(Observation given, State expected) {
        Observation observation = checked(given);
        State predicted = expected.fittedTo(scene);
        List<Pose> objects = seating.seat(observation, predicted, poseTolerance);
        int points = predicted.pointCount();
        float[] forces = new float[membranes.size() * points * FORCE];
        int unseen = 0;
        for (int body = 0; body < membranes.size(); body++) {
            float[] own = forcesOf(predicted, body);
            Optional<Reading> reading = observation.reading(body);
            if (reading.isPresent()) {
                Membrane membrane = membranes.get(body);
                unseen += sense(membrane, reading.get(), membrane.contacts(objects, observation.bodyPoses(), 0), own);
            }
            System.arraycopy(own, 0, forces, body * own.length, own.length);
        }
        unseenPoints = unseen;
        return bent(predicted, observation.joints(), observation.targets())
                .withPoses(objects, observation.bodyPoses())
                .withForces(forces);
    }

    /** {@return how many points of the latest estimate touched a sensor out of its sight, and so were predicted} */
    public int unseenPoints() {
        return unseenPoints;
    }

    /** Forgets the last estimate, for a new episode. */
    public void reset() {
        last = null;
        unseenPoints = 0;
    }

    /** Until the model has a past, the scene's start says best how the object rests on its supports. */
    private State atRest(Observation observation) {
        return model.start(
                seating.seat(observation, model.start(), poseTolerance),
                observation.bodyPoses(),
                observation.joints(),
                observation.targets());
    }

    private State predict(State from, Observation observation) {
        float[] action = new float[Dimensions.of(scene).action()];
        for (int body = 0; body < membranes.size(); body++) {
            if (scene.bodies().get(body).link().isEmpty()) {
                Moves.write(
                        from.bodyPoses().get(body), observation.bodyPoses().get(body), action, Dimensions.TWIST * body);
            }
        }
        double[] targets = from.jointTargets();
        for (int joint = 0; joint < targets.length; joint++) {
            action[Dimensions.of(scene).twists() + joint] = (float) (observation.targets()[joint] - targets[joint]);
        }
        Rollouts moved = step(from, action);
        if (moved.status(0) != Status.OK) {
            throw new InvalidInputException("the model cannot follow the bodies from the last observation to this one ("
                    + moved.status(0) + "): observe at every control step, and reset the estimator after a jump");
        }
        return moved.state(0);
    }

    /** The same poses, with the forces that the model comes to in a step with the bodies held still. */
    private State balanced(State sensed) {
        Rollouts held = step(sensed, new float[Dimensions.of(scene).action()]);
        if (held.status(0) != Status.OK) {
            return sensed;
        }
        State settled = held.state(0);
        for (int object = 0; object < scene.objects().size(); object++) {
            Vector3 centre = scene.objects().get(object).surface().centreOfMass();
            if (settled.objectPoses()
                            .get(object)
                            .apply(centre)
                            .minus(sensed.objectPoses().get(object).apply(centre))
                            .length()
                    > LARGEST_SETTLING) {
                return sensed;
            }
        }
        return bent(settled, sensed.jointPositions(), sensed.jointTargets())
                .withPoses(sensed.objectPoses(), sensed.bodyPoses());
    }

    private State bent(State state, double[] joints, double[] targets) {
        return joints.length == 0 ? state : state.withJoints(scene, joints, targets);
    }

    private Rollouts step(State from, float[] action) {
        return model.rollout(Batch.of(action, 1, 1).withStart(from).withOutputs(Output.STATES));
    }

    /** Replaces the predicted forces by the sensed ones, and counts the contacts for which there are none. */
    private static int sense(Membrane membrane, Reading reading, List<Contact> contacts, float[] forces) {
        Function<Contact, Optional<Vector3>> deformations = reading.on(membrane);
        float[] predicted = forces.clone();
        Arrays.fill(forces, 0);
        int unseen = 0;
        for (Contact contact : contacts) {
            int at = contact.point() * FORCE;
            Optional<Vector3> deformation = deformations.apply(contact);
            if (deformation.isPresent()) {
                membrane.writeForce(contact, deformation.get(), forces, at);
            } else {
                System.arraycopy(predicted, at, forces, at, FORCE);
                unseen++;
            }
        }
        return unseen;
    }

    private static float[] forcesOf(State state, int body) {
        float[] forces = new float[state.pointCount() * FORCE];
        for (int point = 0; point < state.pointCount(); point++) {
            Membrane.writeForce(state.normalForce(body, point), state.shear(body, point), forces, point * FORCE);
        }
        return forces;
    }

    private Observation checked(Observation observation) {
        if (observation.objectPoses().size() != scene.objects().size()) {
            throw new InvalidInputException(
                    "the observation has " + observation.objectPoses().size() + " object poses, but the scene has "
                            + scene.objects().size() + " objects");
        }
        if (observation.bodyPoses().size() != membranes.size()) {
            throw new InvalidInputException(
                    "the observation has " + observation.bodyPoses().size() + " body poses, but the scene has "
                            + membranes.size() + " bodies, fixed ones included");
        }
        return observation.linkedAs(scene);
    }
}
