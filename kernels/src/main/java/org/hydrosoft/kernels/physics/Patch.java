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

    /** Σ Jᵀ [ k_n n nᵀ + k_t (I − n nᵀ) ] J. */
    public static Symmetric6 elasticity(Vec3 p, Vec3 n, Real normalStiffness, Real shearStiffness) {
        return isotropic(p, shearStiffness).plus(along(p, n, normalStiffness.minus(shearStiffness)));
    }

    /** Σ k Jᵀ d dᵀ J. */
    public static Symmetric6 along(Vec3 p, Vec3 direction, Real stiffness) {
        List<Real> row = Spatial.at(p, direction).components();
        return Symmetric6.of((i, j) -> Sums.of(stiffness, row.get(i), row.get(j)));
    }

    /** Σ k Jᵀ J. */
    private static Symmetric6 isotropic(Vec3 p, Real stiffness) {
        return Mat3.identity(stiffness).columns().stream()
                .map(axis -> along(p, axis, stiffness))
                .reduce(Symmetric6::plus)
                .orElseThrow();
    }
}
