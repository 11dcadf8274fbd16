package org.hydrosoft.host.geometry;

import java.util.List;
import org.hydrosoft.Vector3;

/**
 * A box, anywhere in its shape's frame.
 *
 * @param axes three unit vectors at right angles
 */
public record Brick(Vector3 centre, List<Vector3> axes, Vector3 half) {
    public static final List<Vector3> OWN_AXES =
            List.of(new Vector3(1, 0, 0), new Vector3(0, 1, 0), new Vector3(0, 0, 1));

    /** From its least and its greatest coordinates along some axes. */
    public static Brick between(double[] least, double[] greatest, List<Vector3> axes) {
        Vector3 low = Vector3.of(least, 0);
        Vector3 high = Vector3.of(greatest, 0);
        Vector3 middle =
                new Brick(Vector3.ZERO, axes, Vector3.ZERO).at(low.plus(high).times(0.5));
        return new Brick(middle, axes, high.minus(low).times(0.5));
    }

    /** The point that has these coordinates about its centre. */
    public Vector3 at(Vector3 own) {
        return centre.plus(axes.get(0).times(own.x()))
                .plus(axes.get(1).times(own.y()))
                .plus(axes.get(2).times(own.z()));
    }

    public double half(int axis) {
        return axis == 0 ? half.x() : axis == 1 ? half.y() : half.z();
    }

    /** How far it reaches from its centre along a unit vector. */
    public double support(Vector3 direction) {
        double reach = 0;
        for (int axis = 0; axis < 3; axis++) {
            reach += half(axis) * Math.abs(axes.get(axis).dot(direction));
        }
        return reach;
    }

    /** How far a point is past its nearest face, which is negative inside. */
    public double excess(Vector3 point) {
        double most = Double.NEGATIVE_INFINITY;
        for (int axis = 0; axis < 3; axis++) {
            most = Math.max(most, Math.abs(point.minus(centre).dot(axes.get(axis))) - half(axis));
        }
        return most;
    }

    /** Whether one of its axes is along a unit vector, or against it. */
    public boolean hasAxis(Vector3 direction) {
        return axes.stream().anyMatch(axis -> axis.cross(direction).length() < 1e-5);
    }
}
