package org.hydrosoft.kernels.physics.shape;

import java.util.List;
import org.hydrosoft.trace.Real;
import org.hydrosoft.trace.Vec3;

/** A box; its sizes are the half extents. */
public record Cuboid() implements Solid {
    @Override
    public Real distance(Vec3 x, List<Real> sizes) {
        Vec3 past = new Vec3(x.x().abs(), x.y().abs(), x.z().abs()).minus(Solid.vector(sizes, 0));
        Real nearestFace = past.x().max(past.y()).max(past.z());
        Real outside = new Vec3(past.x().max(0), past.y().max(0), past.z().max(0)).length();
        return nearestFace.above(0).choose(outside, nearestFace);
    }
}
