package org.hydrosoft.kernels.physics.shape;

import org.hydrosoft.kernels.physics.Mat3;
import org.hydrosoft.kernels.physics.Spatial;
import org.hydrosoft.trace.Real;
import org.hydrosoft.trace.Vec3;

/**
 * How much of a move some points can make with none jumping over a solid's middle. Lengths are by the solid's
 * axes, so that sliding along a thin shelf is not held to the shelf's thickness.
 *
 * @param room how far a point may go along each axis, once it touches
 * @param bounds half the sides of a box about the solid's frame that holds it
 * @param extent the same for the points, about their frame
 */
public record Clearance(Solid.Frame body, Vec3 room, Vec3 bounds, Vec3 extent) {
    /** The safe share of the points' twist against the solid. It may be over 1. */
    public Real shareOf(Spatial twist) {
        Real radius = extent.length();
        Real sweep = twist.linear().length().plus(twist.angular().length().times(radius));
        Real crowding = radius.constant(1e-12);
        Real apart = radius.constant(0);
        for (int i = 0; i < 3; i++) {
            Vec3 axis = body.axes().columns().get(i);
            Real tilt = axis.cross(twist.angular()).length();
            Real travel = axis.dot(twist.linear()).abs().plus(tilt.times(radius.plus(sweep.times(0.5))));
            Real shadow = new Vec3(axis.x().abs(), axis.y().abs(), axis.z().abs()).dot(extent);
            Real gap = axis.dot(body.origin()).abs().minus(shadow).minus(along(bounds, i));
            crowding = crowding.plus(travel.over(along(room, i)).squared());
            apart = apart.max(gap.over(travel.plus(1e-12)));
        }
        // Nothing touches until the last gap has closed.
        return apart.plus(crowding.sqrt().inverse());
    }

    private static Real along(Vec3 lengths, int axis) {
        return Mat3.listOf(lengths).get(axis);
    }
}
