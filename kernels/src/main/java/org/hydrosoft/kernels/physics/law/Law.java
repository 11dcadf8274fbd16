package org.hydrosoft.kernels.physics.law;

import org.hydrosoft.kernels.physics.Force;
import org.hydrosoft.kernels.physics.Stiffness;
import org.hydrosoft.trace.Real;
import org.hydrosoft.trace.Vec3;

/**
 * A contact law. Implementations are records, so that equal laws share kernels.
 *
 * <p>A point beyond the reach comes with zero stiffnesses and no old force. It must get exactly zero force and
 * stiffness back, through values that are all finite.
 */
public interface Law {
    /**
     * One point's material.
     *
     * @param kn E A
     * @param kt K A
     */
    record Material(Real kn, Real kt, Real friction, Real beta) {
        /** The E, K or friction between two objects: the harmonic mean of theirs. */
        public static Real between(Real a, Real b) {
            return a.times(b.over(a.plus(b).plus(1e-12))).times(2);
        }
    }

    /**
     * One point's substep.
     *
     * @param before φ_k
     * @param after φ_k+1
     * @param n the contact normal
     * @param r the point's motion against the body
     */
    record Motion(Real before, Real after, Vec3 n, Vec3 r) {}

    /**
     * The new force, and the stiffness that an implicit step assumes.
     *
     * @param cautious for a fixed count of iterations, which must never overshoot
     * @param tangent for a search, which can step back
     */
    record Response(Force force, Stiffness cautious, Stiffness tangent) {
        public Response withNormalStiffnessTimes(Real c) {
            return new Response(force, cautious.withNormalTimes(c), tangent.withNormalTimes(c));
        }

        /**
         * With all of a slipping point's stiffness along its slip gone, nothing but drag would resist the friction of a trial
         * that has overshot, and Newton's step would be thousands of turns.
         */
        public Response keepingSomeSlipStiffness() {
            return new Response(
                    force, cautious, tangent.withGivenUpTimes(force.normal().constant(0.99)));
        }

        Response stiffnessTimes(Real c) {
            return new Response(force, cautious.times(c), tangent.times(c));
        }
    }

    Response respond(Material material, Motion motion, Force old);

    /** The signed distance from which the force is zero. */
    default Real reach(Real beta) {
        return beta.constant(0);
    }

    /** f_n / (E A) for a point that starts at this signed distance. */
    default Real startingDepth(Real phi, Real beta) {
        return phi.negated().max(0);
    }

    /** Whether shear is a spring. Otherwise it does not count toward the explicit step's stability bound. */
    default boolean storesShear() {
        return true;
    }
}
