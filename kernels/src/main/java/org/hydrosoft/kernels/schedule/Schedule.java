package org.hydrosoft.kernels.schedule;

import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.hydrosoft.kernels.graph.Slots;
import org.hydrosoft.kernels.graph.Space;
import org.hydrosoft.kernels.graph.Stage;
import org.jspecify.annotations.Nullable;

/** What one trajectory does. Before it starts, its records and its force derivatives are zero; other memory is not. */
public sealed interface Schedule {
    record Sequence(List<Schedule> parts) implements Schedule {}

    /** Runs the body with the counter at so many consecutive values. */
    record Repeat(Register counter, Index first, Index count, boolean descending, Schedule body) implements Schedule {}

    record When(Index condition, Schedule body) implements Schedule {}

    /**
     * Runs the body for as long as a trajectory's flag, one slot of its own record, is above zero. The body must bring
     * that about, whatever the numbers. A backend may run it further, for a neighbour's sake, so it must then change
     * nothing that is used afterwards. It stands inside an {@link Undifferentiated}.
     */
    record While(Slots flag, Schedule body) implements Schedule {}

    /**
     * Runs the body if a flag, which the body leaves alone, is above zero. A backend may run it for a neighbour's sake, so
     * it must then change nothing that is used afterwards.
     */
    record If(Slots flag, Schedule body) implements Schedule {}

    /**
     * A search, through which no derivative flows: both modes run it as it is, and the stages that follow state the
     * derivative of what it found. It reads and writes no channel.
     */
    record Undifferentiated(Schedule body) implements Schedule {}

    /** Makes the current pair's two frames the current ones, with their rows of the solver's matrix. */
    record InPair(Schedule body) implements Schedule {}

    /** Sets a register for the length of the body. */
    record Let(Register register, Index value, Schedule body) implements Schedule {}

    /** Runs the choice that has the number of the current pair's kind. */
    record ByKind(List<Schedule> choices) implements Schedule {}

    record Run(Stage stage) implements Schedule {}

    /**
     * Runs a stage over the points, in their order, for the current pair. It must visit each point that the filter
     * keeps, and may visit more: the others get no force and add exact zeros. With no point to visit it changes nothing.
     *
     * @param kind that of the pairs that it runs on
     * @param filter keeps a row if any point within its radius may have a force
     * @param sieve keeps those of the filter's points that this run needs. A backend may leave out the others.
     * @param channel what the stage's port addresses refer to, if it has any; it is never differentiated
     * @param width the channel's numbers for each point
     */
    record Sweep(
            int kind,
            Stage filter,
            Watch watch,
            Optional<Stage> sieve,
            Stage stage,
            @Nullable Channel channel,
            int width)
            implements Schedule {
        Sweep with(Stage other) {
            return new Sweep(kind, filter, watch, sieve, other, channel, width);
        }
    }

    /**
     * Lets a backend keep the points that a filter found, for as long as the solid has hardly moved. It need not.
     *
     * @param hasDrifted keeps the tree's root if a signed distance may have changed by more than the filter's margin
     * @param noted where the backend copies the watched slots when it runs the filter
     */
    record Watch(Stage hasDrifted, Slots watched, Slots noted) {}

    /** Reads from a trajectory's run into slots, or adds to them. A port that the job does not bind holds zeros. */
    record Read(Port port, Index at, Slots slots, boolean adds) implements Schedule {}

    /** Writes slots into a trajectory's run, if the job binds the port. */
    record Write(Port port, Index at, Slots slots) implements Schedule {}

    record Clear(Slots slots) implements Schedule {}

    /** Copies slots to the tape, and advances it. */
    record Push(Slots slots) implements Schedule {}

    /** Undoes a push, and copies the slots back. */
    record Pop(Slots slots) implements Schedule {}

    static Schedule nothing() {
        return new Sequence(List.of());
    }

    static Schedule of(Schedule... parts) {
        return of(List.of(parts));
    }

    static Schedule of(List<Schedule> parts) {
        List<Schedule> kept =
                parts.stream().filter(part -> !part.equals(nothing())).toList();
        return kept.size() == 1 ? kept.getFirst() : new Sequence(kept);
    }

    static Schedule run(Stage stage) {
        return stage.stores().isEmpty() ? nothing() : new Run(stage);
    }

    static Schedule when(Index condition, Schedule... body) {
        return new When(condition, of(body));
    }

    static Schedule let(Register register, Index value, Schedule... body) {
        return new Let(register, value, of(body));
    }

    static Schedule repeat(Register counter, Index count, Schedule... body) {
        return repeatFrom(counter, Index.of(0), count, body);
    }

    static Schedule repeatFrom(Register counter, Index first, Index count, Schedule... body) {
        return new Repeat(counter, first, count, false, of(body));
    }

    static Schedule onlyIf(Slots flag, Schedule... body) {
        return of(body).equals(nothing()) ? nothing() : new If(flag, of(body));
    }

