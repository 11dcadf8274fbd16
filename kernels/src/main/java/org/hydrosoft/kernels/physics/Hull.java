package org.hydrosoft.kernels.physics;

import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.hydrosoft.trace.Real;
import org.hydrosoft.trace.Vec3;

/** A box, grown by a radius. It stands for a sphere or a capsule exactly, and holds any other shape. */
public record Hull(Placement pose, Vec3 half, Real radius) {
    /** Metres: what a direction that is too short to trust says of the gap. */
    private static final double NO_GAP = -1e3;

    /**
     * The widest gap between the two hulls' shadows on any of sixteen directions. It is at most their distance, and
     * negative by their depth if they overlap. It is most precise if this is the larger of them.
     */
    public Real gapTo(Hull other) {
        Placement seen = other.pose.seenFrom(pose);
        Mat3 theirs = seen.rotation().matrix();
        List<Vec3> ours = Mat3.identity(radius).columns();
        Function<Vec3, Real> along = direction -> direction
                .dot(seen.position())
                .abs()
                .minus(sizes(direction).dot(half))
                .minus(sizes(theirs.transposed().times(direction)).dot(other.half));
        BiFunction<Vec3, Double, Real> alongAny = (direction, shortest) ->
                direction.length().above(shortest).choose(along.apply(direction).over(direction.length()), NO_GAP);

        Vec3 nearest = theirs.timesPlus(
                within(theirs.transposed().times(within(seen.position(), half).minus(seen.position())), other.half),
                seen.position());
        Real gap = alongAny.apply(nearest.minus(within(nearest, half)), 1e-5);
        for (int i = 0; i < 3; i++) {
            gap = gap.max(along.apply(ours.get(i)))
                    .max(along.apply(theirs.columns().get(i)));
            for (Vec3 edge : theirs.columns()) {
                gap = gap.max(alongAny.apply(ours.get(i).cross(edge), 0.01));
            }
        }
        return gap.minus(radius).minus(other.radius);
    }

    private static Vec3 sizes(Vec3 v) {
        return new Vec3(v.x().abs(), v.y().abs(), v.z().abs());
    }

    private static Vec3 within(Vec3 point, Vec3 half) {
        return new Vec3(
                point.x().min(half.x()).max(half.x().negated()),
                point.y().min(half.y()).max(half.y().negated()),
                point.z().min(half.z()).max(half.z().negated()));
    }
}
