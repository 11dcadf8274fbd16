package org.hydrosoft.kernels.physics.law;

import org.hydrosoft.kernels.physics.Force;
import org.hydrosoft.kernels.physics.Stiffness;
import org.hydrosoft.trace.Real;
import org.hydrosoft.trace.Vec3;

/** {@code pf}, or without friction {@code pff}: no memory, and friction only while the point moves. */
public record PressureField(boolean hasFriction) implements Law {
    private static final double SLOWEST_SLIDE = 1e-5;

    @Override
    public Response respond(Material material, Motion motion, Force old) {
        Real zero = motion.after().constant(0);
        Real normal = material.kn().times(startingDepth(motion.after(), material.beta()));
        Vec3 slide = Cone.tangential(motion.r(), motion.n());
        Real speed = slide.dot(slide).plus(SLOWEST_SLIDE * SLOWEST_SLIDE).sqrt();
        Real kt = hasFriction ? material.friction().times(normal).times(speed.inverse()) : zero;
        return new Response(
                new Force(normal, slide.times(kt)),
                new Stiffness(material.kn(), kt, zero, motion.n()),
                new Stiffness(material.kn(), kt, zero.constant(1), slide.times(speed.inverse())));
    }

    @Override
    public boolean storesShear() {
        return false;
    }
}
