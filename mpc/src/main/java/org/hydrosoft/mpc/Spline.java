package org.hydrosoft.mpc;

/** How the actions of a plan are interpolated between its knots. With a knot for each step, all are the same. */
public enum Spline {
    /** Each knot is held until the next. */
    ZERO_ORDER,
    /** Straight lines between knots, the first and last of which lie on the first and last steps. */
    LINEAR,
    /** A Catmull-Rom curve through knots placed as for {@link #LINEAR}. */
    CUBIC;

    /** {@return the weight of each knot in each step's action, as [step][knot]} */
    float[][] basis(int horizon, int knots) {
        float[][] basis = new float[horizon][knots];
        for (int step = 0; step < horizon; step++) {
            if (this == ZERO_ORDER || knots == 1) {
                basis[step][step * knots / horizon] = 1;
            } else {
                interpolate(step * (knots - 1.0) / (horizon - 1), basis[step]);
            }
        }
        return basis;
    }

    /** {@return the step at or near which a knot alone decides the action} */
    int stepOf(int knot, int horizon, int knots) {
        return this == ZERO_ORDER || knots == 1
                ? ((2 * knot + 1) * horizon) / (2 * knots)
                : (int) Math.round(knot * (horizon - 1.0) / (knots - 1));
    }

    private void interpolate(double at, float[] weights) {
        int left = Math.min((int) at, weights.length - 2);
        float t = (float) (at - left);
        weights[left] = 1 - t;
        weights[left + 1] = t;
        if (this == CUBIC) {
            bend(weights, left, -0.5f * t * (1 - t) * (1 - t));
            bend(weights, left + 1, -0.5f * t * t * (1 - t));
        }
    }

    /** Adds a multiple of the second difference at a knot, which is taken as zero at both ends. */
    private static void bend(float[] weights, int knot, float amount) {
        if (knot > 0 && knot < weights.length - 1) {
            weights[knot - 1] += amount;
            weights[knot] -= 2 * amount;
            weights[knot + 1] += amount;
        }
    }
}