    /** With an object as the frame, and its unknowns as the block. */
    static Schedule eachObject(Schedule... body) {
        return repeat(Register.FRAME, Register.OBJECTS, let(Register.BLOCK, rowOf(Register.FRAME), body));
    }

    static Schedule eachBody(Schedule... body) {
        return repeat(Register.BODY, Register.BODIES, let(Register.FRAME, Register.OBJECTS.plus(Register.BODY), body));
    }

    static Schedule eachPair(Schedule... body) {
        return repeat(Register.PAIR, Register.PAIRS, new InPair(of(body)));
    }

    /** With an object as the frame, and a body as the other frame. */
    static Schedule eachLink(Schedule... body) {
        return eachObject(repeat(
                Register.BODY, Register.BODIES, let(Register.OTHER_FRAME, Register.OBJECTS.plus(Register.BODY), body)));
    }

    /** With any two different blocks of unknowns as the block and the other block. */
    static Schedule eachCoupling(Schedule... body) {
        Index blocks = Register.SPRINGS.plus(Register.OBJECTS);
        Index other = Register.BLOCK.plus(Register.PIVOT).plus(1).modulo(blocks);
        return repeat(
                Register.BLOCK,
                blocks,
                repeat(Register.PIVOT, blocks.plus(-1), let(Register.OTHER_BLOCK, other, body)));
    }

    /** A frame's row in the solver's matrix. */
    static Index rowOf(Index frame) {
        return Register.SPRINGS.plus(frame);
    }

    static Schedule read(Channel channel, Index at, Slots slots) {
        return new Read(channel.port(), at, slots, false);
    }

    static Schedule write(Channel channel, Index at, Slots slots) {
        return new Write(channel.port(), at, slots);
    }

    /** The schedules directly inside this one. */
    default List<Schedule> children() {
        return switch (this) {
            case Sequence sequence -> sequence.parts();
            case Repeat repeat -> List.of(repeat.body());
            case When when -> List.of(when.body());
            case While search -> List.of(search.body());
            case If branch -> List.of(branch.body());
            case Undifferentiated search -> List.of(search.body());
            case InPair inPair -> List.of(inPair.body());
            case Let let -> List.of(let.body());
            case ByKind byKind -> byKind.choices();
            default -> List.of();
        };
    }

    /** The same control flow, forwards or backwards, with each leaf replaced. A search counts as a leaf. */
    default Schedule mapLeaves(boolean backwards, UnaryOperator<Schedule> leaf) {
        return map(backwards, part -> part instanceof Undifferentiated, leaf);
    }

    /** This schedule, with what depends on a register either done or left out. */
    default Schedule assuming(Register register, boolean holds) {
        Predicate<Schedule> depends =
                part -> part instanceof When when && when.condition().equals(register);
        return map(false, depends, part -> !depends.test(part) ? part : holds ? of(part.children()) : nothing());
    }

    private Schedule map(boolean backwards, Predicate<Schedule> isWhole, UnaryOperator<Schedule> leaf) {
        if (isWhole.test(this)) {
            return leaf.apply(this);
        }
        List<Schedule> inner = children().stream()
                .map(part -> part.map(backwards, isWhole, leaf))
                .toList();
        Schedule body = of(backwards ? inner.reversed() : inner);
        return switch (this) {
            case Sequence _ -> body;
            case Repeat _, When _, Let _, If _, InPair _, ByKind _ when body.equals(nothing()) -> nothing();
            case While search -> new While(search.flag(), body);
            case If branch -> new If(branch.flag(), body);
            case Undifferentiated _ -> new Undifferentiated(body);
            case InPair _ -> new InPair(body);
            case Repeat repeat ->
                new Repeat(repeat.counter(), repeat.first(), repeat.count(), repeat.descending() != backwards, body);
            case When when -> new When(when.condition(), body);
            case Let let -> new Let(let.register(), let.value(), body);
            case ByKind _ -> new ByKind(inner);
            default -> leaf.apply(this);
        };
    }

    /** Whether this holds a search. */
    default boolean searches() {
        return this instanceof Undifferentiated || children().stream().anyMatch(Schedule::searches);
    }

    /** The records that its stages use, apart from the trajectory's own, in the order of their spaces. */
    default List<Space> records() {
        return stages().stream().flatMap(Stage::records).distinct().sorted().toList();
    }

    /** Every stage in this schedule, filters too, once each. */
    default List<Stage> stages() {
        return switch (this) {
            case Run run -> List.of(run.stage());
            case Sweep sweep ->
                Stream.of(
                                Stream.of(sweep.filter(), sweep.watch().hasDrifted()),
                                sweep.sieve().stream(),
                                Stream.of(sweep.stage()))
                        .flatMap(stages -> stages)
                        .toList();
            default ->
                children().stream()
                        .flatMap(part -> part.stages().stream())
                        .distinct()
                        .toList();
        };
    }
}
