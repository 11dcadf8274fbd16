package org.hydrosoft.kernels.physics.cell;

import java.util.List;
import org.hydrosoft.kernels.physics.Mat3;
import org.hydrosoft.trace.Condition;
import org.hydrosoft.trace.Real;
import org.hydrosoft.trace.Vec3;

/**
 * A ball about the origin, or a cylinder with no ends. A place x = c + u a + v b of the cell is inside where
 *
 * <pre>
 *   Q(u, v) = R² − |x|² = Q(0, 0) − 2 u c·a − 2 v c·b − u² a·a − 2 u v a·b − v² b·b
 * </pre>
 *
 * <p>is positive.
 */
public final class Round extends Face {
    /** Of the radius. A line along a cylinder counts as leaning by this much across a cell, so that it has a chord. */
    private static final double LEAST_LEAN = 1e-6;

    private static final double GAUSS = 1 / Math.sqrt(3);

    private final Real radius;
    private final Vec3 c;
    private final Vec3 a;
    private final Vec3 b;
    private final Vec3 n;
    private final Real atMiddle;

    /** The map drops the directions in which it is not round. */
    public Round(Real radius, Mat3 map, Cell cell, Vec3 n) {
        this.radius = radius;
        Vec3 origin = map.times(cell.origin());
        Vec3 shift = map.times(cell.shift());
        c = origin.plus(shift);
        a = map.times(cell.a());
        b = map.times(cell.b());
        this.n = map.times(n);
        // The origin's part comes first: it does not change while a substep is solved.
        atMiddle = radius.squared().minus(origin.dot(origin)).minus(shift.dot(origin.plus(c)));
    }

    @Override
    public Condition isWithin(Real distance) {
        Real sides = c.dot(a).abs().plus(c.dot(b).abs());
        return c.dot(c).minus(sides).below(radius.plus(distance).times(c.length()));
    }

    /** The first and the last scanline touch it either on a slab's border, or at the middle of their chords. */
    @Override
    Span window(List<Slab> slabs) {
        Real one = radius.constant(1);
        Real inverse = steepness(one, one.constant(0)).inverse().negated();
        Ray middles = new Ray(c.dot(a).times(inverse), one.constant(0), a.dot(b).times(inverse), one);
        Span window = Span.whole(radius);
        for (Slab slab : slabs) {
            Span found = middles.scanlinesOf(chordOn(middles).and(slab.chordOn(middles)));
            for (Ray border : slab.borders()) {
                found = found.or(border.scanlinesOf(chordOn(border)));
            }
            window = window.and(found);
        }
        return window;
    }

    /** The line through the heights at the chord's Gauss points, which has their mean and their first moment. */
    @Override
    Line height(Real v, Span chord) {
        Real first = heightAt(chord.at(-GAUSS), v);
        Real second = heightAt(chord.at(GAUSS), v);
        Real slope = second.minus(first).over(chord.length().times(GAUSS).max(1e-5));
        return new Line(first.plus(second).times(0.5).minus(slope.times(chord.middle())), slope);
    }

    @Override
    Real depthAt(Real u, Real v) {
        return power(u, v).times(radius.times(2).inverse());
    }

    @Override
    Real highestAtMost(Real most) {
        return most;
    }

    /** The root h of |x + h n|² = R², in the form that does not cancel. */
    private Real heightAt(Real u, Real v) {
        Real power = power(u, v).max(0);
        Real along = c.dot(n).plus(v.times(b.dot(n))).plus(u.times(a.dot(n)));
        Real root = along.squared().plus(1e-24).plus(n.dot(n).times(power)).sqrt();
        return power.over(along.plus(root).max(radius.times(LEAST_COSINE)));
    }

    @Override
    Span chordAt(Real v) {
        return chordOn(Ray.scanline(v));
    }

    private Span chordOn(Ray ray) {
        Real inverse = steepness(ray.du(), ray.dv()).inverse();
        Real middle = ray.du()
                .times(fallAlongU(ray.u(), ray.v()))
                .plus(ray.dv().times(fallAlongV(ray.u(), ray.v())))
                .times(inverse)
                .negated();
        Real squared = middle.squared().plus(power(ray.u(), ray.v()).times(inverse));
        // A line that misses gets a chord that ends before it begins.
        Real half = squared.max(1e-14).sqrt().minus(2e-7);
        return new Span(middle.minus(half), middle.plus(half));
    }

    private Real power(Real u, Real v) {
        Real zero = v.constant(0);
        Real onScanline = atMiddle.minus(v.times(c.dot(b).plus(fallAlongV(zero, v))));
        return onScanline.minus(u.times(fallAlongU(zero, v).plus(fallAlongU(u, v))));
    }

    /** x·a, which is −½ ∂Q/∂u. */
    private Real fallAlongU(Real u, Real v) {
        return c.dot(a).plus(v.times(a.dot(b))).plus(u.times(a.dot(a)));
    }

    private Real fallAlongV(Real u, Real v) {
        return c.dot(b).plus(v.times(b.dot(b))).plus(u.times(a.dot(b)));
    }

    /** As a sum of squares, since the terms of Q would cancel for a line along a cylinder. */
    private Real steepness(Real du, Real dv) {
        Vec3 direction = a.times(du).plus(b.times(dv));
        return direction.dot(direction).plus(radius.times(LEAST_LEAN).squared());
    }
}
