package org.hydrosoft;

/**
 * An immutable point or direction.
 *
 * @param x the first component
 * @param y the second component
 * @param z the third component
 */
public record Vector3(double x, double y, double z) {
    /** The origin. */
    public static final Vector3 ZERO = new Vector3(0, 0, 0);

    /** {@return the sum of this vector and another} */
    public Vector3 plus(Vector3 other) {
        return new Vector3(x + other.x, y + other.y, z + other.z);
    }

    /** {@return this vector less another} */
    public Vector3 minus(Vector3 other) {
        return new Vector3(x - other.x, y - other.y, z - other.z);
    }

    /** {@return this vector, scaled} */
    public Vector3 times(double factor) {
        return new Vector3(x * factor, y * factor, z * factor);
    }

    /** {@return the scalar product} */
    public double dot(Vector3 other) {
        return x * other.x + y * other.y + z * other.z;
    }

    /** {@return the right-handed vector product} */
    public Vector3 cross(Vector3 other) {
        return new Vector3(y * other.z - z * other.y, z * other.x - x * other.z, x * other.y - y * other.x);
    }

    /** {@return the Euclidean length} */
    public double length() {
        return Math.sqrt(dot(this));
    }

    /** {@return whether no component is infinite or NaN} */
    public boolean isFinite() {
        return Double.isFinite(x) && Double.isFinite(y) && Double.isFinite(z);
    }

    /** {@return a new array of x, y, z} */
    public double[] toArray() {
        return new double[] {x, y, z};
    }

    /** {@return the vector held in three numbers of an array, from {@code offset} on} */
    public static Vector3 of(double[] values, int offset) {
        return new Vector3(values[offset], values[offset + 1], values[offset + 2]);
    }
}
