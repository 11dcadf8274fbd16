package org.hydrosoft.kernels.physics.shape;

import java.util.List;
import org.hydrosoft.trace.CustomShape;
import org.hydrosoft.trace.Real;
import org.hydrosoft.trace.Vec3;

/** A user's shape, with the number of its parameters. */
public record UserSolid(CustomShape shape, int count) implements Solid {
    @Override
    public Real distance(Vec3 x, List<Real> sizes) {
        return shape.distance(x, sizes.subList(0, count));
    }

    /** A user's distance may be up to twice as steep as a true one. */
    @Override
    public Real bound(Vec3 x, List<Real> sizes) {
        return distance(x, sizes).times(0.5);
    }
}
