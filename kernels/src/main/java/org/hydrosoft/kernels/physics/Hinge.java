package org.hydrosoft.kernels.physics;

import org.hydrosoft.kernels.graph.Functions;
import org.hydrosoft.trace.Real;
import org.hydrosoft.trace.Vec3;

/**
 * A robot's joint: a frame that turns about its own z axis, or slides along it.
 *
 * @param offset the frame in its parent's, where the coordinate is zero
 * @param turns 1 if it turns, and 0 if it slides
 */
public record Hinge(Placement offset, Real turns) {
    /** A whole number of a quaternion's periods. */
    private static final double PERIOD = 2 * Quat.LARGEST_ANGLE;

    public Placement pose(Placement parent, Real coordinate) {
        Real angle = coordinate.times(turns);
        Real wrapped = angle.minus(Functions.round(angle.times(1 / PERIOD)).times(PERIOD));
        return parent.times(offset).times(new Placement(alongZ(coordinate.minus(angle)), Quat.exp(alongZ(wrapped))));
    }

    /** In world axes and about the frame's origin: its motion for each unit of the coordinate. */
    public Spatial screw(Placement frame) {
        Vec3 axis = frame.rotation().matrix().z();
        Vec3 spin = axis.times(turns);
        return new Spatial(axis.minus(spin), spin);
    }

    /** The same for another frame that it carries, in that one's axes. */
    public Spatial twistOf(Placement carried, Placement frame) {
        Spatial screw = screw(frame);
        return new Spatial(screw.motionOf(carried.position().minus(frame.position())), screw.angular())
                .rotatedBy(carried.rotation().inverse());
    }

    private static Vec3 alongZ(Real length) {
        return new Vec3(length.constant(0), length.constant(0), length);
    }
}
