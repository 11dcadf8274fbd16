package org.hydrosoft.trace;

import java.util.List;

/** A body shape of your own. Its normal and its derivatives are derived from the distance. */
@FunctionalInterface
public interface CustomShape {
    /**
     * The signed distance to the surface, in metres, negative inside. It may be approximate, but it must not change
     * more than twice as fast as the point moves: culling relies on that.
     *
     * @param point a point in the body's frame
     * @param parameters the shape's numbers, which can change without recompiling
     * @return the signed distance
     */
    Real distance(Vec3 point, List<Real> parameters);
}
