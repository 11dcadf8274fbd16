package org.hydrosoft.host.model;

import java.util.List;
import org.hydrosoft.Body;
import org.hydrosoft.InvalidInputException;
import org.hydrosoft.RigidObject;
import org.hydrosoft.Scene;
import org.hydrosoft.host.io.InputFiles;

/**
 * How a scene's numbers are laid out in arrays. The parameters are the first object's mass, and each body's E, K and
 * friction. With more objects there follow their masses, and then every object's E, K and friction.
 */
public record Dimensions(int objects, int bodies, int joints) {
    /** A translation and a rotation vector, or a force and a torque. */
    public static final int TWIST = 6;

    /** A position and a quaternion. */
    public static final int POSE = 7;

    private static final List<String> MATERIAL = List.of("normal_stiffness", "shear_stiffness", "friction");

    /** The numbers in one control step's action: the bodies' twists, then one for each joint. */
    public int action() {
        return twists() + joints;
    }

    /** Six numbers for each body. */
    public int twists() {
        return TWIST * bodies;
    }

    /** The bodies' part of some actions. Without joints, that is the array. */
    public float[] ofBodies(float[] actions) {
        return joints == 0 ? actions : columns(actions, 0, twists());
    }

    public float[] ofJoints(float[] actions) {
        return columns(actions, twists(), joints);
    }

    /** So many actions, from their two parts. A part that is empty is all zeros. */
    public float[] joined(float[] ofBodies, float[] ofJoints, long count) {
        if (joints == 0 && ofJoints.length == 0) {
            return ofBodies;
        }
        if ((ofBodies.length != 0 && ofBodies.length != count * twists())
                || (ofJoints.length != 0 && ofJoints.length != count * joints)) {
            throw new InvalidInputException("for " + count + " steps in all, the actions must be " + count * twists()
                    + " numbers and the joint actions " + count * joints + ", but they are " + ofBodies.length + " and "
                    + ofJoints.length);
        }
        InputFiles.requireArray((double) count * action(), Float.BYTES, "the actions");
        float[] actions = new float[(int) count * action()];
        for (int row = 0; row < count; row++) {
            System.arraycopy(
                    ofBodies,
                    ofBodies.length == 0 ? 0 : row * twists(),
                    actions,
                    row * action(),
                    Math.min(twists(), ofBodies.length));
            System.arraycopy(
                    ofJoints,
                    ofJoints.length == 0 ? 0 : row * joints,
                    actions,
                    row * action() + twists(),
                    Math.min(joints, ofJoints.length));
        }
        return actions;
    }

    private float[] columns(float[] actions, int first, int width) {
        float[] part = new float[actions.length / action() * width];
        for (int row = 0; row < actions.length / action(); row++) {
            System.arraycopy(actions, row * action() + first, part, row * width, width);
        }
        return part;
    }

    public int parameters() {
        return objects + MATERIAL.size() * materials();
    }

    public int massOf(int object) {
        return object == 0 ? 0 : MATERIAL.size() * bodies + object;
    }

    /** The bodies', and then those of any objects that can touch each other. */
    public int materials() {
        return bodies + (objects > 1 ? objects : 0);
    }

    /** The parameter that is a material's E. Its K and friction follow. */
    public int materialAt(int material) {
        return MATERIAL.size() * material + (material < bodies ? 1 : objects);
    }

    float[] parametersOf(Scene scene) {

        float[] values = new float[parameters()];
        eachParameter(scene, (at, _, value) -> values[at] = (float) value);
        return values;
    }

    List<String> parameterNames(Scene scene) {

        String[] names = new String[parameters()];
        eachParameter(scene, (at, name, _) -> names[at] = name);
        return List.of(names);
    }

    private interface Visitor {
        void visit(int at, String name, double value);
    }

    private void eachParameter(Scene scene, Visitor visitor) {
        for (int i = 0; i < objects; i++) {
            RigidObject object = scene.objects().get(i);
            visitor.visit(massOf(i), i == 0 ? "mass" : object.name() + ".mass", object.mass());
            if (objects > 1) {
                visitMaterial(
                        visitor,
                        bodies + i,
                        object.name(),
                        object.normalStiffness(),
                        object.shearStiffness(),
                        object.friction());
            }
        }
        for (int i = 0; i < bodies; i++) {
            Body body = scene.bodies().get(i);
            visitMaterial(visitor, i, body.name(), body.normalStiffness(), body.shearStiffness(), body.friction());
        }
    }

    private void visitMaterial(Visitor visitor, int material, String owner, double... values) {
        for (int i = 0; i < values.length; i++) {
            visitor.visit(materialAt(material) + i, owner + "." + MATERIAL.get(i), values[i]);
        }
    }
}
