package org.hydrosoft.tactile;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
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
import org.hydrosoft.host.identify.Material;
import org.hydrosoft.host.model.Model;
import org.hydrosoft.tactile.Membrane.Contact;
import org.jspecify.annotations.Nullable;

/** Takes sensed poses and deformations at their word: the paper's way from an observation to a state. */
final class Recovery {
    /** Metres. An object that the sensed forces move further than this in a step is taken to be truly on the move. */
    private static final double LARGEST_SETTLING = 0.005;

    record Result(State state, int unseenPoints) {}

    private final Simulator model;
    private final Scene scene;
    private final Model compiled;
    private final List<Membrane> membranes;
    private final Seating seating;
    private final float[] parameters;
    private final double tolerance;

    /** The tolerance is how far an object may be moved to seat it. */
    Recovery(Simulator model, List<Membrane> membranes, Seating seating, float[] parameters, double tolerance) {
        this.model = model;
        scene = model.scene();
        compiled = Model.of(scene);
        this.membranes = membranes;
        this.seating = seating;
        this.parameters = parameters;
        this.tolerance = tolerance;
    }

    /** Predicts from the last state if there is one, corrects that, and balances it. */
    Result after(@Nullable State last, Observation observation) {
        Result sensed = corrected(observation, last == null ? atRest(observation) : predict(last, observation));
        return observation.hasReadings() ? new Result(balanced(sensed.state()), sensed.unseenPoints()) : sensed;
    }

    Result corrected(Observation observation, State predicted) {
        List<Pose> objects = seating.seat(observation, predicted, tolerance);
        State sensed = bent(predicted, observation.joints(), observation.targets())
                .withPoses(objects, observation.bodyPoses());
        int unseen = 0;
        for (int body = 0; body < membranes.size(); body++) {
            Membrane membrane = membranes.get(body);
            Reading.Field field = observation
                    .reading(body)
                    .map(reading -> reading.on(membrane))
                    .orElse(null);
            if (field == null) {
                continue;
            }

            Material material = Material.among(parameters, compiled.sizes().materialAt(body));
            List<Contact> contacts = membrane.contacts(objects, observation.bodyPoses(), 0);
            float[] forces = new float[Loads.FORCE * contacts.size()];
            for (int i = 0; i < contacts.size(); i++) {
                Contact contact = contacts.get(i);
                int at = Loads.FORCE * i;
                Optional<Vector3> deformation = field.deformation(contact);
                if (deformation.isPresent()) {
                    membrane.writeForce(contact, deformation.get(), material, forces, at);
                } else {
                    Loads.read(predicted, body, contact.point(), forces, at);
                    unseen++;
                }
            }
            sensed = sensed.withForces(
                    body, contacts.stream().mapToInt(Contact::point).toArray(), forces);
        }
        return new Result(sensed, unseen);
    }

    /** Until the model has a past, the scene's start says best how the object rests on its supports. */
    State atRest(Observation observation) {
        State ofScene = model.start(
                seating.seat(observation, model.start(), tolerance),
                observation.bodyPoses(),
                observation.joints(),
                observation.targets());
        return Arrays.equals(parameters, model.parameters())
                ? ofScene
                : Hypothesis.of(compiled, ofScene, model.parameters()).under(parameters);
    }

    private State predict(State from, Observation observation) {
        Rollouts moved = step(from, observation.actionFrom(from, scene));
        if (moved.status(0) != Status.OK) {
            throw cannotFollow();
        }
        return moved.state(0);
    }

    static InvalidInputException cannotFollow() {
        return new InvalidInputException(
                "the model cannot follow the bodies from the last observation to this one: observe at every control step, and reset the estimator after a jump");
    }

    /** The same poses, with the forces that the model comes to in a step with the bodies held still. */
    State balanced(State sensed) {
        Rollouts held = step(sensed, new float[compiled.sizes().action()]);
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
        return model.rollout(Batch.of(action, 1, 1)
                .withStart(from)
                .withParameters(parameters)
                .withOutputs(Output.STATES));
    }
}
