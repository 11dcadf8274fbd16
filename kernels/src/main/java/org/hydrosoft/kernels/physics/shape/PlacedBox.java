package org.hydrosoft.kernels.physics.shape;

import static org.hydrosoft.kernels.graph.Functions.sign;

import java.util.ArrayList;
import java.util.List;
import org.hydrosoft.kernels.physics.Mat3;
import org.hydrosoft.trace.Real;
import org.hydrosoft.trace.Vec3;

/** The box whose cells press into a solid, or that holds some points, in that solid's frame. */
public record PlacedBox(Vec3 centre, Mat3 axes, Vec3 half) {
    /** How far it reaches from its centre along a unit vector. */
    Real support(Vec3 direction) {
        return Solid.abs(axes.transposed().times(direction)).dot(half);
    }

    /** At most its distance from the box between two corners: the widest gap along the axes of either. */
    public Real gapTo(Vec3 least, Vec3 greatest) {
        List<Real> gaps = new ArrayList<>();
        for (Vec3 axis : Mat3.identity(centre.x()).columns()) {
            Real beyond = axis.dot(centre.minus(greatest)).max(axis.dot(least.minus(centre)));
            gaps.add(beyond.minus(support(axis)));
        }
        Vec3 apart = centre.minus(least.plus(greatest).times(0.5));
        Vec3 otherHalf = greatest.minus(least).times(0.5);
        for (int i = 0; i < 3; i++) {
            Vec3 axis = axes.columns().get(i);
            // An endless solid's sides are so long that rounding must not decide.
            Real shadow = Solid.abs(axis).dot(otherHalf).times(1.0001);
            gaps.add(axis.dot(apart).abs().minus(shadow).minus(Mat3.listOf(half).get(i)));
        }
        return gaps.stream().reduce(Real::max).orElseThrow();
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
