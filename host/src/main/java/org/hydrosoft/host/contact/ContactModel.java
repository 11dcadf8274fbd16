package org.hydrosoft.host.contact;

import org.hydrosoft.Dynamics;
import org.hydrosoft.Integrator;
import org.hydrosoft.Scene;
import org.hydrosoft.Shape;
import org.hydrosoft.Surface;
import org.hydrosoft.kernels.physics.Roundness;

/**
 * What a scene's version and its solver's settings mean for contact. Version 1 and a fixed count of iterations keep the
 * plain model, whose results users have stored.
 *
 * @param automatic whether each contact's side, points and normal are chosen for it
 * @param nearSideOnly whether a given normal leaves out the points on an object's far side
 * @param solvesToTolerance whether objects move, and each substep of theirs is solved to a tolerance
 */
public record ContactModel(boolean automatic, boolean nearSideOnly, boolean solvesToTolerance) {
    public static ContactModel of(Scene scene) {
        Dynamics dynamics = scene.dynamics();
        return new ContactModel(
                scene.automaticContact(),
                dynamics.autoIterations(),
                dynamics.autoIterations() && dynamics.integrator() == Integrator.IMPLICIT);
    }

    public MeshDistance meshes() {
        return automatic ? MeshDistance.TRUE : MeshDistance.GRID;
    }

    /** Whether a surface is sampled as each contact needs, in place of its own points. */
    public boolean samples(Surface surface) {
        return automatic && surface.isAutomatic() && surface.shape().isPresent();
    }

    /** Given points are the shape, however round what they were taken from. */
    public Roundness roundnessOf(Surface surface) {
        if (!samples(surface) || !solvesToTolerance) {
            return Roundness.NONE;
        }
        return switch (surface.shape().orElseThrow()) {
            case Shape.Sphere _ -> Roundness.BALL;
            case Shape.Cylinder _ -> Roundness.ABOUT_Z;
            default -> Roundness.NONE;
        };
    }
}
