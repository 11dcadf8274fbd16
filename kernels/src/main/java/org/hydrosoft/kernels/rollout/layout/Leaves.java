package org.hydrosoft.kernels.rollout.layout;

import java.util.function.Consumer;
import org.hydrosoft.kernels.graph.Trace;
import org.hydrosoft.kernels.schedule.Schedule;

/** Traces stages that are no sweeps, as leaves of a schedule. A leaf that is used twice is compiled once. */
public final class Leaves {
    private Leaves() {}

    /** The name is only for people. */
    public static Schedule run(String name, Consumer<Trace> body) {
        return Schedule.run(Trace.stage(name, body));
    }

    public static Schedule run(String name, Consumer<Trace> body, Consumer<Trace> inReverse) {
        return Schedule.run(Trace.stage(name, body).reversedAs(Trace.stage(name, inReverse)));
    }
}
