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
 * @param sideways the rest of the force on its whole area, for each unit of pressure
 */
public record Touch(Real phi, Condition touching, Vec3 normal, Real share, Vec3 sideways) {
    /**
     * Under a curved surface the columns over the points fan out, and lean. A point that is d deep under a mean curvature H
     * makes up for both if its area is multiplied by 1 + 1.5 H d.
     */
    public static final double FANNING = 1.5;

    /** A point whose normal is within 60° of the solid's is on the far side. */
    private static final double FAR_SIDE = 0.5;

    /** In bands from an edge: where a solid's face begins to count as one, and where it does so wholly. */
    static final double FACE_BEGINS = 0.6;

    private static final double FACE_IS_WHOLE = 0.95;

    /**
     * A solid with its numbers, seen from the points. The band is that of {@link #onFace}.
     *
     * @param fanning {@link #FANNING}, or 0 for points that a scene gives, whose results users have stored
     */
    public record Placed(Solid solid, Solid.Frame frame, List<Real> sizes, Real band, Real fanning) {
        /** See {@link Solid#upTo}. */
        public Placed upTo(Real distance) {
            return new Placed(solid.upTo(distance), frame, sizes, band, fanning);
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
            return onFace(solid.depthUpTo(band.times(FACE_IS_WHOLE), under, sizes));
        }

        /** The same, from the depth of that point. */
        public Real onFace(Real depth) {
            Real bands = depth.times(band.inverse());
            Real x = bands.minus(FACE_BEGINS)
                    .times(1 / (FACE_IS_WHOLE - FACE_BEGINS))
                    .max(0)
                    .min(1);
            return x.squared().times(x.times(-2).plus(3));
        }
    }

    public Touch onlyIf(Condition condition) {
        return new Touch(phi, touching.and(condition), normal, share, sideways);
    }

    public Touch withShareTimes(Real factor) {
        return new Touch(phi, touching, normal, share.times(factor), sideways);
    }

    public static Touch of(Vec3 p, Vec3 outOfPoints, Placed placed, Facing facing, Real reach) {
        Placed within = placed.upTo(reach);
        Real phi = within.distanceOf(p);
        Condition near = phi.below(reach);
        Vec3 outOfSolid = within.solid.normalAt(p, placed.frame, placed.sizes);
        Real alike = outOfSolid.dot(outOfPoints);
        Real share = facing.isProjected() ? alike.negated().max(0) : phi.constant(1);
        Vec3 sideways = p.times(0);
        if (facing.isProjected()) {
            Real curvature = placed.solid.curvature(placed.frame.toBody(p), placed.sizes);
            // Forces along a face's own normal do not lean.
            Real fanning = placed.fanning.times(facing == Facing.PRESSED ? 1 / 3.0 : 1);
            Real fan = phi.negated().max(0).times(fanning.times(curvature)).plus(1);
            share = share.times(fan);
            if (facing == Facing.PRESSED) {
                Real onNearSide = alike.times(-1 / FAR_SIDE).plus(2).min(1).max(0);
                sideways = outOfSolid.times(alike).minus(outOfPoints).times(fan.times(onNearSide));
            }
        }
        if (facing == Facing.PROJECTED_ON_FACES) {
            share = share.times(placed.onlyIf(near).onFace(p.minus(outOfSolid.times(phi)), outOfSolid));
        }
        return new Touch(
                phi,
                facing.sparesFarSide() ? near.and(alike.below(FAR_SIDE)) : near,
                facing.followsPoint() ? outOfPoints.times(-1) : outOfSolid,
                share,
                sideways);
    }
}
