package org.hydrosoft.kernels.schedule;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hydrosoft.kernels.graph.Address;
import org.hydrosoft.kernels.graph.Op;
import org.hydrosoft.kernels.graph.RecordKind;
import org.hydrosoft.kernels.graph.Slots;
import org.hydrosoft.kernels.graph.Space;
import org.hydrosoft.kernels.graph.Stage;

/** What a backward pass reads of the records, and so what the forward pass must put on the tape before it is lost. */
final class Recall {
    /** A slot of every record of a kind. */
    private record Field(RecordKind kind, int slot) {
        static Field of(Address address) {
            RecordKind kind = address.space().kind();
            return new Field(kind, address.slot() % kind.slots());
        }
    }

    private final Set<Field> recalled = new HashSet<>();

    Recall(Schedule backwards) {
        backwards.stages().stream()
                .flatMap(stage -> stage.nodes().stream())
                .filter(node -> node.op() == Op.LOAD && !node.address().space().isPerPoint())
                .forEach(node -> recalled.add(Field.of(node.address())));
        recallFlags(backwards);
    }

    /** Pushes, in every record, all that a tick may overwrite. It takes exactly {@link #mostPushed} slots. */
    static Schedule checkpoint(Schedule tick) {
        return inEachRecord(overwritten(tick)
                .filter(address -> !address.space().isPerPoint())
                .toList());
    }

    /** Pushes the recalled slots that a leaf overwrites. A search may write to any record, and is undone as a whole. */
    Schedule pushes(Schedule leaf) {
        List<Address> lost = overwritten(leaf)
                .filter(address -> !address.space().isPerPoint() && recalled.contains(Field.of(address)))
                .toList();
        if (leaf instanceof Schedule.Undifferentiated) {
            return inEachRecord(lost);
        }
        return Schedule.of(lost.stream()
                .map(Address::space)
                .distinct()
                .map(space -> pushes(space, lost.stream().filter(address -> address.space() == space)))
                .toList());
    }

    /** The pops that undo some pushes. */
    static Schedule undone(Schedule pushes) {
        return pushes.mapLeaves(true, leaf -> new Schedule.Pop(((Schedule.Push) leaf).slots()));
    }

    /** A bound on the slots that a schedule pushes, as if every branch were taken. */
    static Index mostPushed(Schedule schedule) {
        Index inner = schedule.children().stream().map(Recall::mostPushed).reduce(Index.of(0), Index::plus);
        return switch (schedule) {
            case Schedule.Push push -> Index.of(push.slots().count());
            case Schedule.Repeat repeat -> repeat.count().times(inner);
            default -> inner;
        };
    }

    private void recallFlags(Schedule schedule) {
        if (schedule instanceof Schedule.If branch) {
            recalled.add(Field.of(branch.flag().first()));
        }
        schedule.children().forEach(this::recallFlags);
    }

    private static Schedule inEachRecord(List<Address> addresses) {
        return Schedule.of(Stream.of(RecordKind.values())
                .map(kind -> inEachRecord(
                        kind,
                        space -> pushes(
                                space,
                                addresses.stream()
                                        .filter(address -> address.space().kind() == kind))))
                .toList());
    }

    private static Schedule inEachRecord(RecordKind kind, Function<Space, Schedule> body) {
        return switch (kind) {
            case TRAJECTORY -> body.apply(Space.GLOBAL);
            case FRAME ->
                Schedule.repeat(Register.FRAME, Register.OBJECTS.plus(Register.BODIES), body.apply(Space.FRAME));
            case OBJECT -> Schedule.eachObject(body.apply(Space.OBJECT));
            case BODY -> Schedule.eachBody(body.apply(Space.BODY));
            case BLOCK ->
                Schedule.repeat(Register.BLOCK, Register.SPRINGS.plus(Register.OBJECTS), body.apply(Space.BLOCK));
            case LINK -> Schedule.eachLink(body.apply(Space.LINK));
            case PAIR -> Schedule.repeat(Register.PAIR, Register.PAIRS, body.apply(Space.PAIR));
            // The couplings of bodies are made anew for each matrix, and no backward pass reads them.
            case COUPLING -> Schedule.eachCoupling(body.apply(Space.COUPLING));
            case SPAN -> Schedule.repeat(Register.SPAN, Spans.RECORDS, body.apply(Space.SPAN));
            case CHAIN -> Schedule.repeat(Register.CHAIN, RobotTable.CHAINS.rows(), body.apply(Space.CHAIN));
            case HINGE -> Schedule.repeat(Register.HINGE, RobotTable.HINGES.rows(), body.apply(Space.HINGE));
            case HULL -> Schedule.repeat(Register.HULL, RobotTable.HULLS.rows(), body.apply(Space.HULL));
        };
    }

    /** One push for each unbroken row of slots. */
    private static Schedule pushes(Space space, Stream<Address> addresses) {
        BitSet slots = new BitSet();
        addresses.forEach(address -> slots.set(Field.of(address).slot()));
        List<Schedule> pushes = new ArrayList<>();
        for (int from = slots.nextSetBit(0); from >= 0; from = slots.nextSetBit(slots.nextClearBit(from))) {
            pushes.add(new Schedule.Push(new Slots(new Address(space, from, false), slots.nextClearBit(from) - from)));
        }
        return Schedule.of(pushes);
    }

    private static Stream<Address> overwritten(Schedule schedule) {
        return switch (schedule) {
            case Schedule.Read read -> addresses(read.slots());
            case Schedule.Clear clear -> addresses(clear.slots());
            case Schedule.Run run -> run.stage().stores().stream().map(Stage.Store::address);
            case Schedule.Sweep sweep -> sweep.stage().stores().stream().map(Stage.Store::address);
            default -> schedule.children().stream().flatMap(Recall::overwritten);
        };
    }

    private static Stream<Address> addresses(Slots slots) {
        return IntStream.range(0, slots.count()).mapToObj(slots::at);
    }
}
