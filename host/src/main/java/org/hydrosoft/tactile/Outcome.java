package org.hydrosoft.tactile;

import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.hydrosoft.Rollouts;
import org.hydrosoft.Simulator;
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
        List<StepEnd.Start> steps = starts.stream()
                .map(start -> new StepEnd.Start(start.state(), start.parameters(), action))
                .toList();
        return StepEnd.after(model, steps, UnaryOperator.identity()).stream()
                .map(end -> end.map(frame -> new Outcome(
                        Hypothesis.of(compiled, frame.state(), frame.parameters()), frame.wrenches(), frame.efforts())))
                .toList();
    }
}
