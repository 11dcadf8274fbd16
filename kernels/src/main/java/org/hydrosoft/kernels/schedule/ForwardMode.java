package org.hydrosoft.kernels.schedule;

import static org.hydrosoft.kernels.schedule.Register.FIRST_DUAL_TICK;
import static org.hydrosoft.kernels.schedule.Register.TICK;
import static org.hydrosoft.kernels.schedule.Schedule.when;

import org.hydrosoft.kernels.graph.Duals;
import org.hydrosoft.kernels.graph.Slots;
import org.hydrosoft.kernels.graph.Stage;
import org.hydrosoft.kernels.memory.Derived;

/** Turns a tick into one that carries a tangent beside every value. */
final class ForwardMode {
    private static final Derived.Key<Stage> DUAL = Derived.key();

    private ForwardMode() {}

    static Schedule of(Schedule tick) {
        Index early = TICK.below(FIRST_DUAL_TICK);
        Schedule dual = tick.assuming(Register.DIFFERENTIATES, true).mapLeaves(false, ForwardMode::dual);
        return Schedule.of(when(early, tick.assuming(Register.DIFFERENTIATES, false)), when(early.isZero(), dual));
    }

    private static Stage dualOf(Stage stage) {
        return stage.derived().get(DUAL, () -> Duals.of(stage));
    }

    private static Schedule dual(Schedule leaf) {
        return switch (leaf) {
            case Schedule.Run run -> Schedule.run(dualOf(run.stage()));
            case Schedule.Sweep sweep -> sweep.with(dualOf(sweep.stage()));
            case Schedule.Read(Port port, Index at, Slots slots, boolean adds)
            when port.channel().isDifferentiable() ->
                Schedule.of(leaf, new Schedule.Read(port.channel().derivative(), at, slots.derivative(), adds));
            case Schedule.Write(Port port, Index at, Slots slots)
            when port.channel().isDifferentiable() ->
                Schedule.of(leaf, new Schedule.Write(port.channel().derivative(), at, slots.derivative()));
            case Schedule.Read read -> Schedule.of(leaf, clearDerivative(read.slots()));
            case Schedule.Clear clear -> Schedule.of(leaf, clearDerivative(clear.slots()));
            default -> leaf;
        };
    }

    /** What is overwritten with a constant has no derivative. */
    static Schedule clearDerivative(Slots slots) {
        return slots.first().differentiable() ? new Schedule.Clear(slots.derivative()) : Schedule.nothing();
    }
}
