package org.hydrosoft.mpc;

import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.hydrosoft.Batch;
import org.hydrosoft.Output;
import org.hydrosoft.Pose;
import org.hydrosoft.Rollouts;
import org.hydrosoft.Scene;
import org.hydrosoft.Status;
import org.hydrosoft.mpc.contact.Poses;

/** Where plans would take the goal object, for showing. */
final class CandidatePaths {
    private CandidatePaths() {}

    /** The poses along each plan that is sound. */
    static List<List<Pose>> of(List<float[]> plans, ActionSpace space, UnaryOperator<Batch> situation, Meter meter) {
        int length = space.horizon() * space.width();
        float[] all = new float[plans.size() * length];
        for (int i = 0; i < plans.size(); i++) {
            space.expand(plans.get(i), all, i * length);
        }
        Rollouts rollouts = meter.uncounted(
                situation.apply(Batch.of(all, plans.size(), space.horizon())).withOutputs(Output.POSES));
        return IntStream.range(0, rollouts.size())
                .filter(plan -> rollouts.status(plan) == Status.OK)
                .mapToObj(plan -> along(rollouts, plan, space.horizon(), meter.simulator.scene()))
                .toList();
    }

    static List<Pose> along(Rollouts rollouts, int plan, int steps, Scene scene) {
        return IntStream.rangeClosed(0, steps)
                .mapToObj(step -> Poses.ofObjects(scene, rollouts, plan, step).get(scene.goalObject()))
                .toList();
    }
}
