package org.hydrosoft.kernels.rollout.contact;

import static org.hydrosoft.kernels.rollout.layout.Leaves.run;
import static org.hydrosoft.kernels.schedule.Schedule.onlyIf;

import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.hydrosoft.kernels.graph.Slots;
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
    private final Map<Sieve, Stage> sieves = new HashMap<>();

    private record Sieve(int kind, Part part, Slots wanted) {}

    public Stages(List<PairKind> kinds) {
        this.kinds = kinds;
        filters = eachKind(kind -> Trace.stage("filter, kind " + kind, t -> Culling.filter(t, kinds.get(kind))));
        watches = eachKind(kind -> new Schedule.Watch(
                Trace.stage("drift, kind " + kind, t -> Culling.hasDrifted(t, kinds.get(kind))),
                PairSlots.AFTER,
                PairSlots.FILTERED_AT));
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
        return byKind(kind -> Schedule.of(Part.of(kinds.get(kind)).stream()
                .map(part -> leaf(
                        kind,
                        sieve(kind, part, PairSlots.BOXES_MEET),
                        traced(kind, part, name, body).forDerivativesOnly(),
                        null,
                        0))
                .toList()));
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

    /** One of the solver's sweeps. Its sums count only in the trajectories that have a flag up. */
    public Schedule sweepOf(int kind, String name, Slots wanted, Consumer<ContactStages> body) {
        Function<Part, Schedule> ofPart = part -> leaf(
                kind,
                sieve(kind, part, wanted),
                traced(kind, part, name, part == Part.NEAREST_FACE ? body.andThen(ContactStages::countOthers) : body),
                null,
                0);
        return Part.of(kinds.get(kind)).contains(Part.ALL)
                ? ofPart.apply(Part.ALL)
                : Schedule.of(
                        new Schedule.Clear(PairSlots.ON_OTHER_FACES),
                        ofPart.apply(Part.NEAREST_FACE),
                        onlyIf(PairSlots.ON_OTHER_FACES, ofPart.apply(Part.OTHER_FACES)));
    }

    public boolean isProjected(int kind) {
        return kinds.get(kind).facing().isProjected();
    }

    public boolean hasCells(int kind) {
        return kinds.get(kind).facing() == Facing.CLIPPED;
    }

    private Schedule sweep(List<Stage> stages, @Nullable Channel channel, int width) {
        return byKind(
                kind -> leaf(kind, sieve(kind, Part.ALL, PairSlots.BOXES_MEET), stages.get(kind), channel, width));
    }

    private Schedule leaf(int kind, Optional<Stage> sieve, Stage stage, @Nullable Channel channel, int width) {
        return stage.stores().isEmpty()
                ? Schedule.nothing()
                : onlyIf(
                        PairSlots.BOXES_MEET,
                        new Schedule.Sweep(kind, filters.get(kind), watches.get(kind), sieve, stage, channel, width));
    }

    private Optional<Stage> sieve(int kind, Part part, Slots wanted) {
        return Optional.of(kinds.get(kind))
                .filter(Culling::isSieved)
                .map(sieved -> sieves.computeIfAbsent(
                        new Sieve(kind, part, wanted),
                        _ -> Trace.stage(nameOf("sieve", kind, part), t -> Culling.sieve(t, sieved, part, wanted))));
    }

    private List<Stage> ofEachKind(String name, Consumer<ContactStages> body) {
        return eachKind(kind -> traced(kind, Part.ALL, name, body));
    }

    private Stage traced(int kind, Part part, String name, Consumer<ContactStages> body) {
        return Trace.stage(nameOf(name, kind, part), t -> body.accept(new ContactStages(t, kinds.get(kind), part)));
    }

    private static String nameOf(String name, int kind, Part part) {
        String where = part == Part.ALL
                ? ""
                : " on " + part.name().toLowerCase(Locale.ROOT).replace('_', ' ');
        return name + where + ", kind " + kind;
    }
}
