package org.hydrosoft;

/**
 * An immutable rotation, normalised on construction.
 *
 * @param w the scalar part
 * @param x the first component of the vector part
 * @param y the second component of the vector part
 * @param z the third component of the vector part
 */
public record Quaternion(double w, double x, double y, double z) {
    /** No rotation. */
    public static final Quaternion IDENTITY = new Quaternion(1, 0, 0, 0);

    private static final double SMALLEST_NORM = 1e-9;
    private static final double ROUNDING = 1e-15;

    /**
     * Normalises the four numbers.
     *
     * @throws InvalidInputException if they are all zero, or not finite
     */
    public Quaternion {
        double norm = Math.sqrt(w * w + x * x + y * y + z * z);
        if (!Double.isFinite(norm) || norm < SMALLEST_NORM) {
            throw new InvalidInputException("a quaternion must be finite and not zero, but is [" + w + ", " + x + ", "
                    + y + ", " + z + "]; no rotation is [1, 0, 0, 0]");
        }
        // A unit quaternion is left alone, so that saving and restoring one changes no bit.
        if (Math.abs(norm - 1) > ROUNDING) {
            w /= norm;
            x /= norm;
            y /= norm;
            z /= norm;
        }
    }

    /** {@return the rotation about a vector by its length, in radians} */
    public static Quaternion ofRotationVector(Vector3 vector) {
        double angle = vector.length();
        double scale = angle == 0 ? 0.5 : Math.sin(angle / 2) / angle;
        return new Quaternion(Math.cos(angle / 2), vector.x() * scale, vector.y() * scale, vector.z() * scale);
    }

    /** {@return the axis times the angle, which is at most pi} */
    public Vector3 rotationVector() {
        Vector3 axis = new Vector3(x, y, z);
        double sine = axis.length();
        if (sine == 0) {
            return Vector3.ZERO;
        }
        return axis.times(Math.copySign(2 * Math.atan2(sine, Math.abs(w)) / sine, w));
    }

    /** {@return the rotation that applies {@code other} first, then this} */
    public Quaternion times(Quaternion other) {
        return new Quaternion(
                w * other.w - x * other.x - y * other.y - z * other.z,
                w * other.x + x * other.w + y * other.z - z * other.y,
                w * other.y - x * other.z + y * other.w + z * other.x,
                w * other.z + x * other.y - y * other.x + z * other.w);
    }

    /** {@return the opposite rotation} */
    public Quaternion inverse() {
        return new Quaternion(w, -x, -y, -z);
    }

    /** {@return a vector, rotated} */
    public Vector3 rotate(Vector3 vector) {
        Vector3 axis = new Vector3(x, y, z);
        Vector3 twice = axis.cross(vector).times(2);
        return vector.plus(twice.times(w)).plus(axis.cross(twice));
    }
}
