package org.hydrosoft.kernels.physics;

/** Which way a point's normal force acts, and on how much of its area. */
public enum Facing {
    /** Along the point's own inward normal, as in the paper. */
    POINT,
    /** The same, but a point that faces away from the solid gets no force, as on the back of a pinched card. */
    POINT_ON_NEAR_SIDE,
    /** Along the gradient of the solid's distance. */
    SOLID,
    SOLID_ON_NEAR_SIDE,
    /**
     * Along that gradient, on the area that the point shows the solid, and in proportion to its depth. The forces then
     * add up to E times the volume of the overlap, whichever side is flat and however far it has slid.
     */
    PROJECTED,
    /** The same, but fading out near the solid's edges, where a second pair has the solid's own points. */
    PROJECTED_ON_FACES,
    /**
     * For that second pair. The pressure acts along each point's own normal, so that it agrees with the first pair's wherever
     * they share a face, and pushes on the sides of an edge too. The law has its part along the solid's gradient.
     */
    PRESSED,
    /**
     * The points are the middles of a box's cells, and each cell is clipped against a convex solid. It bears the columns
     * over what is left, along the one normal of the whole patch.
     */
    CLIPPED;

    public boolean isProjected() {
        return this == PROJECTED || this == PROJECTED_ON_FACES || this == PRESSED || this == CLIPPED;
    }

    public boolean sparesFarSide() {
        return this == POINT_ON_NEAR_SIDE || this == SOLID_ON_NEAR_SIDE;
    }

    public boolean followsPoint() {
        return this == POINT || this == POINT_ON_NEAR_SIDE;
    }
}
