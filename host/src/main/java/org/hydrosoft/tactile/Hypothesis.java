package org.hydrosoft.tactile;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.hydrosoft.Pose;
import org.hydrosoft.Scene;
import org.hydrosoft.State;
import org.hydrosoft.host.contact.Motions;
import org.hydrosoft.host.model.Dimensions;
import org.hydrosoft.host.model.Model;

/** One guess at how things stand. Immutable. */
@SuppressWarnings("ArrayRecordComponent") // It is never compared.
record Hypothesis(Model model, State state, float[] parameters, Memory memory) {
    static Hypothesis of(Model model, State state, float[] parameters) {
        List<Loads> bodies = IntStream.range(0, model.sizes().bodies())
                .mapToObj(body -> scaled(
                        Loads.of(state, body),
                        model.sizes().materialAt(body),
                        at -> parameters[at] > 0 ? 1 / parameters[at] : 0))
                .toList();
        double[] positions = state.jointPositions();
        float[] joints = new float[positions.length];
        for (int joint = 0; joint < joints.length; joint++) {
            joints[joint] = (float) positions[joint];
        }
        return new Hypothesis(model, state, parameters, new Memory(bodies, joints));
    }

    Scene scene() {
        return model.scene();
    }

    int unknowns() {
        return placeOf(scene().objects().size());
    }

    /** Where an object's shift and turn start among the unknowns. */
    int placeOf(int object) {
        return parameters.length + Dimensions.TWIST * object;
    }

    /** The object's frame, moved to its centre of mass. */
    Pose centred(int object) {
        return centred(object, state.objectPoses().get(object));
    }

    Pose centred(int object, Pose pose) {
        return pose.withPosition(
                pose.apply(scene().objects().get(object).surface().centreOfMass()));
    }

    Hypothesis plus(Change change) {
        float[] values = parameters.clone();
        for (int i = 0; i < values.length; i++) {
            values[i] *= (float) Math.exp(change.unknowns()[i]);
        }
        List<Pose> poses = new ArrayList<>();
        for (int object = 0; object < scene().objects().size(); object++) {
            poses.add(Motions.moved(
                    scene().objects().get(object),
                    state.objectPoses().get(object),
                    change.unknowns(),
                    placeOf(object)));
        }
        Memory held = memory.plus(1, change.memory());
        State moved = loaded(state.withPoses(poses, state.bodyPoses()), held, values);
        double[] joints = IntStream.range(0, held.joints().length)
                .mapToDouble(joint -> held.joints()[joint])
                .toArray();
        return new Hypothesis(
                model,
                joints.length == 0 ? moved : moved.withJoints(scene(), joints, state.jointTargets()),
                values,
                held);
    }

    /** The same deformations, with the forces of other stiffnesses. */
    State under(float[] values) {
        return loaded(state, memory, values);
    }

    private State loaded(State bare, Memory held, float[] values) {
        State loaded = bare;
        for (int body = 0; body < held.bodies().size(); body++) {
            loaded = scaled(held.bodies().get(body), model.sizes().materialAt(body), at -> values[at])
                    .putOn(loaded, body);
        }
        return loaded;
    }

    /** Half of the way from another to this. */
    Change halfwayFrom(Hypothesis other) {
        double[] unknowns = new double[unknowns()];
        for (int i = 0; i < parameters.length; i++) {
            unknowns[i] = parameters[i] > 0 ? Math.log((double) parameters[i] / other.parameters[i]) : 0;
        }
        for (int object = 0; object < scene().objects().size(); object++) {
            System.arraycopy(
                    Motions.between(other.centred(object), centred(object)),
                    0,
                    unknowns,
                    placeOf(object),
                    Dimensions.TWIST);
        }
        Arrays.setAll(unknowns, i -> unknowns[i] / 2);
        return new Change(unknowns, memory.cleared().plus(0.5f, memory).plus(-0.5f, other.memory));
    }

    /** Multiplies normal forces by a factor for E's place and shear by one for K's. */
    private static Loads scaled(Loads loads, int material, IntToDoubleFunction factor) {
        return loads.scaled((float) factor.applyAsDouble(material), (float) factor.applyAsDouble(material + 1));
    }
}
