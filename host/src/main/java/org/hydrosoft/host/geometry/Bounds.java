package org.hydrosoft.host.geometry;

import org.hydrosoft.Vector3;

/** An axis-aligned box that grows to hold the points it is given. */
public final class Bounds {
    private final double[] low = {Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY};
    private final double[] high = {Double.NEGATIVE_INFINITY, Double.NEGATIVE_INFINITY, Double.NEGATIVE_INFINITY};

    Bounds() {}

    /** {@return the lowest corner} */
    public Vector3 min() {
        return Vector3.of(low, 0);
    }

    /** {@return the highest corner} */
    public Vector3 max() {
        return Vector3.of(high, 0);
    }

    /** {@return the three side lengths} */
    public Vector3 extent() {
        return max().minus(min());
    }

    void add(double[] coordinates, int offset) {
        for (int axis = 0; axis < 3; axis++) {
            double value = coordinates[offset + axis];
            // Nearly every point is inside already. NaN is not, and so spoils the box, as it should.
            if (!(value >= low[axis] && value <= high[axis])) {
                low[axis] = Math.min(low[axis], value);
                high[axis] = Math.max(high[axis], value);
            }
        }
    }

    Vector3 centre() {
        return min().plus(max()).times(0.5);
    }

    double longestSide() {
        Vector3 extent = extent();
        return Math.max(extent.x(), Math.max(extent.y(), extent.z()));
    }

    boolean encloses(Bounds other) {
        for (int axis = 0; axis < 3; axis++) {
            if (other.low[axis] <= low[axis] || other.high[axis] >= high[axis]) {
                return false;
            }
        }
        return true;
    }

    boolean meets(Bounds other, double slack) {
        for (int axis = 0; axis < 3; axis++) {
            if (other.low[axis] > high[axis] + slack || other.high[axis] < low[axis] - slack) {
                return false;
            }
        }
        return true;
    }

    /** The unit vector along the longest side. */
    Vector3 longestAxis() {
        Vector3 extent = extent();
        return extent.x() == longestSide()
                ? new Vector3(1, 0, 0)
                : extent.y() == longestSide() ? new Vector3(0, 1, 0) : new Vector3(0, 0, 1);
    }
}
