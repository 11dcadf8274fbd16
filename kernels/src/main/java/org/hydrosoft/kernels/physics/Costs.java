package org.hydrosoft.kernels.physics;

import org.hydrosoft.trace.Real;
import org.hydrosoft.trace.Vec3;

/** The built-in cost terms, before their weights. */
public final class Costs {
    private Costs() {}

    /**
     * The root-mean-square distance of the surface from where the goal puts it.
     *
     * @param spread 4 (tr(S) I − S), for the surface's second moment S about its centroid
     * @param axes 1 for each world axis along which the position counts, and 0 for the others
     */
    public static Real pose(Placement object, Placement goal, Vec3 centroid, Mat3 spread, Vec3 axes) {
        Quat turn = object.rotation().inverse().since(goal.rotation().inverse());
        Vec3 swing = object.rotation().rotate(centroid).minus(goal.rotation().rotate(centroid));
        Vec3 shift = object.position().minus(goal.position()).plus(swing).times(axes);
        return shift.dot(shift)
                .plus(turn.v().dot(spread.times(turn.v())).max(0))
                .plus(1e-12)
                .sqrt();
    }

    /** Σ (u / limit)², given one over each limit, or zero for a locked component. */
    public static Real effort(Spatial action, Spatial inverseLimits) {
        Spatial share = action.times(inverseLimits);
        return share.dot(share);
    }

    /** How far a value lies outside a range. */
    public static Real outside(Real value, Real low, Real high) {
        return low.minus(value).max(0).plus(value.minus(high).max(0));
    }

    /** The sum over the axes of how far a point lies outside a box. */
    public static Real outside(Vec3 point, Vec3 low, Vec3 high) {
        return outside(point.x(), low.x(), high.x())
                .plus(outside(point.y(), low.y(), high.y()))
                .plus(outside(point.z(), low.z(), high.z()));
    }

    /** The square of how far a share passes 1. It starts with no slope, so that descent can follow the bound. */
    public static Real excess(Real share) {
        Real over = share.minus(1).max(0);
        return over.times(over);
    }

    /** The shear past the share of the friction cone that a margin leaves. Zero if there is no margin. */
    public static Real slip(Real shearSum, Real normalSum, Real friction, Real margin) {
        Real allowed = friction.times(normalSum).times(margin.negated().plus(1));
        return margin.above(0).choose(shearSum.minus(allowed).max(0), 0);
    }
}
