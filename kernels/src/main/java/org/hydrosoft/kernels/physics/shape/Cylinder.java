package org.hydrosoft.kernels.physics.shape;

import java.util.List;
import org.hydrosoft.trace.Real;
import org.hydrosoft.trace.Vec3;

/** A cylinder along z; its sizes are the radius and half the length. */
public record Cylinder() implements Solid {
    @Override
    public Real distance(Vec3 x, List<Real> sizes) {
        Real zero = x.z().constant(0);
        Real radial = new Vec3(x.x(), x.y(), zero).length().minus(sizes.getFirst());
        Real axial = x.z().abs().minus(sizes.get(1));
        Real nearest = radial.max(axial);
        return nearest.above(0).choose(new Vec3(radial.max(0), axial.max(0), zero).length(), nearest);
    }
}
