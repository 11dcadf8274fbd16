package org.hydrosoft.kernels.physics.shape;

import java.util.List;
import org.hydrosoft.kernels.physics.Mat3;
import org.hydrosoft.trace.Condition;
import org.hydrosoft.trace.Real;
import org.hydrosoft.trace.Vec3;

/**
 * A piece of a {@link Skin}, as the numbers of its record: a face's plane, an edge's line, a vertex, or a whole round part.
 * A round part takes two records.
 */
public record Feature(List<Real> numbers) {
    public static final int RECORD = 8;

    /** A point of it, or a round part's middle. */
    public static final int ORIGIN = 0;

    /** A face's normal, an edge's direction, zero for a vertex, or a round part's z axis. */
    public static final int AXIS = 3;

    /** {@link #FACE}, {@link #CREASE}, or {@link #FIRST_ROUND} plus a place in {@link #ROUND_SOLIDS}. */
    public static final int KIND = 6;

    public static final int X_AXIS = RECORD;
    public static final int SIZES = RECORD + 3;

    public static final int FACE = 0;

    /** An edge or a vertex. */
    public static final int CREASE = 1;

    public static final int FIRST_ROUND = 2;

    /** A ball is a capsule of no length. */
    public static final List<Solid> ROUND_SOLIDS = List.of(new Capsule(), new Cylinder(), new Ellipsoid());

    /**
     * The signed distance of a point to which it is the nearest feature.
     *
     * @param side −1 if the point is behind it, and else 1
     * @param rounds the kinds of round part that it may be
     */
    public Real distance(Vec3 x, Real side, List<Solid> rounds) {
        Real distance = isKind(FACE)
                .choose(axis().dot(fromOrigin(x)), fromCrease(x).length().times(side));
        for (Solid round : rounds) {
            distance = is(round).choose(round.distance(inRoundPart(x), sizesIf(round)), distance);
        }
        return distance;
    }

    /** The gradient of that distance. */
    Vec3 normal(Vec3 x, Real side, List<Solid> rounds) {
        Vec3 normal = choose(isKind(FACE), axis(), Solid.unit(fromCrease(x)).times(side));
        for (Solid round : rounds) {
            normal = choose(is(round), axes().times(round.normal(inRoundPart(x), sizesIf(round))), normal);
        }
        return normal;
    }

    public Condition is(Solid round) {
        return isKind(FIRST_ROUND + ROUND_SOLIDS.indexOf(round));
    }

    public Vec3 inRoundPart(Vec3 x) {
        return axes().transposed().times(fromOrigin(x));
    }

    public List<Real> sizes() {
        return numbers.subList(SIZES, SIZES + 3);
    }

    /** Every kind is worked out, so those that it is not get sizes that keep them finite. */
    private List<Real> sizesIf(Solid round) {
        return sizes().stream().map(size -> is(round).choose(size, 1)).toList();
    }

    private Vec3 axis() {
        return Solid.vector(numbers, AXIS);
    }

    private Mat3 axes() {
        Vec3 x = Solid.vector(numbers, X_AXIS);
        return new Mat3(x, axis().cross(x), axis());
    }

    private Vec3 fromOrigin(Vec3 x) {
        return x.minus(Solid.vector(numbers, ORIGIN));
    }

    /** From the nearest point of an edge's line, or from a vertex. */
    private Vec3 fromCrease(Vec3 x) {
        Vec3 offset = fromOrigin(x);
        return offset.minus(axis().times(axis().dot(offset)));
    }

    private static Vec3 choose(Condition condition, Vec3 a, Vec3 b) {
        return new Vec3(condition.choose(a.x(), b.x()), condition.choose(a.y(), b.y()), condition.choose(a.z(), b.z()));
    }

    private Condition isKind(int kind) {
        return numbers.get(KIND).minus(kind).squared().below(0.25);
    }
}
