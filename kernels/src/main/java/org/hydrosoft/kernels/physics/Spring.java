package org.hydrosoft.kernels.physics;

import java.util.List;
import org.hydrosoft.kernels.graph.Functions;
import org.hydrosoft.trace.Real;
import org.hydrosoft.trace.Vec3;

/** A stiffness k d dᵀ at one point. A contact's stiffness is a sum of these. */
public record Spring(Real k, Vec3 direction) {
    /** Σ k d dᵀ. */
    static Mat3 matrixOf(List<Spring> springs) {
        return Mat3.symmetric((i, j) -> springs.stream()
                .map(spring -> Functions.product(
                        spring.k,
                        Mat3.listOf(spring.direction).get(i),
                        Mat3.listOf(spring.direction).get(j)))
                .reduce(Real::plus)
                .orElseThrow());
    }

    /** The force with which springs resist a displacement. */
    public static Vec3 resist(List<Spring> springs, Vec3 u) {
        return springs.stream()
                .map(spring -> spring.direction.times(spring.k.times(spring.direction.dot(u))))
                .reduce(Vec3::plus)
                .orElseThrow();
    }
}
