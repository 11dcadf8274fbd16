package org.hydrosoft.kernels.rollout.solver;

import java.util.function.UnaryOperator;
import org.hydrosoft.kernels.schedule.Schedule;

/**
 * The blocks that are solved together, their pairs, and the solver of their system.
 *
 * @param objects wraps a schedule in a loop over its objects
 * @param pairs the same for its pairs, though it may pass over those that are not {@linkplain NeighbourList listed}
 */
record Island(UnaryOperator<Schedule> objects, UnaryOperator<Schedule> pairs, BlockSolver solver) {
    Schedule eachObject(Schedule body) {
        return objects.apply(body);
    }

    Schedule eachPair(Schedule... body) {
        return pairs.apply(Schedule.of(body));
    }
}
