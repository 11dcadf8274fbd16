package org.hydrosoft.kernels.physics;

import java.util.List;
import org.hydrosoft.trace.Condition;
import org.hydrosoft.trace.Real;
import org.hydrosoft.trace.Vec3;

/** The force on one point, in the frame that carries it. */
public record Force(Real normal, Vec3 shear) {
    public static Force of(List<Real> components) {
        return new Force(components.getFirst(), Mat3.column(components, 1));
    }

    public static Force withoutShear(Real normal) {
        Real zero = normal.constant(0);
        return new Force(normal, new Vec3(zero, zero, zero));
    }

    public List<Real> components() {
        return List.of(normal, shear.x(), shear.y(), shear.z());
    }

    /** This force where a condition holds, and exactly zero elsewhere. */
    public Force only(Condition where) {
        return of(components().stream().map(part -> where.choose(part, 0)).toList());
    }

    public Force rotatedBy(Mat3 rotation) {
        return new Force(normal, rotation.times(shear));
    }

    public Force times(Real factor) {
        return new Force(normal.times(factor), shear.times(factor));
    }

    /** f_n n + f_t. */
    public Vec3 total(Vec3 n) {
        return shear.plus(n.times(normal));
    }
}
