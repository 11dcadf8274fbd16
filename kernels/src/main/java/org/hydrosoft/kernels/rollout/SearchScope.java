package org.hydrosoft.kernels.rollout;

import java.util.function.UnaryOperator;
import org.hydrosoft.kernels.graph.Slots;
import org.hydrosoft.kernels.schedule.Schedule;

/** The objects that a search is for, their pairs, and the solver of their system. */
record SearchScope(UnaryOperator<Schedule> objects, UnaryOperator<Schedule> pairs, BlockSolver solver) {
    Schedule eachObject(Schedule body) {
        return objects.apply(body);
    }

    Schedule eachPair(Schedule... body) {
        return pairs.apply(Schedule.of(body));
    }

    /** Builds the matrix from the objects, and from the pairs whose flag is up, and factors it. */
    Schedule factor(Schedule ofObject, Slots flag, Schedule ofPair) {
        return Schedule.of(
                solver.clear(), eachObject(ofObject), eachPair(Schedule.onlyIf(flag, ofPair)), solver.factor());
    }
}
