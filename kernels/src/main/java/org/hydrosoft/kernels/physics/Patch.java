package org.hydrosoft.kernels.physics;

import java.util.List;
import org.hydrosoft.kernels.graph.Functions;
import org.hydrosoft.kernels.graph.Sums;
import org.hydrosoft.trace.Real;
import org.hydrosoft.trace.Vec3;

/** What all the points together do to the object. Each method takes one point's values and sums over the sweep. */
public final class Patch {
    private Patch() {}

    /** Σ (f, p × f). */
    public static Spatial load(Vec3 p, Vec3 force) {
        return Spatial.of(Spatial.at(p, Functions.sealed(force)).components().stream()
                .map(Sums::of)
                .toList());
    }

    /** Σ Jᵀ k d dᵀ J. */
    public static Symmetric6 stiffness(Vec3 p, List<Spring> springs) {
        return springs.stream()
                .map(spring -> stiffness(p, spring))
                .reduce(Symmetric6::plus)
                .orElseThrow();
    }

    private static Symmetric6 stiffness(Vec3 p, Spring spring) {
        List<Real> row = Spatial.at(p, spring.direction()).components();
        return Symmetric6.of((i, j) -> Sums.of(spring.k(), row.get(i), row.get(j)));
    }
}
