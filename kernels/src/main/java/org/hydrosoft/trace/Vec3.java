package org.hydrosoft.trace;

/**
 * A vector of three traced numbers.
 *
 * @param x the first component
 * @param y the second component
 * @param z the third component
 */
public record Vec3(Real x, Real y, Real z) {
    /** {@return the sum} */
    public Vec3 plus(Vec3 other) {
        return new Vec3(x.plus(other.x), y.plus(other.y), z.plus(other.z));
    }

    /** {@return the difference} */
    public Vec3 minus(Vec3 other) {
        return new Vec3(x.minus(other.x), y.minus(other.y), z.minus(other.z));
    }

    /** {@return this, scaled} */
    public Vec3 times(Real factor) {
        return new Vec3(x.times(factor), y.times(factor), z.times(factor));
    }

    /** {@return this, scaled} */
    public Vec3 times(double factor) {
        return times(x.constant(factor));
    }

    /** {@return the product of each component with the other's} */
    public Vec3 times(Vec3 other) {
        return new Vec3(x.times(other.x), y.times(other.y), z.times(other.z));
    }

    /** {@return the scalar product} */
    public Real dot(Vec3 other) {
        return x.times(other.x).plus(y.times(other.y)).plus(z.times(other.z));
    }

    /** {@return the vector product} */
    public Vec3 cross(Vec3 other) {
        return new Vec3(
                y.times(other.z).minus(z.times(other.y)),
                z.times(other.x).minus(x.times(other.z)),
                x.times(other.y).minus(y.times(other.x)));
    }

    /** {@return the length} It is never under 10⁻¹², so it is safe to divide by and to differentiate. */
    public Real length() {
        return x.squared().plus(1e-24).plus(y.squared()).plus(z.squared()).sqrt();
    }
}
