package org.hydrosoft.tactile;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.hydrosoft.Batch;
import org.hydrosoft.Output;
import org.hydrosoft.Rollouts;
import org.hydrosoft.Simulator;
import org.hydrosoft.State;
import org.hydrosoft.Status;

/**
 * Where one step of the model ends, and the loads there.
 *
 * @param wrenches of each body on each object, as in {@link Rollouts#objectWrenches()}
 */
@SuppressWarnings("ArrayRecordComponent") // It is never compared.
record StepEnd(State state, float[] parameters, float[] wrenches, float[] efforts) {
    /** One step that is to be simulated. */
    record Start(State state, float[] parameters, float[] action) {}

    /** One batch for all. One that fails is empty. */
    static List<Optional<StepEnd>> after(Simulator model, List<Start> starts, UnaryOperator<Batch> solving) {
        int count = starts.size();
        Rollouts moved = model.rollout(solving.apply(Batch.of(
                        joined(starts.stream().map(Start::action).toList()), count, 1)
                .withStarts(starts.stream().map(Start::state).toList())
                .withParameters(joined(starts.stream().map(Start::parameters).toList()))
                .withOutputs(Output.STATES, Output.WRENCHES)
                .withoutConvergenceWarning()));
        return IntStream.range(0, count)
                .mapToObj(i -> moved.status(i) != Status.OK
                        ? Optional.<StepEnd>empty()
                        : Optional.of(new StepEnd(
                                moved.state(i),
                                starts.get(i).parameters,
                                last(moved.objectWrenches(), i, count),
                                last(moved.jointEfforts(), i, count))))
                .toList();
    }

    private static float[] joined(List<float[]> rows) {
        int width = rows.getFirst().length;
        float[] all = new float[rows.size() * width];
        IntStream.range(0, rows.size()).forEach(row -> System.arraycopy(rows.get(row), 0, all, row * width, width));
        return all;
    }

    private static float[] last(float[] frames, int trajectory, int count) {
        int width = frames.length / count / 2;
        return Arrays.copyOfRange(frames, (2 * trajectory + 1) * width, (2 * trajectory + 2) * width);
    }
}
