package org.hydrosoft.kernels.physics;

import static org.hydrosoft.kernels.graph.Functions.polynomial;

import java.util.List;
import org.hydrosoft.kernels.graph.Functions;
import org.hydrosoft.trace.Real;
import org.hydrosoft.trace.Vec3;

/** A traced quaternion. */
public record Quat(Real w, Vec3 v) {
    /** The longest rotation vector for which {@link #exp} is good to float precision. */
    public static final double LARGEST_ANGLE = 4 * Math.PI;

    public static Quat of(List<Real> wxyz) {
        return new Quat(wxyz.get(0), new Vec3(wxyz.get(1), wxyz.get(2), wxyz.get(3)));
    }

    /** Exp(ω): a series at a sixteenth of the angle, doubled three times. It has no root, so it is smooth at zero. */
    public static Quat exp(Vec3 omega) {
        Real squared = omega.dot(omega).times(1.0 / 256);
        Real sinc = polynomial(squared, 1, -1.0 / 6, 1.0 / 120, -1.0 / 5040, 1.0 / 362880);
        Real versinc = polynomial(squared, 1.0 / 2, -1.0 / 24, 1.0 / 720, -1.0 / 40320, 1.0 / 3628800);
        for (int i = 0; i < 3; i++) {
            Real doubled = sinc.minus(sinc.times(squared.times(versinc)));
            versinc = sinc.squared().times(0.5);
            sinc = doubled;
            squared = squared.times(4);
        }
        return new Quat(squared.constant(1).minus(squared.times(versinc)), omega.times(sinc.times(0.5)));
    }

    /** The rotation vector, for turns of up to about a radian, by a series that is smooth at zero. */
    public Vec3 log() {
        Vec3 tangent = v.times(w.plus(1).inverse());
        return tangent.times(polynomial(tangent.dot(tangent), 4, -4.0 / 3, 4.0 / 5, -4.0 / 7, 4.0 / 9, -4.0 / 11));
    }

    public List<Real> components() {
        return List.of(w, v.x(), v.y(), v.z());
    }

    public Quat times(Quat other) {
        return new Quat(
                w.times(other.w).minus(v.dot(other.v)),
                v.cross(other.v).plus(other.v.times(w)).plus(v.times(other.w)));
    }

    public Quat inverse() {
        return new Quat(w, v.times(-1));
    }

    /** This times the other's inverse, from their difference, so that equal rotations give exactly the identity. */
    public Quat since(Quat other) {
        Quat change = new Quat(w.minus(other.w), v.minus(other.v)).times(other.inverse());
        return new Quat(change.w.plus(1), change.v);
    }

    /** One Newton step back to unit length, so that rounding does not build up. */
    public Quat normalised() {
        return scaled(w.squared().plus(v.dot(v)).times(-0.5).plus(1.5));
    }

    /** The same rotation, with w ≥ 0. */
    public Quat canonical() {
        return scaled(Functions.sign(w));
    }

    /** R x − x, without the cancellation. */
    public Vec3 displace(Vec3 x) {
        Vec3 twice = v.cross(x).times(2);
        return v.cross(twice).plus(twice.times(w));
    }

    public Vec3 rotate(Vec3 x) {
        return x.plus(displace(x));
    }

    /** R − I. */
    public Mat3 displacement() {
        Vec3 twice = v.plus(v);
        Vec3 spin = twice.times(w);
        Vec3 square = twice.times(v).times(-1);
        Real xy = twice.x().times(v.y());
        Real xz = twice.x().times(v.z());
        Real yz = twice.y().times(v.z());
        return new Mat3(
                new Vec3(square.y().plus(square.z()), xy.plus(spin.z()), xz.minus(spin.y())),
                new Vec3(xy.minus(spin.z()), square.x().plus(square.z()), yz.plus(spin.x())),
                new Vec3(xz.plus(spin.y()), yz.minus(spin.x()), square.x().plus(square.y())));
    }

    public Mat3 matrix() {
        Mat3 change = displacement();
        Mat3 identity = Mat3.identity(w);
        return new Mat3(
                change.x().plus(identity.x()),
                change.y().plus(identity.y()),
                change.z().plus(identity.z()));
    }

    private Quat scaled(Real factor) {
        return new Quat(w.times(factor), v.times(factor));
    }
}
