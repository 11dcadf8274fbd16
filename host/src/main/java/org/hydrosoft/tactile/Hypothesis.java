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

/**
 * One guess at how things stand. Immutable.
 *
 * @param memory each point's force over its body's E or K, which is its area times its deformation and so holds under
 *     any stiffness, and then each joint's position
 */
@SuppressWarnings("ArrayRecordComponent") // It is never compared.
record Hypothesis(Scene scene, State state, float[] parameters, float[] memory) {
    static final int FORCE = 4;

    static Hypothesis of(Scene scene, State state, float[] parameters) {
        float[] forces = state.forces();
        double[] joints = state.jointPositions();
        scale(forces, scene, state.pointCount(), at -> parameters[at] > 0 ? 1 / parameters[at] : 0);
        float[] memory = joints.length == 0 ? forces : Arrays.copyOf(forces, forces.length + joints.length);
        for (int joint = 0; joint < joints.length; joint++) {
            memory[forces.length + joint] = (float) joints[joint];
        }
        return new Hypothesis(scene, state, parameters, memory);
    }

    int unknowns() {
        return placeOf(scene.objects().size());
    }

    /** Where an object's shift and turn start among the unknowns. */
    int placeOf(int object) {
        return parameters.length + Dimensions.TWIST * object;
    }

    /** Where a point's four numbers start in the memory. */
    int placeOf(int body, int point) {
        return (body * state.pointCount() + point) * FORCE;
    }

    /** The object's frame, moved to its centre of mass. */
    Pose centred(int object) {
        return centred(object, state.objectPoses().get(object));
    }

    Pose centred(int object, Pose pose) {
        return pose.withPosition(
                pose.apply(scene.objects().get(object).surface().centreOfMass()));
    }

    Hypothesis plus(Change change) {
        float[] values = parameters.clone();
        for (int i = 0; i < values.length; i++) {
            values[i] *= (float) Math.exp(change.unknowns()[i]);
        }
        List<Pose> poses = new ArrayList<>();
        for (int object = 0; object < scene.objects().size(); object++) {
            poses.add(Motions.moved(
                    scene.objects().get(object), state.objectPoses().get(object), change.unknowns(), placeOf(object)));
        }
        float[] held = memory.clone();
        Change.add(held, 1, change.memory());
        float[] forces = forcesOf(held, values);
        State moved = state.withPoses(poses, state.bodyPoses()).withForces(forces);
        double[] joints = IntStream.range(forces.length, held.length)
                .mapToDouble(at -> held[at])
                .toArray();
        return new Hypothesis(
                scene,
                joints.length == 0 ? moved : moved.withJoints(scene, joints, state.jointTargets()),
                values,
                held);
    }

    /** The same deformations, with the forces of other stiffnesses. */
    State under(float[] values) {
        return state.withForces(forcesOf(memory, values));
    }

    private float[] forcesOf(float[] held, float[] values) {
        float[] forces = Arrays.copyOf(held, placeOf(scene.bodies().size(), 0));
        scale(forces, scene, state.pointCount(), at -> values[at]);
        return forces;
    }

    /** Half of the way from another to this. */
    Change halfwayFrom(Hypothesis other) {
        double[] unknowns = new double[unknowns()];
        for (int i = 0; i < parameters.length; i++) {
            unknowns[i] = parameters[i] > 0 ? Math.log((double) parameters[i] / other.parameters[i]) : 0;
        }
        for (int object = 0; object < scene.objects().size(); object++) {
            System.arraycopy(
                    Motions.between(other.centred(object), centred(object)),
                    0,
                    unknowns,
                    placeOf(object),
                    Dimensions.TWIST);
        }
        Arrays.setAll(unknowns, i -> unknowns[i] / 2);
        float[] half = new float[memory.length];
        Change.add(half, 0.5f, memory);
        Change.add(half, -0.5f, other.memory);
        return new Change(unknowns, half);
    }

    /** Multiplies normal forces by a factor for E's place and shear by one for K's. No force may pull. */
    private static void scale(float[] forces, Scene scene, int points, IntToDoubleFunction factor) {
        for (int body = 0; body < scene.bodies().size(); body++) {
            int material = Model.of(scene).sizes().materialAt(body);
            float normal = (float) factor.applyAsDouble(material);
            float shear = (float) factor.applyAsDouble(material + 1);
            for (int at = body * points * FORCE; at < (body + 1) * points * FORCE; at += FORCE) {
                forces[at] = Math.max(0, forces[at] * normal);
                forces[at + 1] *= shear;
                forces[at + 2] *= shear;
                forces[at + 3] *= shear;
            }
        }
    }
}
