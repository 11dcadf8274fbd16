package org.hydrosoft.kernels.physics.law;

import org.hydrosoft.kernels.graph.Functions;
import org.hydrosoft.kernels.physics.Force;
import org.hydrosoft.trace.Real;

/** {@code nh-sigmoid}: the stored force is multiplied by σ(−β φ) at every substep, so it leaks. */
public record SigmoidGated() implements Law {
    @Override
    public Response respond(Material material, Motion motion, Force old) {
        Real alpha = motion.after().constant(1);
        Response free = Cone.sheared(material, motion, old, alpha, Cone.pressed(material, motion, old, alpha));
        Real c = Functions.logistic(material.beta().negated().times(motion.after()))
                .sigmoid();
        return new Response(free.force().times(c), free.cautious(), free.tangent()).stiffnessTimes(c);
    }

    @Override
    public Real reach(Real beta) {
        return Smooth.reachOf(beta);
    }
}
