package org.hydrosoft.kernels.plan;

import java.util.function.UnaryOperator;
import org.hydrosoft.trace.Real;

/**
 * A component of the action that a plan may vary.
 *
 * @param slot its place in a step's action
 * @param rate the most that it may change from one step to the next
 * @param previous its value before the plan's first step
 * @param roomBelow how far a joint's target may fall in all, and {@code roomAbove} how far it may rise
 */
public record Axis(int slot, float lower, float upper, float rate, float previous, float roomBelow, float roomAbove) {
    /** A candidate's numbers for a body are shares of this. */
    public float limit() {
        return Math.max(Math.abs(lower), Math.abs(upper));
    }

    /** The longest step from which a rate limit can still stop within a distance. */
    public static Real stoppable(Real distance, Real rate, UnaryOperator<Real> floor) {
        Real room = distance.max(0).min(PlanTable.UNLIMITED);
        Real steps = floor.apply(room.times(8)
                .over(rate.max(1e-12))
                .plus(1)
                .sqrt()
                .plus(1)
                .times(0.5)
                .min(1e6));
        return rate.below(room)
                .choose(room.over(steps).plus(rate.times(steps.minus(1)).times(0.5)), room);
    }
}
