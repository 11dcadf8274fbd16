package org.hydrosoft.kernels.physics.law;

import org.hydrosoft.kernels.physics.Force;
import org.hydrosoft.kernels.physics.Stiffness;
import org.hydrosoft.kernels.physics.law.Law.Material;
import org.hydrosoft.kernels.physics.law.Law.Motion;
import org.hydrosoft.kernels.physics.law.Law.Response;
import org.hydrosoft.trace.Condition;
import org.hydrosoft.trace.Real;
import org.hydrosoft.trace.Vec3;

/** What the laws with memory share: springs that load with the motion, and shear held inside the friction cone. */
final class Cone {
    /** The most shear stiffness that a slipping point gives up under a fixed count of iterations. */
    private static final double SLIP_CAP = 0.75;

    private Cone() {}

    /** max(0, f_n + E A α r·n). */
    static Real pressed(Material material, Motion motion, Force old, Real alpha) {
        return loaded(material, motion, old, alpha).max(0);
    }

    static Response sheared(Material material, Motion motion, Force old, Real alpha, Real normal) {
        Vec3 g = tangential(old.shear().plus(motion.r().times(material.kt().times(alpha))), motion.n());
        Real inverse = g.length().inverse();
        Real ratio = material.friction().times(normal).times(inverse);
        Condition slips = ratio.below(1);
        Real s = slips.choose(ratio, 1);

        Vec3 direction = g.times(inverse);
        Real held = old.shear()
                .dot(direction)
                .over(material.friction().times(old.normal()).plus(1e-12));
        Real gamma = slips.and(held.above(0)).choose(held.min(SLIP_CAP), 0);
        Real kn = loaded(material, motion, old, alpha).below(0).choose(s.constant(0), material.kn());
        return new Response(
                new Force(normal, g.times(s)),
                new Stiffness(material.kn(), material.kt().times(s), gamma, direction),
                new Stiffness(
                        kn,
                        material.kt().times(alpha).times(s),
                        slips.choose(s.constant(1), 0),
                        direction,
                        slips.choose(material.friction(), 0)));
    }

    private static Real loaded(Material material, Motion motion, Force old, Real alpha) {
        return old.normal().plus(material.kn().times(alpha).times(motion.r().dot(motion.n())));
    }

    static Vec3 tangential(Vec3 v, Vec3 n) {
        return v.minus(n.times(v.dot(n)));
    }
}
