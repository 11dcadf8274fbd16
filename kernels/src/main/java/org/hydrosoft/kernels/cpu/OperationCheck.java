package org.hydrosoft.kernels.cpu;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.hydrosoft.kernels.graph.Address;
import org.hydrosoft.kernels.graph.Slots;
import org.hydrosoft.kernels.graph.Space;
import org.hydrosoft.kernels.graph.Stage;
import org.hydrosoft.kernels.graph.Trace;
import org.hydrosoft.trace.Real;

/** Tries a target's arithmetic, since the compiler that made it is the user's and may be any. */
final class OperationCheck {
    private static final float[] NUMBERS = {0, -0f, 1.0000001f, -2.5f, 0.99999994f, 1e-40f, 3e20f, Float.NaN};
    private static final Slots OPERANDS = new Slots(new Address(Space.GLOBAL, 0, false), 2);
    private static final Slots RESULTS = new Slots(new Address(Space.GLOBAL, OPERANDS.count(), false), 8);
    private static final Stage STAGE = Trace.stage("check operations", OperationCheck::trace);

    private OperationCheck() {}

    /** What differs from the scalar backend's bits, if anything does. */
    static Optional<String> faultOf(Target target) {
        for (float a : NUMBERS) {
            for (float b : NUMBERS) {
                float[] expected = resultsOf(new ScalarInstructions(false), a, b);
                float[] actual = resultsOf(target, a, b);
                if (!Arrays.equals(expected, actual)) {
                    return Optional.of("for " + a + " and " + b + " its code gives " + Arrays.toString(actual)
                            + " in place of " + Arrays.toString(expected));
                }
            }
        }
        return Optional.empty();
    }

    private static void trace(Trace t) {
        Real a = t.all(OPERANDS).get(0);
        Real b = t.all(OPERANDS).get(1);
        t.set(
                RESULTS,
                List.of(
                        a.times(b).minus(1),
                        a.over(b).negated(),
                        a.minus(b).sqrt(),
                        a.plus(b).exp(),
                        a.below(b).choose(a, b),
                        a.below(b).choose(b, a),
                        a.below(b).and(b.above(1)).choose(a.times(b), b),
                        a));
    }

    /** From the last lane, while the others hold zeros. */
    private static float[] resultsOf(Target target, float a, float b) {
        int lanes = target.lanes();
        int first = Workspace.indexOf(Workspace.RECORDS + 1, lanes) - 1;
        Workspace workspace = new Workspace();
        workspace.lanes = lanes;
        workspace.memory = new float[first + OPERANDS.through(RESULTS).count() * lanes];
        workspace.memory[first] = a;
        workspace.memory[first + lanes] = b;
        target.compile(STAGE).end(workspace);
        float[] results = new float[RESULTS.count()];
        for (int i = 0; i < results.length; i++) {
            results[i] = workspace.memory[first + (OPERANDS.count() + i) * lanes];
        }
        return results;
    }
}
