package org.hydrosoft.kernels.rollout;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.hydrosoft.kernels.graph.Stage;
import org.hydrosoft.kernels.graph.Trace;
import org.hydrosoft.kernels.rollout.Structure.PairKind;
import org.hydrosoft.kernels.rollout.Structure.Sides;
import org.hydrosoft.kernels.schedule.Channel;
import org.hydrosoft.kernels.schedule.Schedule;
import org.jspecify.annotations.Nullable;

/** Traces stages, and makes the leaves of a schedule that run them. A leaf that is used twice is compiled once. */
final class Stages {
    private final List<PairKind> kinds;
    private final List<Stage> filters;
    private final List<Schedule.Watch> watches;

    Stages(List<PairKind> kinds) {
        this.kinds = kinds;
        filters = ofEachKind("filter", ContactStages::filter);
        watches = ofEachKind("drift", ContactStages::hasDrifted).stream()
                .map(drift -> new Schedule.Watch(drift, PairSlots.AFTER, PairSlots.FILTERED_AT))
                .toList();
    }

    /** The name is only for people. */
    static Schedule run(String name, Consumer<Trace> body) {
        return Schedule.run(Trace.stage(name, body));
    }

    static Schedule run(String name, Consumer<Trace> body, Consumer<Trace> inReverse) {
        return Schedule.run(Trace.stage(name, body).reversedAs(Trace.stage(name, inReverse)));
    }

    /** A stage of a pair that depends on which sides are objects, and on nothing else of its kind. */
    Schedule bySides(String name, BiConsumer<Trace, Sides> body) {
        Map<Sides, Schedule> leaves = new HashMap<>();
        return new Schedule.ByKind(kinds.stream()
                .map(kind -> leaves.computeIfAbsent(kind.sides(), sides -> run(name, t -> body.accept(t, sides))))
                .toList());
    }

    /** A sweep that changes no value, and is there for its derivative. */
    Schedule restate(String name, Consumer<ContactStages> body) {
        return sweep(
                ofEachKind(name, body).stream().map(Stage::forDerivativesOnly).toList(), null, 0);
    }

    Schedule sweep(String name, Consumer<ContactStages> body) {
        return sweep(name, body, null, 0);
    }

    Schedule sweep(String name, Consumer<ContactStages> body, Consumer<ContactStages> inReverse) {
        List<Stage> forwards = ofEachKind(name, body);
        List<Stage> standIns = ofEachKind(name + " for residual", inReverse);
        return sweep(
                IntStream.range(0, kinds.size())
                        .mapToObj(kind -> forwards.get(kind).reversedAs(standIns.get(kind)))
                        .toList(),
                null,
                0);
    }

    Schedule sweep(String name, Consumer<ContactStages> body, @Nullable Channel channel, int width) {
        return sweep(ofEachKind(name, body), channel, width);
    }

    private Schedule sweep(List<Stage> stages, @Nullable Channel channel, int width) {
        return new Schedule.ByKind(IntStream.range(0, kinds.size())
                .mapToObj(kind -> stages.get(kind).stores().isEmpty()
                        ? Schedule.nothing()
                        : new Schedule.Sweep(
                                kind, filters.get(kind), watches.get(kind), stages.get(kind), channel, width))
                .toList());
    }

    private List<Stage> ofEachKind(String name, Consumer<ContactStages> body) {
        return IntStream.range(0, kinds.size())
                .mapToObj(kind ->
                        Trace.stage(name + ", kind " + kind, t -> body.accept(new ContactStages(t, kinds.get(kind)))))
                .toList();
    }
}
