package org.hydrosoft.kernels.physics;

import java.util.ArrayList;
import java.util.List;
import org.hydrosoft.trace.Real;
import org.hydrosoft.trace.Vec3;

/** A stiffness k d dᵀ at one point. A contact's stiffness is a sum of these. */
public record Spring(Real k, Vec3 direction) {
    /** k_n n nᵀ + k_t (I − n nᵀ − γ ĝ ĝᵀ). */
    public static List<Spring> ofContact(Vec3 n, Real kn, Real kt, Real gamma, Vec3 slip) {
        List<Spring> springs = new ArrayList<>();
        Mat3.identity(kt).columns().forEach(axis -> springs.add(new Spring(kt, axis)));
        springs.add(new Spring(kn.minus(kt), n));
        springs.add(new Spring(kt.times(gamma).negated(), slip));
        return springs;
    }

    /** The force with which springs resist a displacement. */
    public static Vec3 resist(List<Spring> springs, Vec3 u) {
        return springs.stream()
                .map(spring -> spring.direction.times(spring.k.times(spring.direction.dot(u))))
                .reduce(Vec3::plus)
                .orElseThrow();
    }
}
