package org.hydrosoft.kernels.rollout;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import org.hydrosoft.kernels.graph.Stage;
import org.hydrosoft.kernels.graph.Trace;
import org.hydrosoft.kernels.rollout.Structure.BodyKind;
import org.hydrosoft.kernels.schedule.Channel;
import org.hydrosoft.kernels.schedule.Schedule;
import org.jspecify.annotations.Nullable;

/** Traces the stages of one structure, each name once, and makes the leaves of a schedule that run them. */
final class Stages {
    private final List<BodyKind> kinds;
    private final Map<String, Stage> stages = new HashMap<>();

    Stages(List<BodyKind> kinds) {
        this.kinds = kinds;
    }

    Schedule run(String name, Consumer<Trace> body) {
        return Schedule.run(stage(name, body));
    }

    Schedule run(String name, Consumer<Trace> body, Consumer<Trace> inReverse) {
        return Schedule.run(
                stages.computeIfAbsent(name, _ -> Trace.stage(name, body).reversedAs(Trace.stage(name, inReverse))));
    }

    /** A sweep that changes no value, and is there for its derivative. */
    Schedule restate(String name, Consumer<ContactStages> body) {
        return sweep(kind -> stage(name, kind, body).forDerivativesOnly(), null, 0);
    }

    Schedule sweep(String name, Consumer<ContactStages> body) {
        return sweep(name, body, null, 0);
    }

    Schedule sweep(String name, Consumer<ContactStages> body, Consumer<ContactStages> inReverse) {
        return sweep(
                kind -> stage(name, kind, body).reversedAs(stage(name + " for residual", kind, inReverse)), null, 0);
    }

    Schedule sweep(String name, Consumer<ContactStages> body, @Nullable Channel channel, int width) {
        return sweep(kind -> stage(name, kind, body), channel, width);
    }

    private Schedule sweep(Function<BodyKind, Stage> stageOf, @Nullable Channel channel, int width) {
        List<Schedule> choices = new ArrayList<>();
        for (BodyKind kind : kinds) {
            Schedule.Watch watch =
                    new Schedule.Watch(stage("drift", kind, ContactStages::hasDrifted), Each.AFTER, Each.FILTERED_AT);
            choices.add(new Schedule.Sweep(
                    stage("filter", kind, ContactStages::filter), watch, stageOf.apply(kind), channel, width));
        }
        return new Schedule.ByKind(choices);
    }

    private Stage stage(String name, BodyKind kind, Consumer<ContactStages> body) {
        return stage(name + ", kind " + kinds.indexOf(kind), t -> body.accept(new ContactStages(t, kind)));
    }

    private Stage stage(String name, Consumer<Trace> body) {
        return stages.computeIfAbsent(name, _ -> Trace.stage(name, body));
    }
}
