package org.hydrosoft.kernels.schedule;

import static org.hydrosoft.kernels.schedule.Register.NEW_VERSION;
import static org.hydrosoft.kernels.schedule.Register.OLD_VERSION;
import static org.hydrosoft.kernels.schedule.Register.PHASE;
import static org.hydrosoft.kernels.schedule.Register.SEGMENT;
import static org.hydrosoft.kernels.schedule.Register.SEGMENT_TICKS;
import static org.hydrosoft.kernels.schedule.Register.TAPE;
import static org.hydrosoft.kernels.schedule.Register.TICK;
import static org.hydrosoft.kernels.schedule.Register.TICK_IN_SEGMENT;
import static org.hydrosoft.kernels.schedule.Schedule.let;
import static org.hydrosoft.kernels.schedule.Schedule.when;

import org.hydrosoft.kernels.graph.Adjoints;
import org.hydrosoft.kernels.graph.Slots;
import org.hydrosoft.kernels.graph.Stage;
import org.hydrosoft.kernels.memory.Derived;

/**
 * Turns a tick into a program that runs forwards and then backwards.
 *
 * <p>Going forwards, whatever is about to be overwritten goes on a tape, and each tick writes its forces to a new
 * version. Going back, the tape restores a stage's inputs and its adjoint recomputes the rest. A horizon too long for
 * memory is cut into segments, which are simulated again from checkpoints, last first.
 */
final class ReverseMode {
    static final Index SEGMENTS = Program.TICKS.plus(SEGMENT_TICKS).plus(-1).over(SEGMENT_TICKS);

    private static final Derived.Key<Stage> ADJOINT = Derived.key();

    private ReverseMode() {}

    static Program of(Schedule tick) {
        Schedule save = Recall.checkpoint(tick);
        Index checkpoint = Recall.mostPushed(save);
        Recall recall = new Recall(tick.mapLeaves(true, ReverseMode::adjoint));
        Schedule forwards = tick.mapLeaves(false, leaf -> Schedule.of(recall.pushes(leaf), ifNeeded(leaf)));
        Schedule backwards =
                tick.mapLeaves(true, leaf -> Schedule.of(Recall.undone(recall.pushes(leaf)), adjoint(leaf)));

        // Phases visit the segments 0, 1, … last, … 1, 0, so that the forward code appears once.
        Index rising = PHASE.below(SEGMENTS);

        Schedule phase = let(
                SEGMENT,
                rising.choose(PHASE, SEGMENTS.times(2).plus(-2).minus(PHASE)),
                when(rising, let(TAPE, SEGMENT.times(checkpoint), save)),
                when(rising.isZero(), let(TAPE, SEGMENT.plus(1).times(checkpoint), Recall.undone(save))),
                let(
                        TAPE,
                        SEGMENTS.times(checkpoint),
                        eachTick(false, forwards),
                        when(SEGMENTS.plus(-2).below(PHASE), eachTick(true, backwards))));
        Schedule all = Schedule.repeat(PHASE, SEGMENTS.times(2).plus(-1), phase);
        Index versions = SEGMENT_TICKS.plus(-1).plus(SEGMENTS);
        return new Program(Program.Mode.ADJOINT, all, versions, Recall.mostPushed(forwards), checkpoint);
    }

    /**
     * The first segment is the short one, since the last is the only one that is not simulated twice.
     *
     * <p>With C ticks in a segment, versions 0 to C − 2 of the forces are reused by every segment: its tick i writes
     * version i. Its last tick writes version C − 1 + s instead, which is kept as the checkpoint of segment s + 1. So a
     * tick reads the version just below the one that it would write, and a first tick the one below its segment's own.
     */
    private static Schedule eachTick(boolean descending, Schedule body) {
        Index padded = SEGMENT.times(SEGMENT_TICKS).plus(TICK_IN_SEGMENT);
        Index tick = padded.plus(Program.TICKS).minus(SEGMENTS.times(SEGMENT_TICKS));
        Index checkpointed = SEGMENT_TICKS.plus(-1).plus(SEGMENT);
        Index written = TICK_IN_SEGMENT.plus(1).is(SEGMENT_TICKS).choose(checkpointed, TICK_IN_SEGMENT);
        Index read =
                TICK_IN_SEGMENT.isZero().choose(checkpointed, TICK_IN_SEGMENT).plus(-1);
        Schedule versioned = let(NEW_VERSION, written, let(OLD_VERSION, read, body));
        return new Schedule.Repeat(
                TICK_IN_SEGMENT,
                Index.of(0),
                SEGMENT_TICKS,
                descending,
                let(TICK, tick, when(Index.of(-1).below(TICK), versioned)));
    }

    private static Schedule ifNeeded(Schedule leaf) {
        return leaf instanceof Schedule.Sweep sweep && !sweep.stage().changesValues() ? Schedule.nothing() : leaf;
    }

    private static Stage adjointOf(Stage stage) {
        return stage.derived().get(ADJOINT, () -> Adjoints.of(stage));
    }

    private static Schedule adjoint(Schedule leaf) {
        return switch (leaf) {
            case Schedule.Run run -> Schedule.run(adjointOf(run.stage()));
            case Schedule.Sweep sweep -> {
                Stage adjoint = adjointOf(sweep.stage());
                yield adjoint.stores().isEmpty()
                        ? Schedule.nothing()
                        : new Schedule.Sweep(
                                sweep.kind(), sweep.filter(), sweep.watch(), sweep.sieve(), adjoint, null, 0);
            }
            case Schedule.Read(Port port, Index at, Slots slots, boolean _) ->
                Schedule.of(
                        port.channel().isDifferentiable()
                                ? new Schedule.Write(port.channel().derivative(), at, slots.derivative())
                                : Schedule.nothing(),
                        ForwardMode.clearDerivative(slots));
            case Schedule.Write(Port port, Index at, Slots slots)
            when port.channel().isDifferentiable() ->
                new Schedule.Read(port.channel().derivative(), at, slots.derivative(), true);
            case Schedule.Clear clear -> ForwardMode.clearDerivative(clear.slots());
            default -> Schedule.nothing();
        };
    }
}
