package org.hydrosoft.kernels.physics.shape;

import java.util.List;
import org.hydrosoft.trace.Real;
import org.hydrosoft.trace.Vec3;

/** A {@link Capsule} or a ball that lies anywhere in its frame. Its sizes are a capsule's two, then its centre and its axis. */
public record Rod() implements Solid {
    @Override
    public Real distance(Vec3 x, List<Real> sizes) {
        return fromCore(x, sizes).length().minus(sizes.getFirst());
    }

    @Override
    public Vec3 normal(Vec3 x, List<Real> sizes) {
        return Solid.unit(fromCore(x, sizes));
    }

    @Override
    public Real curvature(Vec3 x, List<Real> sizes) {
        Real zero = x.x().constant(0);
        return new Capsule().curvature(new Vec3(zero, zero, along(x, sizes)), sizes);
    }

    private static Vec3 fromCore(Vec3 x, List<Real> sizes) {
        Real nearest = along(x, sizes).min(sizes.get(1)).max(sizes.get(1).negated());
        return x.minus(Solid.vector(sizes, 2)).minus(Solid.vector(sizes, 5).times(nearest));
    }

    private static Real along(Vec3 x, List<Real> sizes) {
        return x.minus(Solid.vector(sizes, 2)).dot(Solid.vector(sizes, 5));
    }
}
