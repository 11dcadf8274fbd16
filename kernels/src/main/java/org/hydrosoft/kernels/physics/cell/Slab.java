package org.hydrosoft.kernels.physics.cell;

import java.util.List;
import org.hydrosoft.kernels.graph.Functions;
import org.hydrosoft.trace.Condition;
import org.hydrosoft.trace.Real;
import org.hydrosoft.trace.Vec3;

/** What lies between two parallel planes. Its depth, under the plane that faces along n, is γ + α u + β v. */
public final class Slab extends Face {
    /** For the product of two slopes. */
    private static final double LEAST_AREA = 1e-16;

    /** Of slabs at right angles, only one can face along n by more than this cosine. */
    private static final double ONLY_ONE = 0.71;

    private final Real gamma;
    private final Real alpha;
    private final Real beta;
    private final Real thickness;
    private final Real cosine;
    private final Real secant;

    private Slab(Real gamma, Real alpha, Real beta, Real thickness, Real cosine) {
        this.gamma = gamma;
        this.alpha = alpha;
        this.beta = beta;
        this.thickness = thickness;
        this.cosine = cosine;
        secant = cosine.max(LEAST_COSINE).inverse();
    }

    /** The places within a distance of the origin along an axis. */
    public static Slab across(Vec3 axis, Real half, Cell cell, Vec3 n) {
        return under(axis.times(Functions.sign(axis.dot(n))), half, half.times(2), cell, n);
    }

    /** The places under a plane, which is at a height along its outward normal. */
    public static Slab under(Vec3 outward, Real height, Real thickness, Cell cell, Vec3 n) {
        return new Slab(
                height.minus(outward.dot(cell.origin())).minus(outward.dot(cell.shift())),
                outward.dot(cell.a()).negated(),
                outward.dot(cell.b()).negated(),
                thickness,
                outward.dot(n));
    }

    /** The cell's own two sides, at u = ±1. */
    static Slab sidesOfCell(Real like) {
        Real one = like.constant(1);
        return new Slab(one, one, like.constant(0), like.constant(2), one);
    }

    /** The one that faces most nearly along n. */
    static Slab top(List<Slab> slabs) {
        return slabs.stream()
                .reduce((best, next) -> {
                    Condition isNext = next.cosine.above(best.cosine);
                    return new Slab(
                            isNext.choose(next.gamma, best.gamma),
                            isNext.choose(next.alpha, best.alpha),
                            isNext.choose(next.beta, best.beta),
                            isNext.choose(next.thickness, best.thickness),
                            isNext.choose(next.cosine, best.cosine));
                })
                .orElseThrow();
    }

    /** Of the top one: negative if some plane of the slabs, other than its own upper one, may cut the cell or end a column. */
    Real clearanceAmong(List<Slab> slabs) {
        Real highest = highest();
        Real least = highest.constant(1);
        for (Slab slab : slabs) {
            Real overTop = slab.gamma.minus(slab.spread()).times(slab.secant).minus(highest);
            Real exempt = slab.cosine.above(ONLY_ONE).choose(highest.constant(1), highest.constant(-1));
            least = least.min(overTop.max(exempt)).min(slab.thickness.minus(slab.gamma.plus(slab.spread())));
        }
        return least;
    }

    /** Whether some of the cell is under its upper plane. */
    Condition reachesCell() {
        return gamma.plus(spread()).above(-Line.LEAST_SLOPE);
    }

    /** Whether its upper plane passes through the cell. */
    Condition cutsCell() {
        return gamma.abs().below(spread().plus(Line.LEAST_SLOPE));
    }

    /** For a cell that is wholly under its upper plane, or wholly over it. */
    Overlap uncut() {
        Real share = gamma.above(0).choose(gamma.constant(1), 0);
        Real third = share.over(gamma.max(Line.LEAST_SLOPE).times(3));
        Real zero = gamma.constant(0);
        return new Overlap(
                share,
                gamma.max(0).times(secant),
                new Overlap.Place(alpha.times(third), beta.times(third)),
                new Overlap.Place(zero, zero),
                share);
    }

    /** Fourier–Motzkin elimination: α′ depth − α depth′ is free of u, and the two thicknesses bound it. */
    @Override
    Span window(List<Slab> slabs) {
        Span window = Span.whole(gamma);
        for (Slab other : slabs) {
            Span own = Span.between(gamma.constant(0), thickness.times(other.tiltedAlpha()));
            Span others = Span.between(gamma.constant(0), other.thickness.times(tiltedAlpha()));
            window = window.and(atMiddle()
                    .times(other.tiltedAlpha())
                    .minus(other.atMiddle().times(tiltedAlpha()))
                    .tilted(LEAST_AREA)
                    .within(own.from().minus(others.to()), own.to().minus(others.from())));
        }
        return window;
    }

    @Override
    Line height(Real v, Span chord) {
        return new Line(atMiddle().at(v), alpha).times(secant);
    }

    @Override
    Real depthAt(Real u, Real v) {
        Real depth = atMiddle().at(v).plus(alpha.times(u));
        return depth.min(thickness.minus(depth));
    }

    @Override
    Real highestAtMost(Real most) {
        return highest().min(most);
    }

    @Override
    public Condition isWithin(Real distance) {
        Real spare = spread().plus(distance);
        return gamma.plus(spare).above(0).and(gamma.minus(spare).below(thickness));
    }

    /** Both ends move along u at one rate, so all but that is the same for every scanline. */
    @Override
    Span chordAt(Real v) {
        Line across = new Line(gamma, alpha).tilted(Line.LEAST_SLOPE);
        Span middle = across.within(gamma.constant(0), thickness);
        Real shift = new Line(beta, across.slope()).root().times(v);
        return new Span(middle.from().plus(shift), middle.to().plus(shift));
    }

    /** The part of any line that is within it. */
    Span chordOn(Ray ray) {
        Real value = atMiddle().at(ray.v()).plus(alpha.times(ray.u()));
        return new Line(value, alpha.times(ray.du()).plus(beta.times(ray.dv())))
                .tilted(Line.LEAST_SLOPE)
                .within(gamma.constant(0), thickness);
    }

    /** The lines in which its two planes cut the cell's. One that is far from the cell is brought nearer. */
    List<Ray> borders() {
        Real inverse = new Vec3(tiltedAlpha(), beta, beta.constant(0)).length().inverse();
        Real du = tiltedAlpha().times(inverse);
        Real dv = beta.times(inverse);
        return List.of(gamma.negated(), thickness.minus(gamma)).stream()
                .map(rise -> rise.times(inverse).max(-2).min(2))
                .map(distance -> new Ray(du.times(distance), dv.times(distance), dv.negated(), du))
                .toList();
    }

    /** The longest column over the cell. */
    private Real highest() {
        return gamma.plus(spread()).times(secant);
    }

    /** How far the depth at the cell's corners is from γ, at most. */
    private Real spread() {
        return alpha.abs().plus(beta.abs());
    }

    private Line atMiddle() {
        return new Line(gamma, beta);
    }

    private Real tiltedAlpha() {
        return new Line(gamma, alpha).tilted(Line.LEAST_SLOPE).slope();
    }
}
