package org.hydrosoft.kernels.physics.shape;

import java.util.List;
import org.hydrosoft.kernels.physics.Mat3;
import org.hydrosoft.trace.Real;
import org.hydrosoft.trace.Vec3;

/** The plane's solid, z ≤ 0. */
public record HalfSpace() implements Solid {
    @Override
    public Real distance(Vec3 x, List<Real> sizes) {
        return x.z();
    }

    @Override
    public Vec3 normal(Vec3 x, List<Real> sizes) {
        return Mat3.identity(x.z()).z();
    }
}
