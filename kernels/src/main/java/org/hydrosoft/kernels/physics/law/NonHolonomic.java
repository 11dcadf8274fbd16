package org.hydrosoft.kernels.physics.law;

import org.hydrosoft.kernels.physics.Force;
import org.hydrosoft.trace.Real;

/** {@code nh}: only the part of the motion that is inside the body loads the springs. */
public record NonHolonomic() implements Law {
    @Override
    public Response respond(Material material, Motion motion, Force old) {
        // The floor on the travel matters only where the result is unused; it keeps 0/0 out of the derivatives.
        Real entering =
                motion.after().over(motion.after().minus(motion.before()).min(-1e-12));
        Real alpha = motion.before().below(0).choose(entering.constant(1), entering);
        return Cone.sheared(material, motion, old, alpha, Cone.pressed(material, motion, old, alpha));
    }
}
