package org.hydrosoft;

/**
 * An immutable box, in world axes, that the origin of a body or of the object should stay in. Any side may be at
 * infinity.
 *
 * @param min the lower corner, in metres
 * @param max the upper corner, in metres
 */
public record Workspace(Vector3 min, Vector3 max) {
    /**
     * Checks the corners.
     *
     * @throws InvalidInputException if the box holds no point
     */
    public Workspace {
        var _ = new Range(min.x(), max.x());
        var _ = new Range(min.y(), max.y());
        var _ = new Range(min.z(), max.z());
    }

    /** {@return whether a point lies in the box, faces included} */
    public boolean contains(Vector3 point) {
        return new Range(min.x(), max.x()).contains(point.x())
                && new Range(min.y(), max.y()).contains(point.y())
                && new Range(min.z(), max.z()).contains(point.z());
    }
}
