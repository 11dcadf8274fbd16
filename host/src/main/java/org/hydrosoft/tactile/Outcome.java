package org.hydrosoft.tactile;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.hydrosoft.Batch;
import org.hydrosoft.Output;
import org.hydrosoft.Rollouts;
import org.hydrosoft.Simulator;
import org.hydrosoft.Status;
import org.hydrosoft.host.model.Model;
import org.hydrosoft.kernels.memory.Allowance;

/**
 * Where a hypothesis ends after one step.
 *
 * @param wrenches of each body on each object, as in {@link Rollouts#objectWrenches()}
 */
@SuppressWarnings("ArrayRecordComponent") // It is never compared.
record Outcome(Hypothesis end, float[] wrenches, float[] efforts) {
    /** One batch for all. One that fails is empty. */
    static List<Optional<Outcome>> of(Simulator model, List<Hypothesis> starts, float[] action) {
        int count = starts.size();
        Model compiled = starts.getFirst().model();
        // The job has a force for every point at its start and end. Each one's two states and memories are sparse.
        long bytes = 2L * Float.BYTES * Loads.FORCE * compiled.rows().points()
                + 6 * starts.getFirst().memory().bytes();
        Allowance.current().need(bytes * count, "estimating the state");
        int width = starts.getFirst().parameters().length;
        float[] actions = new float[count * action.length];
        float[] parameters = new float[count * width];
        for (int i = 0; i < count; i++) {
            System.arraycopy(action, 0, actions, i * action.length, action.length);
            System.arraycopy(starts.get(i).parameters(), 0, parameters, i * width, width);
        }
        Rollouts moved = model.rollout(Batch.of(actions, count, 1)
                .withStarts(starts.stream().map(Hypothesis::state).toList())
                .withParameters(parameters)
                .withOutputs(Output.STATES, Output.WRENCHES)
                .withoutConvergenceWarning());
        return IntStream.range(0, count)
                .mapToObj(i -> moved.status(i) != Status.OK
                        ? Optional.<Outcome>empty()
                        : Optional.of(new Outcome(
                                Hypothesis.of(
                                        compiled, moved.state(i), starts.get(i).parameters()),
                                lastFrame(moved.objectWrenches(), i, count),
                                lastFrame(moved.jointEfforts(), i, count))))
                .toList();
    }

    private static float[] lastFrame(float[] frames, int trajectory, int count) {
        int width = frames.length / count / 2;
        return Arrays.copyOfRange(frames, (2 * trajectory + 1) * width, (2 * trajectory + 2) * width);
    }
}
