package org.hydrosoft.kernels.physics.shape;

import java.util.List;
import org.hydrosoft.trace.Condition;
import org.hydrosoft.trace.Real;
import org.hydrosoft.trace.Vec3;

/** A sphere; its size is the radius. It looks the same in any axes, so points are never turned. */
public record Ball() implements Solid {
    @Override
    public Real distance(Vec3 x, List<Real> sizes) {
        return x.length().minus(sizes.getFirst());
    }

    @Override
    public Real distanceOf(Vec3 p, Frame frame, List<Real> sizes) {
        return distance(p.minus(frame.origin()), sizes);
    }

    @Override
    public Vec3 normalAt(Vec3 p, Frame frame, List<Real> sizes) {
        return Solid.unit(p.minus(frame.origin()));
    }

    @Override
    public Real drift(Vec3 p, Real radius, Frame from, Frame to) {
        return to.origin().minus(from.origin()).length();
    }

    @Override
    public Condition isNear(Vec3 p, Real radius, Real reach, Frame frame, List<Real> sizes) {
        Vec3 offset = p.minus(frame.origin());
        return offset.dot(offset)
                .below(sizes.getFirst().plus(reach).plus(radius).squared());
    }
}
