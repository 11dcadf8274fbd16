package org.hydrosoft.kernels.physics;

import java.util.List;
import java.util.stream.IntStream;
import org.hydrosoft.kernels.graph.Functions;
import org.hydrosoft.kernels.graph.Sums;
import org.hydrosoft.trace.Real;
import org.hydrosoft.trace.Vec3;

/** What all the points together do to the object. Each method takes one point's values and sums over the sweep. */
public final class Patch {
    private Patch() {}

    /** Σ (f, p × f). */
    public static Spatial load(Vec3 p, Vec3 force) {
        Vec3 f = Functions.sealed(force);
        return Spatial.each(i -> Sums.of(new Spatial(f, moment(p, f)).get(i)));
    }

    /** Σ (0, τ). */
    public static Spatial couple(Vec3 torque) {
        return Spatial.each(i -> Sums.of(new Spatial(torque.times(0), torque).get(i)));
    }

    /** Σ k j jᵀ, for a spring whose unit force is the load j. */
    public static Symmetric6 stiffness(Real k, Spatial unitLoad) {
        return Symmetric6.of((i, j) -> Sums.of(k.times(unitLoad.get(i)).times(unitLoad.get(j))));
    }

    /** Σ a bᵀ, for a load a that grows as the motion along b does. */
    public static Matrix6 coupling(Spatial a, Spatial b) {
        return new Matrix6(IntStream.range(0, Matrix6.SIZE)
                .mapToObj(i -> Sums.of(a.get(i % 6).times(b.get(i / 6))))
                .toList());
    }

    /** Σ Jᵀ S J, with S the springs' 3 × 3 stiffness. Its blocks are S, B = [p]× S, and [p]× Bᵀ. */
    public static Symmetric6 stiffness(Vec3 p, List<Spring> springs) {
        Mat3 linear = Spring.matrixOf(springs).mapped(Functions::sealed);
        Mat3 coupling = linear.mapped(column -> Functions.sealed(moment(p, column)));
        Mat3 angular = coupling.transposed().mapped(row -> moment(p, row));
        return Symmetric6.of((i, j) -> {
            if (i == 5 && j == 2) {
                // B has no trace, and nothing else needs this entry.
                return Sums.of(coupling.at(0, 0))
                        .plus(Sums.of(coupling.at(1, 1)))
                        .negated();
            }
            return Sums.of((i < 3 ? linear : j < 3 ? coupling : angular).at(i % 3, j % 3));
        });
    }

    /** p × v, as sums of products: p is negated once, and then each product is one multiply-add. */
    private static Vec3 moment(Vec3 p, Vec3 v) {
        Vec3 back = p.times(-1);
        return new Vec3(
                p.y().times(v.z()).plus(back.z().times(v.y())),
                p.z().times(v.x()).plus(back.x().times(v.z())),
                p.x().times(v.y()).plus(back.y().times(v.x())));
    }
}
