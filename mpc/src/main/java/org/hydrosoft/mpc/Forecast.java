package org.hydrosoft.mpc;

import java.util.Arrays;
import java.util.List;
import org.hydrosoft.Pose;
import org.hydrosoft.Rollouts;
import org.hydrosoft.Scene;
import org.hydrosoft.Status;
import org.hydrosoft.host.model.Dimensions;
import org.hydrosoft.host.model.Model;
import org.hydrosoft.host.scene.Peaks;
import org.hydrosoft.mpc.contact.Forces;
import org.hydrosoft.mpc.contact.Poses;

/** What the model says of one plan, which is the first trajectory of some rollouts with poses and wrenches. */
record Forecast(Scene scene, Rollouts rollouts) {
    boolean isSound() {
        return rollouts.status(0) == Status.OK;
    }

    Forces forces(int steps) {
        return new Forces(scene, rollouts, 0, steps);
    }

    List<Pose> objects(int steps) {
        return Poses.ofObjects(scene, rollouts, 0, steps);
    }

    Pose body(int body, int steps) {
        return Pose.of(
                rollouts.bodyPoses(), Dimensions.POSE * (steps * scene.bodies().size() + body));
    }

    /** Over the frames after so many steps, from the first to the last given. */
    Peaks peaks(int first, int last) {
        return new Peaks(
                Model.of(scene),
                frames(rollouts.objectWrenches(), first, last),
                frames(rollouts.jointEfforts(), first, last));
    }

    private float[] frames(float[] all, int first, int last) {
        int width = all.length / rollouts.size() / (rollouts.horizon() + 1);
        return Arrays.copyOfRange(all, first * width, (last + 1) * width);
    }
}
