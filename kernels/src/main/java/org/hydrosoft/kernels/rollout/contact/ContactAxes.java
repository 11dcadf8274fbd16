package org.hydrosoft.kernels.rollout.contact;

import org.hydrosoft.kernels.graph.Functions;
import org.hydrosoft.kernels.physics.Mat3;
import org.hydrosoft.kernels.physics.Patch;
import org.hydrosoft.kernels.physics.Spatial;
import org.hydrosoft.kernels.physics.Stiffness;
import org.hydrosoft.kernels.physics.Symmetric6;
import org.hydrosoft.kernels.physics.shape.Touch;
import org.hydrosoft.trace.Real;
import org.hydrosoft.trace.Vec3;

/**
 * The axes in which a law is worked out. Any would do. In a plane's own the normal is a constant, so its zeros fold away,
 * and the contact is two-dimensional.
 *
 * @param rotation from these axes to those of the points
 * @param p the point, in these axes but from the points' origin
 * @param n the contact normal, in these axes
 */
public record ContactAxes(Mat3 rotation, Vec3 p, Vec3 n) {
    static ContactAxes ofPoints(Vec3 p, Touch touch) {
        return new ContactAxes(Mat3.identity(p.x()), p, touch.normal());
    }

    static ContactAxes ofPlane(Vec3 p, Touch touch, Touch.Placed plane) {
        Mat3 axes = plane.frame().axes();
        // The distance is needed anyway, and differs from the third coordinate by a constant.
        Real height = touch.phi().minus(plane.distanceOf(p.times(0)));
        return new ContactAxes(
                axes,
                new Vec3(axes.x().dot(p), axes.y().dot(p), height),
                Mat3.identity(height).z());
    }

    /** With the z axis along a normal that all elements share. The other two are Duff's, which need no root. */
    static ContactAxes ofPatch(Vec3 p, Vec3 n) {
        Real side = Functions.sign(n.z());
        Real a = side.plus(n.z()).inverse().negated();
        Real b = n.x().times(n.y()).times(a);
        Mat3 axes = new Mat3(
                new Vec3(
                        side.times(n.x().squared()).times(a).plus(1),
                        side.times(b),
                        side.times(n.x()).negated()),
                new Vec3(b, n.y().squared().times(a).plus(side), n.y().negated()),
                n);
        return new ContactAxes(
                axes, axes.transposed().times(p), Mat3.identity(a).z());
    }

    /** A vector in the points' axes, in these. */
    Vec3 seen(Vec3 v) {
        return rotation.transposed().times(v);
    }

    /** The load of all the points, in their axes, from one's force in these and what it exerts {@linkplain Element#besides besides}. */
    public Spatial load(Vec3 force, Spatial besides) {
        return Patch.load(p, force.plus(besides.linear()))
                .plus(Patch.couple(besides.angular()))
                .rotatedBy(rotation);
    }

    /** The stiffness of all the points, in these axes. */
    public Symmetric6 stiffness(Stiffness ofPoint) {
        return Patch.stiffness(p, ofPoint.springs(n));
    }
}
