package org.hydrosoft.kernels.rollout.layout;

import static org.hydrosoft.kernels.schedule.Register.BODIES;
import static org.hydrosoft.kernels.schedule.Register.BODY;
import static org.hydrosoft.kernels.schedule.Register.FRAME;
import static org.hydrosoft.kernels.schedule.Register.OBJECTS;
import static org.hydrosoft.kernels.schedule.Register.PAIR;
import static org.hydrosoft.kernels.schedule.Register.PAIRS;
import static org.hydrosoft.kernels.schedule.Register.SPAN;
import static org.hydrosoft.kernels.schedule.Schedule.let;
import static org.hydrosoft.kernels.schedule.Schedule.onlyIf;
import static org.hydrosoft.kernels.schedule.Schedule.repeat;
import static org.hydrosoft.kernels.schedule.Schedule.repeatFrom;

import java.util.function.UnaryOperator;
import org.hydrosoft.kernels.graph.Slots;
import org.hydrosoft.kernels.graph.Space;
import org.hydrosoft.kernels.graph.Trace;
import org.hydrosoft.kernels.schedule.Index;
import org.hydrosoft.kernels.schedule.Register;
import org.hydrosoft.kernels.schedule.Schedule;
import org.hydrosoft.kernels.schedule.Spans;

/**
 * A loop over many bodies or pairs of which few are wanted. They go in spans, and each span has a flag that says whether
 * any of it is wanted, so one test passes over them all. The order stays the same, and so sums do not depend on which
 * others are visited.
 *
 * @param enter makes the counter's record the current one
 */
public record SparseLoop(Register counter, Index count, UnaryOperator<Schedule> enter, Slots spanIsWanted) {
    private static final Fields FIELDS = new Fields(Space.SPAN);

    public static final SparseLoop OF_BODIES =
            new SparseLoop(BODY, BODIES, body -> let(FRAME, OBJECTS.plus(BODY), body), FIELDS.plain(1));

    public static final SparseLoop OF_PAIRS = new SparseLoop(PAIR, PAIRS, Schedule.InPair::new, FIELDS.plain(1));

    /** Visits them all, with a body that {@linkplain #mark marks} each. */
    public Schedule marking(Schedule... body) {
        return repeat(SPAN, Spans.of(count), new Schedule.Clear(spanIsWanted), eachOfSpan(body));
    }

    /** Sets the current one's own flag, and counts it for its span. */
    public void mark(Trace t, Slots flag, Flag isWanted) {
        t.set(flag, isWanted.value());
        t.raise(spanIsWanted, isWanted.value());
    }

    /** Visits the spans in which one is wanted. The body tests each one's own flag. */
    public Schedule visiting(Schedule... body) {
        return repeat(SPAN, Spans.of(count), onlyIf(spanIsWanted, eachOfSpan(body)));
    }

    private Schedule eachOfSpan(Schedule... body) {
        return repeatFrom(counter, Spans.FIRST, Spans.lengthIn(count), enter.apply(Schedule.of(body)));
    }
}
