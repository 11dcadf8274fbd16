package org.hydrosoft.kernels.physics.shape;

import java.util.ArrayList;
import java.util.List;
import org.hydrosoft.kernels.graph.Functions;
import org.hydrosoft.kernels.physics.shape.Query.Aim;
import org.hydrosoft.trace.Real;
import org.hydrosoft.trace.Vec3;
import org.jspecify.annotations.Nullable;

/**
 * A mesh or a union of parts, with its true distance. A search of its table names the {@link Feature} that is nearest
 * a point. The distance to that feature is traced, so it has exact derivatives. It has no sizes.
 *
 * @param rounds the kinds of round part that it has
 * @param limit see {@link #upTo}; with none, every distance is true
 */
public record Skin(List<Solid> rounds, @Nullable Real limit) implements Solid {
    /** The limit when there is none. Its negative asks for no distance at all. */
    public static final double EVERYWHERE = 1e30;

    public Skin(List<Solid> rounds) {
        this(rounds, null);
    }

    /** The nearest feature, with −1 for a point that is behind it and 1 otherwise. */
    private record Nearest(Feature feature, Real side) {}

    @Override
    public Solid upTo(Real distance) {
        return new Skin(rounds, distance);
    }

    @Override
    public Real distance(Vec3 x, List<Real> sizes) {
        return distance(x, Aim.DISTANCE);
    }

    @Override
    public Vec3 normal(Vec3 x, List<Real> sizes) {
        Nearest nearest = nearest(x, Aim.DISTANCE);
        return nearest.feature.normal(x, nearest.side, rounds);
    }

    @Override
    public Real bound(Vec3 x, List<Real> sizes) {
        return distance(x, Aim.BOUND);
    }

    @Override
    public Real depthUpTo(Real most, Vec3 x, List<Real> sizes) {
        return rounds.isEmpty()
                ? new Skin(rounds, limit == null ? most : limit.min(most))
                        .distance(x, Aim.DEPTH)
                        .negated()
                : Solid.super.depthUpTo(most, x, sizes);
    }

    private Real distance(Vec3 x, Aim aim) {
        Nearest nearest = nearest(x, aim);
        return nearest.feature.distance(x, nearest.side, rounds);
    }

    private Nearest nearest(Vec3 x, Aim aim) {
        Real number = Functions.nearestFeature(
                x, limit == null ? x.x().constant(EVERYWHERE) : limit, new Query(aim, rounds).code());
        List<Real> numbers = new ArrayList<>(Functions.record(number.abs()));
        if (!rounds.isEmpty()) {
            numbers.addAll(Functions.record(number.abs().plus(1)));
        }
        return new Nearest(new Feature(numbers), Functions.sign(number));
    }
}
