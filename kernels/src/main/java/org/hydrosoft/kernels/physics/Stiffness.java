package org.hydrosoft.kernels.physics;

import java.util.ArrayList;
import java.util.List;
import org.hydrosoft.trace.Real;
import org.hydrosoft.trace.Vec3;

/**
 * How the force on one point resists that point's motion.
 *
 * @param givenUp γ: the part of the shear stiffness that is lost along the slip direction
 * @param friction μ where it slips, and else zero. Its shear then grows by μ k_n ĝ nᵀ, which is not symmetric.
 */
public record Stiffness(Real normal, Real shear, Real givenUp, Vec3 slipDirection, Real friction) {
    /** With no regard to how friction grows with the load. */
    public Stiffness(Real normal, Real shear, Real givenUp, Vec3 slipDirection) {
        this(normal, shear, givenUp, slipDirection, normal.constant(0));
    }

    /** k_n n nᵀ + k_t (I − n nᵀ − γ ĝ ĝᵀ). */
    public List<Spring> springs(Vec3 n) {
        List<Spring> springs = new ArrayList<>();
        Mat3.identity(shear).columns().forEach(axis -> springs.add(new Spring(shear, axis)));
        springs.add(new Spring(normal.minus(shear), n));
        springs.add(new Spring(shear.times(givenUp).negated(), slipDirection));
        return springs;
    }

    public Stiffness times(Real factor) {
        return new Stiffness(normal.times(factor), shear.times(factor), givenUp, slipDirection, friction);
    }

    public Stiffness withGivenUpTimes(Real factor) {
        return new Stiffness(normal, shear, givenUp.times(factor), slipDirection, friction);
    }

    public Stiffness withNormalTimes(Real factor) {
        return new Stiffness(normal.times(factor), shear, givenUp, slipDirection, friction);
    }

    /** μ k_n ĝ: how fast the shear grows as the point is pressed in. */
    public Vec3 frictionRate() {
        return slipDirection.times(friction.times(normal));
    }
}
