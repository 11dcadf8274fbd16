package org.hydrosoft.kernels.physics.law;

import org.hydrosoft.kernels.physics.Force;
import org.hydrosoft.trace.Real;

/**
 * {@code nh}: only the part of the motion that is inside the body loads the springs.
 *
 * @param releasesGently whether a point that leaves the body loses its force over a short way, and not at once. A jump
 *     can leave a substep with no solution, and rounding alone would lift a light object off a stiff support.
 */
public record NonHolonomic(boolean releasesGently) implements Law {
    /** Metres outside the body within which a point still counts as touching: several times a position's rounding. */
    private static final double SKIN = 5e-7;
    /** The most normal force, as a multiple of what the depth alone would give. */
    private static final double STEEPEST = 10;

    public NonHolonomic() {
        this(false);
    }

    @Override
    public Response respond(Material material, Motion motion, Force old) {
        Real reach = reach(material.beta());
        Real inside = releasesGently ? motion.after().min(0) : motion.after();
        // The floor on the travel matters only where the result is unused; it keeps 0/0 out of the derivatives.
        Real entering = inside.over(motion.after().minus(motion.before()).min(-1e-12));
        Real alpha = motion.before().below(reach).choose(entering.constant(1), entering);
        Real normal = Cone.pressed(material, motion, old, alpha);
        Real most = material.kn().times(motion.after().times(-STEEPEST).plus(STEEPEST * SKIN));
        return Cone.sheared(material, motion, old, alpha, releasesGently ? normal.min(most) : normal);
    }

    @Override
    public Real reach(Real beta) {
        return beta.constant(releasesGently ? SKIN : 0);
    }
}
