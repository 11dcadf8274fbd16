package org.hydrosoft.kernels.physics.shape;

import java.util.List;
import org.hydrosoft.trace.Real;
import org.hydrosoft.trace.Vec3;

/**
 * An ellipsoid; its sizes are the semi-axes a.
 *
 * <p>The nearest surface point is x − t m, where m_i = x_i / (t + a_i²) and t solves |a m| = 1. Newton's method on
 * 1 / |a m|, which is nearly linear in t, climbs to that root from a bound below it.
 */
public record Ellipsoid() implements Solid {
    private static final int ITERATIONS = 3;

    @Override
    public Real distance(Vec3 x, List<Real> sizes) {
        // The depth under the tangent plane whose normal is m. It is stationary at the root, so t's error is squared.
        Vec3 m = outward(x, sizes);
        return x.dot(m)
                .minus(m.times(Solid.vector(sizes, 0)).length())
                .over(m.length())
                .max(least(sizes).negated());
    }

    @Override
    public Vec3 normal(Vec3 x, List<Real> sizes) {
        return Solid.unit(outward(x, sizes));
    }

    @Override
    public Real bound(Vec3 x, List<Real> sizes) {
        return x.times(inverse(Solid.vector(sizes, 0))).length().minus(1).times(least(sizes));
    }

    private static Vec3 outward(Vec3 x, List<Real> sizes) {
        Vec3 a = Solid.vector(sizes, 0);
        Vec3 squares = a.times(a);
        Real level = x.times(inverse(a)).length().minus(1);
        Real greatest = a.x().max(a.y()).max(a.z());
        Vec3 byAxis = new Vec3(x.x().abs(), x.y().abs(), x.z().abs()).times(a).minus(squares);
        // The floor stays clear of the pole at the body's middle.
        Real floor = least(sizes).squared().times(-0.99);
        Real byLevel = level.times(
                level.below(0).choose(greatest.squared(), least(sizes).squared()));
        Real t = byAxis.x().max(byAxis.y()).max(byAxis.z()).max(byLevel).max(floor);
        for (int i = 0; i < ITERATIONS; i++) {
            Vec3 shrink = inverse(squares.plus(new Vec3(t, t, t)));
            Vec3 am = x.times(a).times(shrink);
            Real size = am.length();
            t = t.plus(size.minus(1)
                            .times(size.squared())
                            .over(am.times(am).dot(shrink).plus(1e-9)))
                    .max(floor);
        }
        return x.times(inverse(squares.plus(new Vec3(t, t, t))));
    }

    private static Real least(List<Real> sizes) {
        return sizes.get(0).min(sizes.get(1)).min(sizes.get(2));
    }

    private static Vec3 inverse(Vec3 v) {
        return new Vec3(v.x().inverse(), v.y().inverse(), v.z().inverse());
    }
}
