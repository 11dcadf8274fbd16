package org.hydrosoft.kernels.physics.shape;

import java.util.List;
import org.hydrosoft.kernels.physics.Mat3;
import org.hydrosoft.kernels.physics.cell.Cell;
import org.hydrosoft.kernels.physics.cell.Face;
import org.hydrosoft.kernels.physics.cell.Slab;
import org.hydrosoft.trace.Real;
import org.hydrosoft.trace.Vec3;

/** The plane's solid, z ≤ 0. */
public record HalfSpace() implements Convex {
    /** Metres under the plane to which a cell is felt. */
    private static final double DEEPEST = 100;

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

    @Override
    public List<Face> faces(Cell cell, Vec3 n, List<Real> sizes) {
        return List.of(Slab.under(n, n.z().constant(0), n.z().constant(DEEPEST), cell, n));
    }

    @Override
    public Real support(Vec3 direction, List<Real> sizes) {
        return direction.z().constant(0);
    }

    @Override
    public Penetration penetrationOf(PlacedBox box, List<Real> sizes) {
        Vec3 up = normal(box.centre(), sizes);
        return new Penetration(up, box.support(up).minus(box.centre().z()));
    }
}
