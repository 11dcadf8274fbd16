package org.hydrosoft.kernels.physics;

import org.hydrosoft.trace.Real;

/** D = diag(m I₃, inertia) · ε S / h². */
public final class Drag {
    private Drag() {}

    /** The rate is ε S / h². */
    public static Symmetric6 of(Real mass, Mat3 inertiaPerMass, Real rate) {
        Real linear = mass.times(rate);
        return Symmetric6.of((i, j) -> {
            if (j >= 3) {
                return linear.times(inertiaPerMass.components().get(3 * (i - 3) + j - 3));
            }
            return i == j ? linear : linear.constant(0);
        });
    }
}
