package org.hydrosoft.host.scene;

import java.util.List;
import org.hydrosoft.Vector3;
import org.hydrosoft.host.io.Names;
import org.hydrosoft.host.io.Require;
import org.hydrosoft.host.model.Dimensions;
import org.hydrosoft.host.model.Model;

/** Where a named thing's numbers start in the arrays of a batch. A step is 0 to K − 1, and a state 0 to K. */
public record Places(Model model, int size, int horizon) {
    public static Vector3 read(float[] values, int at) {
        return new Vector3(values[at], values[at + 1], values[at + 2]);
    }

    public static void write(Vector3 vector, float[] values, int at) {
        values[at] = (float) vector.x();
        values[at + 1] = (float) vector.y();
        values[at + 2] = (float) vector.z();
    }

    public static int ofParameter(Model model, String name) {
        List<String> names = model.parameterNames();
        return names.indexOf(names.contains(name) ? name : Names.choose("parameter", name, names));
    }

    public int ofAction(String body, int trajectory, int step) {
        return action(trajectory, step) + Dimensions.TWIST * model.scene().bodyIndex(body);
    }

    public int ofJointAction(String joint, int trajectory, int step) {
        return action(trajectory, step) + model.sizes().twists() + model.scene().jointIndex(joint);
    }

    public int ofObjectPose(int object, int trajectory, int state) {
        return (frame(trajectory, state) * model.sizes().objects() + object) * Dimensions.POSE;
    }

    public int ofBodyPose(String body, int trajectory, int state) {
        return (frame(trajectory, state) * model.sizes().bodies()
                        + model.scene().bodyIndex(body))
                * Dimensions.POSE;
    }

    public int ofWrench(String body, int object, int trajectory, int state) {
        return ((frame(trajectory, state) * model.sizes().objects() + object)
                                * model.sizes().bodies()
                        + model.scene().bodyIndex(body))
                * Dimensions.TWIST;
    }

    public int ofJoint(String joint, int trajectory, int state) {
        return frame(trajectory, state) * model.sizes().joints() + model.scene().jointIndex(joint);
    }

    /** The states of all trajectories. */
    public int frames() {
        return size * (horizon + 1);
    }

    public int checked(int trajectory) {
        return Require.between("a trajectory's index", trajectory, 0, size - 1);
    }

    private int action(int trajectory, int step) {
        return (checked(trajectory) * horizon + Require.between("a step's index", step, 0, horizon - 1))
                * model.sizes().action();
    }

    private int frame(int trajectory, int state) {
        return checked(trajectory) * (horizon + 1) + Require.between("a state's index", state, 0, horizon);
    }
}
