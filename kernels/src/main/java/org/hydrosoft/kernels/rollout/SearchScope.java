package org.hydrosoft.kernels.rollout;

import java.util.function.UnaryOperator;
import org.hydrosoft.kernels.schedule.Schedule;

/** The objects that a search is for, their pairs, and the solver of their system. */
record SearchScope(UnaryOperator<Schedule> objects, UnaryOperator<Schedule> pairs, BlockSolver solver) {
    Schedule eachObject(Schedule body) {
        return objects.apply(body);
    }

    Schedule eachPair(Schedule... body) {
        return pairs.apply(Schedule.of(body));
    }
}
