package org.hydrosoft.kernels.physics.law;

import static org.hydrosoft.kernels.graph.Functions.logistic;

import org.hydrosoft.kernels.graph.Functions.Logistic;
import org.hydrosoft.kernels.physics.Force;
import org.hydrosoft.trace.Condition;
import org.hydrosoft.trace.Real;

/** {@code nh-smooth}: α is the mean of σ(−β φ) over the motion, so nothing leaks at rest. */
public record Smooth() implements Law {
    @Override
    public Response respond(Material material, Motion motion, Force old) {
        Real z0 = material.beta().negated().times(motion.before());
        Real z1 = material.beta().negated().times(motion.after());
        Real rise = material.beta().times(motion.before().minus(motion.after()));
        Condition close = rise.abs().below(0.1);
        // One logistic serves both forms of α: at the midpoint if the ends are close, else at the start.
        Logistic other = logistic(close.choose(z0.plus(z1).times(0.5), z0));
        Logistic end = logistic(z1);
        Real secant = end.softplus().minus(other.softplus()).over(close.choose(rise.constant(1), rise));
        Real alpha = close.choose(other.sigmoid(), secant);

        Real cap = material.kn().times(material.beta().inverse().times(2)).times(end.exp());
        Real normal = Cone.pressed(material, motion, old, alpha).min(cap);
        return Cone.sheared(material, motion, old, alpha, normal).stiffnessTimes(end.sigmoid());
    }

    @Override
    public Real reach(Real beta) {
        return reachOf(beta);
    }

    @Override
    public Real startingDepth(Real phi, Real beta) {
        return logistic(beta.negated().times(phi)).softplus().over(beta);
    }

    /** No law reaches farther. */
    public static Real reachOf(Real beta) {
        return beta.constant(8).over(beta);
    }
}
