package org.hydrosoft.kernels.physics.shape;

import java.util.List;
import org.hydrosoft.kernels.graph.Adjoints;
import org.hydrosoft.kernels.graph.Functions;
import org.hydrosoft.kernels.physics.Mat3;
import org.hydrosoft.kernels.physics.Spatial;
import org.hydrosoft.trace.Condition;
import org.hydrosoft.trace.Real;
import org.hydrosoft.trace.Vec3;

/**
 * A kind of shape that points press into. Its sizes are numbers, not structure. Implementations are records, so that equal kinds
 * share kernels, and need only give {@link #distance}.
 */
public interface Solid {
    int MOST_SIZES = 16;

    /** The solid's axes and origin, seen from the points. */
    record Frame(Mat3 axes, Vec3 origin) {
        /** X ξ: a twist of the solid, as that twist of the points which would carry them along. */
        public Spatial carry(Spatial twist) {
            Vec3 spin = axes.times(twist.angular());
            return new Spatial(axes.times(twist.linear()).plus(origin.cross(spin)), spin);
        }

        /** −Xᵀ w: the load on the solid that answers a load on the points. */
        public Spatial reactionTo(Spatial load) {
            Mat3 back = axes.transposed();
            return new Spatial(
                    back.times(load.linear()).times(-1),
                    back.times(origin.cross(load.linear()).minus(load.angular())));
        }

        public Vec3 toBody(Vec3 p) {
            Mat3 back = axes.transposed();
            // Sealed here, so that a normal derived from the distance shares the distance's work.
            return Functions.sealed(back.timesPlus(p, back.times(origin).times(-1)));
        }
    }

    /** φ at a point in the solid's frame. */
    Real distance(Vec3 x, List<Real> sizes);

    /** The unit ∇φ in the solid's frame. */
    default Vec3 normal(Vec3 x, List<Real> sizes) {
        Vec3 at = Functions.sealed(x);
        return unit(Adjoints.gradient(distance(at, sizes), at));
    }

    /** A function that is at most φ outside and at most 0 inside, and changes no faster than the point moves. */
    default Real bound(Vec3 x, List<Real> sizes) {
        return distance(x, sizes);
    }

    /** This solid, for a caller to whom all distances past one are alike. It may then give any that is past that too. */
    default Solid upTo(Real distance) {
        return this;
    }

    /** −φ at a point that lies under the surface, for a caller to whom all depths past one are alike. */
    default Real depthUpTo(Real most, Vec3 x, List<Real> sizes) {
        return distance(x, sizes).negated();
    }

    /** φ at a point in its own frame. */
    default Real distanceOf(Vec3 p, Frame frame, List<Real> sizes) {
        return distance(frame.toBody(p), sizes);
    }

    /** The unit ∇φ in the point's frame. */
    default Vec3 normalAt(Vec3 p, Frame frame, List<Real> sizes) {
        return frame.axes().times(normal(frame.toBody(p), sizes));
    }

    /** Holds if φ is under the reach anywhere within a radius of a point, and perhaps otherwise. */
    default Condition isNear(Vec3 p, Real radius, Real reach, Frame frame, List<Real> sizes) {
        Real limit = radius.plus(reach);
        return upTo(limit).bound(frame.toBody(p), sizes).below(limit);
    }

    /** The most that the bound can change, within a radius of a point, when the solid goes from one frame to another. */
    default Real drift(Vec3 p, Real radius, Frame from, Frame to) {
        // A turn moves a unit vector no farther than it moves any two axes together.
        Real turn = to.axes()
                .x()
                .minus(from.axes().x())
                .length()
                .plus(to.axes().y().minus(from.axes().y()).length());
        return to.toBody(p).minus(from.toBody(p)).length().plus(turn.times(radius));
    }

    /** The mean curvature of the surface that is nearest a point inside. Zero will do where it is not known. */
    default Real curvature(Vec3 x, List<Real> sizes) {
        return x.x().constant(0);
    }

    /** Whether the distance changes along a straight line at a constant rate. */
    default boolean isFlat() {
        return false;
    }

    static Vec3 unit(Vec3 v) {
        return v.times(v.length().inverse());
    }

    static Vec3 abs(Vec3 v) {
        return new Vec3(v.x().abs(), v.y().abs(), v.z().abs());
    }

    static Vec3 vector(List<Real> sizes, int from) {
        return new Vec3(sizes.get(from), sizes.get(from + 1), sizes.get(from + 2));
    }
}
