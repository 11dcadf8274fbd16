package org.hydrosoft.kernels.physics.shape;

import static org.hydrosoft.kernels.graph.Functions.sign;

import org.hydrosoft.kernels.physics.Mat3;
import org.hydrosoft.trace.Real;
import org.hydrosoft.trace.Vec3;

/** The box whose cells press into a solid, in that solid's frame. */
public record PlacedBox(Vec3 centre, Mat3 axes, Vec3 half) {
    /** How far it reaches from its centre along a unit vector. */
    Real support(Vec3 direction) {
        return Solid.abs(axes.transposed().times(direction)).dot(half);
    }

    /** Its corner that is farthest against a direction. */
    Vec3 cornerAgainst(Vec3 direction) {
        Vec3 along = axes.transposed().times(direction);
        return centre.minus(axes.times(half.times(new Vec3(sign(along.x()), sign(along.y()), sign(along.z())))));
    }

    /** From the solid's origin to the nearest point of it. */
    Vec3 fromOrigin() {
        Vec3 own = axes.transposed().times(centre);
        return axes.times(new Vec3(past(own.x(), half.x()), past(own.y(), half.y()), past(own.z(), half.z())));
    }

    private static Real past(Real x, Real half) {
        return x.minus(x.min(half).max(half.negated()));
    }
}
