package org.hydrosoft.kernels.physics.shape;

import java.util.List;
import org.hydrosoft.trace.Real;
import org.hydrosoft.trace.Vec3;

/** A capsule along z; its sizes are the radius and half the distance between the caps' centres. */
public record Capsule() implements Solid {
    @Override
    public Real distance(Vec3 x, List<Real> sizes) {
        return fromAxis(x, sizes).length().minus(sizes.getFirst());
    }

    @Override
    public Vec3 normal(Vec3 x, List<Real> sizes) {
        return Solid.unit(fromAxis(x, sizes));
    }

    private static Vec3 fromAxis(Vec3 x, List<Real> sizes) {
        Real half = sizes.get(1);
        return new Vec3(x.x(), x.y(), x.z().minus(x.z().min(half).max(half.negated())));
    }

    @Override
    public Real curvature(Vec3 x, List<Real> sizes) {
        // It doubles from the side to a cap over half a radius, since a jump could leave a substep with no solution.
        Real inverse = sizes.getFirst().inverse();
        return x.z().abs()
                .minus(sizes.get(1))
                .times(inverse)
                .plus(0.75)
                .max(0.5)
                .min(1)
                .times(inverse);
    }
}
