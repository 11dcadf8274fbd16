package org.hydrosoft.kernels.graph;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hydrosoft.trace.Condition;
import org.hydrosoft.trace.Real;
import org.hydrosoft.trace.Vec3;

/**
 * Functions built from the primitive operations. They call no library routine, so they round alike in the
 * interpreter, in compiled code and at every vector width.
 */
public final class Functions {
    private static final double LN2 = Math.log(2);
    /** The leading bits of ln 2, whose product with a small integer is exact. */
    private static final double LN2_HIGH = 0.693359375;

    private Functions() {}

    static Real exp(Node power) {
        return expInRange(power.graph.own(power.max(-80).min(80)));
    }

    /** Three functions of one argument that share an exponential. Its power stops at ±30. */
    public record Logistic(Real sigmoid, Real softplus, Real exp) {}

    public static Logistic logistic(Real z) {
        Real small = expInRange(node(z.abs().min(30).negated()));
        Real upper = small.plus(1).inverse();
        Real lower = small.times(upper);
        Real sigmoid = withSlope(z.below(0).choose(lower, upper), z, lower.times(upper));
        // log(1 + e) = 2 atanh(e / (2 + e)), whose argument is at most a third.
        Real ratio = small.over(small.plus(2));
        Real series = polynomial(ratio.squared(), 2, 2.0 / 3, 2.0 / 5, 2.0 / 7, 2.0 / 9, 2.0 / 11, 2.0 / 13);
        Real softplus = withSlope(z.max(0).plus(ratio.times(series)), z, sigmoid);
        return new Logistic(sigmoid, softplus, z.below(0).choose(small, small.inverse()));
    }

    /** The polynomial with these coefficients, lowest power first. */
    public static Real polynomial(Real x, double... coefficients) {
        Real sum = x.constant(coefficients[coefficients.length - 1]);
        for (int i = coefficients.length - 2; i >= 0; i--) {
            sum = sum.times(x).plus(coefficients[i]);
        }
        return sum;
    }

    /** −1 for a negative number, and else 1. */
    public static Real sign(Real x) {
        return x.below(0).choose(x.constant(-1), 1);
    }

    public static Real round(Real x) {
        return x instanceof Plain(double value)
                ? new Plain(Math.rint(value))
                : node(x).graph.apply(Op.ROUND, node(x));
    }

    /** The eight samples at the corners of a cell of the current solid's distance grid, with x varying fastest. */
    public static List<Real> gridCell(Real index, Real row, Real layer) {
        return IntStream.range(0, 8)
                .<Real>mapToObj(corner -> node(index)
                        .graph
                        .apply(Op.GATHER, node(index), node(row), node(layer), node(index.constant(corner))))
                .toList();
    }

    /** See {@link Op#NEAREST}. */
    public static Real nearestFeature(Vec3 x, Real limit, int query) {
        Graph graph = node(limit).graph;
        // Behind any stated derivative, so that one point is searched for once.
        Node[] operands = Stream.of(x.x(), x.y(), x.z(), limit, graph.constant(query))
                .map(operand -> node(operand).computed())
                .toArray(Node[]::new);
        return graph.apply(Op.NEAREST, operands);
    }

    /** The eight entries of a feature's record. */
    public static List<Real> record(Real number) {
        return IntStream.range(0, 8)
                .<Real>mapToObj(
                        entry -> node(number).graph.apply(Op.RECORD, node(number), node(number.constant(entry))))
                .toList();
    }

    /** k a b, with a b first where that need not be computed for each point of each trajectory. */
    public static Real product(Real k, Real a, Real b) {
        Node both = node(a.times(b));
        return both.variesByPoint() && both.variesByTrajectory() ? k.times(a).times(b) : k.times(both);
    }

    /** The same vector in nodes of its own, which no rewrite looks into. */
    public static Vec3 sealed(Vec3 v) {
        return new Vec3(sealed(v.x()), sealed(v.y()), sealed(v.z()));
    }

    /** One value, with the derivative of another. */
    public static Real changingAs(Real value, Real other) {
        return withSlope(value, other, value.constant(1));
    }

    /** The same vector, with no derivative. */
    public static Vec3 still(Vec3 v) {
        Real zero = v.x().constant(0);
        return new Vec3(changingAs(v.x(), zero), changingAs(v.y(), zero), changingAs(v.z(), zero));
    }

    /** The same condition, for a choice whose true case is long and is needed at only some of a sweep's points. */
    public static Condition branch(Condition condition) {
        return condition instanceof Node node ? node.graph.apply(Op.BRANCH, node) : condition;
    }

    private static Real sealed(Real x) {
        return node(x).op() == Op.WITH_SLOPE ? x : withSlope(x, x, x.constant(1));
    }

    private static Real withSlope(Real value, Real argument, Real slope) {
        return node(value).graph.apply(Op.WITH_SLOPE, node(value), node(argument), node(slope));
    }

    private static Real expInRange(Node x) {
        Real twos = round(x.times(1 / LN2));
        Real rest = x.plus(twos.times(-LN2_HIGH)).plus(twos.times(LN2_HIGH - LN2));
        Real series = polynomial(rest, 1, 1, 1.0 / 2, 1.0 / 6, 1.0 / 24, 1.0 / 120, 1.0 / 720);
        Real value = series.times(x.graph.apply(Op.POWER_OF_TWO, node(twos)));
        return x.graph.apply(Op.WITH_SLOPE, node(value), x);
    }

    static Node node(Real traced) {
        return (Node) traced;
    }
}
