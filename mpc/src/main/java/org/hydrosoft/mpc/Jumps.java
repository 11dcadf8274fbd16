package org.hydrosoft.mpc;

import java.util.List;
import java.util.stream.IntStream;
import org.hydrosoft.Batch;
import org.hydrosoft.Output;
import org.hydrosoft.Pose;
import org.hydrosoft.Rollouts;
import org.hydrosoft.Scene;
import org.hydrosoft.Simulator;
import org.hydrosoft.State;
import org.hydrosoft.Status;
import org.hydrosoft.host.model.Model;

/**
 * How far the model moves the objects from where they were seen, while the bodies stay still. Where normal forces follow
 * from depths, a wrong stiffness predicts such a jump at every step, and it never comes. So goals take the same jump.
 *
 * @param motions each object's, in the world; or none
 */
record Jumps(List<Pose> motions) {
    static final Jumps NONE = new Jumps(List.of());

    /** Metres. An object that goes farther is really falling or sliding. */
    private static final double LARGEST = 0.005;

    static Jumps from(State seen, Simulator model, float[] parameters) {
        Scene scene = model.scene();
        Rollouts held = model.rollout(Batch.of(new float[Model.of(scene).sizes().action()], 1, 1)
                .withStart(seen)
                .withParameters(parameters)
                .withOutputs(Output.STATES)
                .withoutConvergenceWarning());
        if (held.status(0) != Status.OK) {
            return NONE;
        }
        List<Pose> before = seen.objectPoses();
        List<Pose> after = held.state(0).objectPoses();
        return new Jumps(IntStream.range(0, before.size())
                .mapToObj(i -> PoseError.millimetres(scene, i, before.get(i), after.get(i)) / 1000 < LARGEST
                        ? after.get(i).times(before.get(i).inverse())
                        : Pose.IDENTITY)
                .toList());
    }

    /** Where the model must take an object, for the real one to reach a goal. */
    Pose aimFor(int object, Pose goal) {
        return motions.isEmpty() ? goal : motions.get(object).times(goal);
    }
}
