package org.hydrosoft.kernels.device;

import static org.hydrosoft.kernels.code.Expression.Given.GROUP;
import static org.hydrosoft.kernels.code.Expression.Given.MEMORY;
import static org.hydrosoft.kernels.code.Expression.Words.HEADER;

import java.util.List;
import java.util.stream.IntStream;
import org.hydrosoft.kernels.code.Block;
import org.hydrosoft.kernels.code.Expression;
import org.hydrosoft.kernels.code.KernelCode;
import org.hydrosoft.kernels.code.Statement;
import org.hydrosoft.kernels.plan.PlanWriter;
import org.hydrosoft.kernels.schedule.Channel;
import org.hydrosoft.kernels.schedule.DrawnActions;

/** The kernel that works out {@link DrawnActions}, with a thread for each trajectory. A run of actions has the work floats after it. */
final class DrawKernel {
    /** Of a trajectory's largest action. A device may fuse operations, or round quotients in its own way. */
    private static final float TOLERANCE = 1e-3f;

    private DrawKernel() {}

    static KernelCode write(int threads) {
        int port = Header.of(Channel.ACTIONS.port());
        List<Statement> entry = Block.of(out -> {
            Header.signReceipt(out);
            out.eachThread((each, thread) -> {
                Expression trajectory =
                        each.let("trajectory", GROUP.times(threads).plus(thread));
                each.when(trajectory.below(HEADER.at(Header.TRAJECTORIES)), real -> {
                    Expression number = real.let(
                            "number",
                            MEMORY.at(HEADER.at(Header.DRAW_NUMBERS).plus(trajectory))
                                    .toInt());
                    Expression actions = real.let(
                            "actions",
                            MEMORY.plus(HEADER.at(port + Header.START)
                                    .plus(trajectory.times(HEADER.at(port + Header.STRIDE)))));
                    new PlanWriter(
                                    real,
                                    MEMORY.plus(HEADER.at(Header.DRAW_TABLE)),
                                    actions.plus(HEADER.at(Header.DRAW_LENGTH)))
                            .actionsOf(number, actions);
                });
            });
        });
        return new KernelCode(
                "draw", threads, KernelCode.MOST_REGISTERS, KernelCode.Local.NONE, entry, List.of(), List.of());
    }

    /** Whether a device's actions for a trajectory are those that the host works out. */
    static boolean agrees(DrawnActions drawn, int trajectory, float[] actions) {
        float[] expected = drawn.actions(trajectory, 1);
        double largest = IntStream.range(0, expected.length)
                .mapToDouble(i -> Math.abs(expected[i]))
                .max()
                .orElse(0);
        return IntStream.range(0, expected.length)
                .allMatch(i -> Math.abs(actions[i] - expected[i]) <= TOLERANCE * largest || !Double.isFinite(largest));
    }
}
