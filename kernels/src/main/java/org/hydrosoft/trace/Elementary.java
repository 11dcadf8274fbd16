package org.hydrosoft.trace;

import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Elementary functions from arithmetic and choices alone, so that every backend rounds them alike and their derivatives
 * follow. Each brings its argument into a short range, and sums a series there.
 */
final class Elementary {
    private static final double SMALLEST = 1e-30;
    private static final int MOST_DOUBLINGS = 64;
    private static final int MOST_TURNS = 1 << 16;
    private static final int TERMS = 8;

    private Elementary() {}

    /** log m = 2 atanh((m − 1) / (m + 1)), for m between a half and two. */
    static Real log(Real x) {
        Real m = x.max(SMALLEST);
        Real doublings = x.constant(0);
        for (int k = MOST_DOUBLINGS; k >= 1; k /= 2) {
            double power = Math.scalb(1.0, k);
            Condition large = m.above(power);
            Condition small = m.below(1 / power);
            doublings = doublings.plus(large.choose(x.constant(k), small.choose(x.constant(-k), 0)));
            m = m.times(large.choose(x.constant(1 / power), small.choose(x.constant(power), 1)));
        }
        return odd(m.minus(1).over(m.plus(1)), n -> 2.0 / n).plus(doublings.times(Math.log(2)));
    }

    static Real sin(Real x) {
        Real angle = wrapped(x.abs());
        Real folded = angle.above(Math.PI / 2)
                .choose(
                        angle.negated().plus(Math.PI),
                        angle.below(-Math.PI / 2).choose(angle.negated().minus(Math.PI), angle));
        return signedAs(x, nearSine(folded));
    }

    static Real cos(Real x) {
        return nearSine(wrapped(x.abs()).abs().negated().plus(Math.PI / 2));
    }

    /** atan t = π/4 + atan((t − 1) / (t + 1)) brings the ratio of the shorter side to the longer under tan π/8. */
    static Real atan2(Real y, Real x) {
        Condition steep = y.abs().above(x.abs());
        Real ratio = steep.choose(x, y).abs().over(steep.choose(y, x).abs().max(Math.sqrt(SMALLEST)));
        Condition wide = ratio.above(Math.tan(Math.PI / 8));
        Real octant = odd(wide.choose(ratio.minus(1).over(ratio.plus(1)), ratio), n -> alternating(n) / n)
                .plus(wide.choose(x.constant(Math.PI / 4), 0));
        Real quadrant = steep.choose(octant.negated().plus(Math.PI / 2), octant);
        return signedAs(y, x.below(0).choose(quadrant.negated().plus(Math.PI), quadrant));
    }

    /** A positive angle less whole turns, between −π and π. */
    private static Real wrapped(Real angle) {
        Real rest = angle.min(2 * Math.TAU * MOST_TURNS);
        for (int turns = MOST_TURNS; turns >= 1; turns /= 2) {
            rest = rest.above(Math.TAU * turns).choose(rest.minus(Math.TAU * turns), rest);
        }
        return rest.above(Math.PI).choose(rest.minus(Math.TAU), rest);
    }

    private static Real nearSine(Real angle) {
        return odd(
                angle,
                n -> alternating(n)
                        / IntStream.rangeClosed(1, n).asDoubleStream().reduce(1, (a, b) -> a * b));
    }

    private static double alternating(int power) {
        return power % 4 == 1 ? 1 : -1;
    }

    /** The sum of the first odd powers, with a coefficient for each power. */
    private static Real odd(Real x, IntToDoubleFunction coefficient) {
        Real sum = x.constant(0);
        for (int power = 2 * TERMS - 1; power >= 1; power -= 2) {
            sum = sum.times(x.squared()).plus(coefficient.applyAsDouble(power));
        }
        return sum.times(x);
    }

    private static Real signedAs(Real sign, Real value) {
        return sign.below(0).choose(value.negated(), value);
    }
}
