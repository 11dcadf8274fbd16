package org.hydrosoft.kernels.physics.shape;

import java.util.List;
import org.hydrosoft.kernels.physics.Facing;
import org.hydrosoft.trace.Condition;
import org.hydrosoft.trace.Real;
import org.hydrosoft.trace.Vec3;

/**
 * How one point meets a solid, in the frame of the point.
 *
 * @param phi the solid's signed distance
 * @param normal the direction of the normal force on the point
 * @param share of the point's area that bears a force, if it is touching
 */
public record Touch(Real phi, Condition touching, Vec3 normal, Real share) {
    /** A point whose normal is within 60° of the solid's is on the far side. */
    private static final double FAR_SIDE = 0.5;

    /** In bands from an edge: where a solid's face begins to count as one, and where it does so wholly. */
    private static final double FACE_BEGINS = 0.6;

    private static final double FACE_IS_WHOLE = 0.95;

    /** A solid with its numbers, seen from the points. The band is that of {@link #onFace}. */
    public record Placed(Solid solid, Solid.Frame frame, List<Real> sizes, Real band) {
        /** See {@link Solid#upTo}. */
        public Placed upTo(Real distance) {
            return new Placed(solid.upTo(distance), frame, sizes, band);
        }

        /** The same, where distances matter only if a condition holds. */
        public Placed onlyIf(Condition wanted) {
            return upTo(wanted.choose(band.constant(Skin.EVERYWHERE), -Skin.EVERYWHERE));
        }

        public Real distanceOf(Vec3 p) {
            return solid.distanceOf(p, frame, sizes);
        }

        /**
         * From 0 near an edge, or where the solid is thin, to 1 on a face: a point one band under a face is that deep.
         *
         * @param surface a point of the solid's surface
         * @param outward its normal there
         */
        public Real onFace(Vec3 surface, Vec3 outward) {
            Vec3 under = frame.toBody(surface.minus(outward.times(band)));
            Real bands =
                    solid.depthUpTo(band.times(FACE_IS_WHOLE), under, sizes).times(band.inverse());
            Real x = bands.minus(FACE_BEGINS)
                    .times(1 / (FACE_IS_WHOLE - FACE_BEGINS))
                    .max(0)
                    .min(1);
            return x.squared().times(x.times(-2).plus(3));
        }
    }

    public static Touch of(Vec3 p, Vec3 outOfPoints, Placed placed, Facing facing, Real reach) {
        Placed within = placed.upTo(reach);
        Real phi = within.distanceOf(p);
        Condition near = phi.below(reach);
        Vec3 outOfSolid = within.solid.normalAt(p, placed.frame, placed.sizes);
        Real alike = outOfSolid.dot(outOfPoints);
        Real share = facing.isProjected() ? alike.negated().max(0) : phi.constant(1);
        if (facing == Facing.PROJECTED_ON_FACES) {
            share = share.times(placed.onlyIf(near).onFace(p.minus(outOfSolid.times(phi)), outOfSolid));
        }
        return new Touch(
                phi,
                facing.sparesFarSide() ? near.and(alike.below(FAR_SIDE)) : near,
                facing.followsPoint() ? outOfPoints.times(-1) : outOfSolid,
                share);
    }
}
