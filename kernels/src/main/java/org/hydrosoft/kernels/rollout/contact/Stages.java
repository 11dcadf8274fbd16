package org.hydrosoft.kernels.rollout.contact;

import static org.hydrosoft.kernels.rollout.layout.Leaves.run;
import static org.hydrosoft.kernels.schedule.Schedule.onlyIf;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.hydrosoft.kernels.graph.Stage;
import org.hydrosoft.kernels.graph.Trace;
import org.hydrosoft.kernels.physics.Facing;
import org.hydrosoft.kernels.rollout.layout.PairSlots;
import org.hydrosoft.kernels.rollout.layout.Structure.PairKind;
import org.hydrosoft.kernels.rollout.layout.Structure.Sides;
import org.hydrosoft.kernels.schedule.Channel;
import org.hydrosoft.kernels.schedule.Schedule;
import org.jspecify.annotations.Nullable;

/** Traces the stages of each kind of pair, and makes the leaves of a schedule that run them. */
public final class Stages {
    private final List<PairKind> kinds;
    private final List<Stage> filters;
    private final List<Schedule.Watch> watches;
    private final Schedule findPenetration;

    public Stages(List<PairKind> kinds) {
        this.kinds = kinds;
        filters = ofEachKind("filter", ContactStages::filter);
        watches = ofEachKind("drift", ContactStages::hasDrifted).stream()
                .map(drift -> new Schedule.Watch(drift, PairSlots.AFTER, PairSlots.FILTERED_AT))
                .toList();
        findPenetration =
                byKind(kind -> hasCells(kind) && !kinds.get(kind).solid().isFlat()
                        ? onlyIf(
                                PairSlots.BOXES_MEET,
                                run("find penetration", t -> CellContact.findPenetration(t, kinds.get(kind))))
                        : Schedule.nothing());
    }

    /** A stage that places a pair's solid, with all that follows from its place. */
    public Schedule placing(String name, Consumer<Trace> body) {
        return findPenetration.stages().isEmpty() ? run(name, body) : Schedule.of(run(name, body), findPenetration);
    }

    /** A stage of a pair that depends on which sides are objects, and on nothing else of its kind. */
    public Schedule bySides(String name, BiConsumer<Trace, Sides> body) {
        Map<Sides, Schedule> leaves = new HashMap<>();
        return new Schedule.ByKind(kinds.stream()
                .map(kind -> leaves.computeIfAbsent(kind.sides(), sides -> run(name, t -> body.accept(t, sides))))
                .toList());
    }

    /** A sweep that changes no value, and is there for its derivative. */
    public Schedule restate(String name, Consumer<ContactStages> body) {
        return sweep(
                ofEachKind(name, body).stream().map(Stage::forDerivativesOnly).toList(), null, 0);
    }

    public Schedule sweep(String name, Consumer<ContactStages> body) {
        return sweep(name, body, null, 0);
    }

    public Schedule sweep(String name, Consumer<ContactStages> body, Consumer<ContactStages> inReverse) {
        List<Stage> forwards = ofEachKind(name, body);
        List<Stage> standIns = ofEachKind(name + " for residual", inReverse);
        return sweep(
                IntStream.range(0, kinds.size())
                        .mapToObj(kind -> forwards.get(kind).reversedAs(standIns.get(kind)))
                        .toList(),
                null,
                0);
    }

    public Schedule sweep(String name, Consumer<ContactStages> body, @Nullable Channel channel, int width) {
        return sweep(ofEachKind(name, body), channel, width);
    }

    /** For each kind, by its number, what its pairs do. */
    public Schedule byKind(IntFunction<Schedule> choice) {
        return new Schedule.ByKind(eachKind(choice));
    }

    public <T> List<T> eachKind(IntFunction<T> choice) {
        return IntStream.range(0, kinds.size()).mapToObj(choice).toList();
    }

    public Schedule sweepOf(int kind, String name, Consumer<ContactStages> body) {
        return leaf(kind, traced(kind, name, body), null, 0);
    }

    public boolean isProjected(int kind) {
        return kinds.get(kind).facing().isProjected();
    }

    public boolean hasCells(int kind) {
        return kinds.get(kind).facing() == Facing.CLIPPED;
    }

    private Schedule sweep(List<Stage> stages, @Nullable Channel channel, int width) {
        return byKind(kind -> leaf(kind, stages.get(kind), channel, width));
    }

    private Schedule leaf(int kind, Stage stage, @Nullable Channel channel, int width) {
        return stage.stores().isEmpty()
                ? Schedule.nothing()
                : onlyIf(
                        PairSlots.BOXES_MEET,
                        new Schedule.Sweep(kind, filters.get(kind), watches.get(kind), stage, channel, width));
    }

    private List<Stage> ofEachKind(String name, Consumer<ContactStages> body) {
        return eachKind(kind -> traced(kind, name, body));
    }

    private Stage traced(int kind, String name, Consumer<ContactStages> body) {
        return Trace.stage(name + ", kind " + kind, t -> body.accept(new ContactStages(t, kinds.get(kind))));
    }
}
