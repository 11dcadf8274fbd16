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

    /** Sliding along a plane changes no depth. */
    @Override
    public Real drift(Vec3 p, Real radius, Frame from, Frame to) {
        Real tilt = to.axes().z().minus(from.axes().z()).length();
        return to.toBody(p).z().minus(from.toBody(p).z()).abs().plus(tilt.times(radius));
    }

    @Override
    public Vec3 normal(Vec3 x, List<Real> sizes) {
        return Mat3.identity(x.z()).z();
    }

    @Override
    public boolean isFlat() {
        return true;
    }
}
