package org.hydrosoft.kernels.schedule;

import static org.hydrosoft.kernels.schedule.Register.BODIES;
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

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.hydrosoft.kernels.graph.Address;
import org.hydrosoft.kernels.graph.Adjoints;
import org.hydrosoft.kernels.graph.Op;
import org.hydrosoft.kernels.graph.Slots;
import org.hydrosoft.kernels.graph.Space;
import org.hydrosoft.kernels.graph.Stage;

/**
 * Turns a tick into a program that runs forwards and then backwards.
 *
 * <p>Going forwards, whatever is about to be overwritten goes on a tape, and each tick writes its forces to a new
 * version. Going back, the tape restores a stage's inputs and its adjoint recomputes the rest. A horizon too long for
 * memory is cut into segments, which are simulated again from checkpoints, last first.
 */
final class ReverseMode {
    static final Index SEGMENTS = Program.TICKS.plus(SEGMENT_TICKS).plus(-1).over(SEGMENT_TICKS);

    private static final Slots OWN_VALUES = new Slots(new Address(Space.GLOBAL, 0, false), Address.RECORD / 2);
    private static final Slots BODY_VALUES = new Slots(new Address(Space.BODY, 0, false), Address.RECORD / 2);
    private static final Index CHECKPOINT = BODIES.plus(1).times(Address.RECORD / 2);

    private final Map<Stage, Stage> adjoints = new HashMap<>();
    /** What the backward pass reads. Nothing else has to be restored. */
    private final Set<Address> recalled = new HashSet<>();

    private ReverseMode() {}

    static Program of(Schedule tick) {
        return new ReverseMode().transform(tick);
    }

    private Program transform(Schedule tick) {
        for (Stage stage : tick.mapLeaves(true, this::adjoint).stages()) {
            stage.nodes().stream().filter(node -> node.op() == Op.LOAD).forEach(node -> recall(node.address()));
        }
        Schedule forwards = tick.mapLeaves(false, leaf -> Schedule.of(pushes(leaf), ifNeeded(leaf)));
        Schedule backwards = tick.mapLeaves(true, leaf -> Schedule.of(undone(pushes(leaf)), adjoint(leaf)));

        // Phases visit the segments 0, 1, … last, … 1, 0, so that the forward code appears once.
        Index rising = PHASE.below(SEGMENTS);
        Schedule save = Schedule.of(new Schedule.Push(OWN_VALUES), Schedule.eachBody(new Schedule.Push(BODY_VALUES)));
        Schedule phase = let(
                SEGMENT,
                rising.choose(PHASE, SEGMENTS.times(2).plus(-2).minus(PHASE)),
                when(rising, let(TAPE, SEGMENT.times(CHECKPOINT), save)),
                when(rising.isZero(), let(TAPE, SEGMENT.plus(1).times(CHECKPOINT), undone(save))),
                let(
                        TAPE,
                        SEGMENTS.times(CHECKPOINT),
                        eachTick(false, forwards),
                        when(SEGMENTS.plus(-2).below(PHASE), eachTick(true, backwards))));
        Schedule all = Schedule.repeat(PHASE, SEGMENTS.times(2).plus(-1), phase);
        Index versions = SEGMENT_TICKS.plus(-1).plus(SEGMENTS);
        return new Program(Program.Mode.ADJOINT, all, versions, mostPushed(forwards), CHECKPOINT);
    }

    /** The first segment is the short one, since the last is the only one that is not simulated twice. */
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
                SEGMENT_TICKS,
                descending,
                let(TICK, tick, when(Index.of(-1).below(TICK), versioned)));
    }

    private static Schedule ifNeeded(Schedule leaf) {
        return leaf instanceof Schedule.Sweep sweep && !sweep.stage().changesValues() ? Schedule.nothing() : leaf;
    }

    private Schedule adjoint(Schedule leaf) {
        return switch (leaf) {
            case Schedule.Run run -> Schedule.run(adjoints.computeIfAbsent(run.stage(), Adjoints::of));
            case Schedule.Sweep sweep -> {
                Stage adjoint = adjoints.computeIfAbsent(sweep.stage(), Adjoints::of);
                yield adjoint.stores().isEmpty()
                        ? Schedule.nothing()
                        : new Schedule.Sweep(sweep.filter(), sweep.watch(), adjoint, null, 0);
            }
            case Schedule.Read(Port port, Index at, Slots slots, boolean _) ->
                Schedule.of(
                        port.channel().isDifferentiable()
                                ? new Schedule.Write(port.channel().twin(), at, slots.twin())
                                : Schedule.nothing(),
                        ForwardMode.clearTwin(slots));
            case Schedule.Write(Port port, Index at, Slots slots)
            when port.channel().isDifferentiable() ->
                new Schedule.Read(port.channel().twin(), at, slots.twin(), true);
            case Schedule.Clear clear -> ForwardMode.clearTwin(clear.slots());
            default -> Schedule.nothing();
        };
    }

    private void recall(Address address) {
        boolean inNumberedBody = address.space() == Space.GLOBAL && address.slot() >= Address.RECORD;
        recalled.add(
                inNumberedBody
                        ? new Address(Space.BODY, address.slot() % Address.RECORD, false)
                        : new Address(address.space(), address.slot(), false));
    }

    /** Pushes the runs of recalled slots that a leaf overwrites. */
    private Schedule pushes(Schedule leaf) {
        Schedule ofBody = pushes(leaf, Space.BODY);
        // A search visits every body, and is undone as a whole.
        return Schedule.of(
                pushes(leaf, Space.GLOBAL), leaf instanceof Schedule.While ? Schedule.eachBody(ofBody) : ofBody);
    }

    private Schedule pushes(Schedule leaf, Space space) {
        List<Address> addresses = overwritten(leaf).stream()
                .map(address -> new Address(address.space(), address.slot(), false))
                .filter(address -> address.space() == space && recalled.contains(address))
                .distinct()
                .sorted(Comparator.comparingInt(Address::slot))
                .toList();
        List<Schedule> pushes = new ArrayList<>();
        int start = 0;
        for (int i = 1; i <= addresses.size(); i++) {
            if (i == addresses.size()
                    || !addresses.get(i).equals(addresses.get(i - 1).plus(1))) {
                pushes.add(new Schedule.Push(new Slots(addresses.get(start), i - start)));
                start = i;
            }
        }
        return Schedule.of(pushes);
    }

    private static List<Address> overwritten(Schedule leaf) {
        return switch (leaf) {
            case Schedule.Read read -> addresses(read.slots());
            case Schedule.Clear clear -> addresses(clear.slots());
            default ->
                leaf.stages().stream()
                        .flatMap(stage -> stage.stores().stream())
                        .map(Stage.Store::address)
                        .toList();
        };
    }

    private static List<Address> addresses(Slots slots) {
        return IntStream.range(0, slots.count()).mapToObj(slots::at).toList();
    }

    private static Schedule undone(Schedule pushes) {
        return pushes.mapLeaves(true, leaf -> new Schedule.Pop(((Schedule.Push) leaf).slots()));
    }

    /** A bound on the slots that a schedule pushes, as if every branch were taken. */
    private static Index mostPushed(Schedule schedule) {
        Index inner = schedule.children().stream().map(ReverseMode::mostPushed).reduce(Index.of(0), Index::plus);
        return switch (schedule) {
            case Schedule.Push push -> Index.of(push.slots().count());
            case Schedule.Repeat repeat -> repeat.count().times(inner);
            default -> inner;
        };
    }
}
