package org.hydrosoft.kernels.physics.shape;

import java.util.List;
import org.hydrosoft.kernels.graph.Functions;
import org.hydrosoft.trace.Real;
import org.hydrosoft.trace.Vec3;

/**
 * The shortest move that takes a box out of a solid. Its direction is the normal of their whole patch.
 *
 * @param depth its length, which is negative if they are apart
 */
public record Penetration(Vec3 normal, Real depth) {
    /** Metres: depths that differ by less are told apart only by rounding. */
    private static final double ROUNDING = 1e-6;

    /** The squared sine of the angle under which two edges count less and less as crossing. */
    private static final double PARALLEL = 0.01;

    /**
     * A direction that may separate them.
     *
     * @param weight from 0 for one that is ill defined, to 1
     */
    record Axis(Vec3 direction, Real weight) {
        static Axis ofFace(Vec3 normal) {
            return new Axis(normal, normal.x().constant(1));
        }

        static Axis ofEdges(Vec3 one, Vec3 other) {
            Vec3 across = one.cross(other);
            Real squared = across.dot(across);
            // Edges that are quite parallel give their own direction, which is as good as any.
            Real parallel = squared.below(1e-8).choose(squared.constant(1), 0);
            return new Axis(
                    Solid.unit(across.plus(one.times(parallel))),
                    squared.times(1 / PARALLEL).min(1));
        }
    }

    /**
     * The separating axis theorem, for a solid that is symmetric about its origin. Axes that are nearly as short as the shortest
     * are blended in, so that the normal turns smoothly from one to the next.
     */
    static Penetration along(List<Axis> axes, PlacedBox box, Convex solid, List<Real> sizes) {
        List<Real> depths = axes.stream()
                .map(Axis::direction)
                .map(axis -> solid.support(axis, sizes)
                        .plus(box.support(axis))
                        .minus(box.centre().dot(axis).abs()))
                .toList();
        Real least = depths.stream().reduce(Real::min).orElseThrow();
        Real scale = least.abs().plus(ROUNDING);
        Vec3 sum = box.centre().times(0);
        for (int i = 0; i < axes.size(); i++) {
            Vec3 axis = axes.get(i).direction;
            Real nearness = scale.over(depths.get(i).minus(least).plus(scale));
            // The floor keeps denormal numbers, which are slow, out of the powers.
            Real weight = nearness.max(0.01).squared().squared().squared().times(axes.get(i).weight);
            sum = sum.plus(axis.times(weight.times(Functions.sign(box.centre().dot(axis)))));
        }
        return new Penetration(Solid.unit(sum), least);
    }
}
