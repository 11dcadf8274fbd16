package org.hydrosoft;

import org.jspecify.annotations.Nullable;

/**
 * A direction in which to differentiate, for {@link Simulator#derivative}. Each array is given once for all
 * trajectories, or for each, and is not copied. Immutable.
 */
public final class Direction {
    final float @Nullable [] actions;
    final float @Nullable [] parameters;

    private Direction(float @Nullable [] actions, float @Nullable [] parameters) {
        this.actions = actions;
        this.parameters = parameters;
    }

    /** {@return a change in the actions} K × M × 6 numbers, or B times as many. */
    public static Direction ofActions(float[] change) {
        return new Direction(change, null);
    }

    /** {@return a change in the physical parameters} As many as {@link Simulator#parameters()}, or B times as many. */
    public static Direction ofParameters(float[] change) {
        return new Direction(null, change);
    }

    /** {@return a change in both at once} */
    public static Direction of(float[] actions, float[] parameters) {
        return new Direction(actions, parameters);
    }
}
