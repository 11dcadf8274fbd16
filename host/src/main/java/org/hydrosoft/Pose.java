package org.hydrosoft;

import java.util.Objects;

/**
 * An immutable placement of a frame: rotate, then translate.
 *
 * @param position the frame's origin, in metres
 * @param orientation the rotation from the frame's axes to its parent's
 */
public record Pose(Vector3 position, Quaternion orientation) {
    /** At the origin, not rotated. */
    public static final Pose IDENTITY = new Pose(Vector3.ZERO, Quaternion.IDENTITY);

    /**
     * Checks the position.
     *
     * @throws InvalidInputException if it is not finite
     */
    public Pose {
        Objects.requireNonNull(orientation, "orientation");
        if (!position.isFinite()) {
            throw new InvalidInputException("a position must be finite, but is [" + position.x() + ", " + position.y()
                    + ", " + position.z() + "]");
        }
    }

    /** {@return the pose held in an array from {@code offset} on, as x, y, z, then w, x, y, z} */
    public static Pose of(double[] values, int offset) {
        return new Pose(
                Vector3.of(values, offset),
                new Quaternion(values[offset + 3], values[offset + 4], values[offset + 5], values[offset + 6]));
    }

    /** {@return a pose at a position, not rotated} */
    public static Pose at(double x, double y, double z) {
        return new Pose(new Vector3(x, y, z), Quaternion.IDENTITY);
    }

    /** {@return this pose at another position} */
    public Pose withPosition(Vector3 position) {
        return new Pose(position, orientation);
    }

    /** {@return this pose with another orientation} */
    public Pose withOrientation(Quaternion orientation) {
        return new Pose(position, orientation);
    }

    /** {@return a point of this frame, in the parent's frame} */
    public Vector3 apply(Vector3 point) {
        return orientation.rotate(point).plus(position);
    }

    /** {@return a pose given in this frame, in the parent's frame} */
    public Pose times(Pose other) {
        return new Pose(apply(other.position), orientation.times(other.orientation));
    }

    /** {@return the parent's pose in this frame} */
    public Pose inverse() {
        Quaternion back = orientation.inverse();
        return new Pose(back.rotate(position).times(-1), back);
    }

    /** {@return a new array of x, y, z, then w, x, y, z} */
    public double[] toArray() {
        return new double[] {
            position.x(), position.y(), position.z(), orientation.w(), orientation.x(), orientation.y(), orientation.z()
        };
    }
}
