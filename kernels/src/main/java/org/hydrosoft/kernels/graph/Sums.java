package org.hydrosoft.kernels.graph;

import static org.hydrosoft.kernels.graph.Functions.node;

import java.util.ArrayList;
import java.util.List;
import org.hydrosoft.trace.Real;
import org.jspecify.annotations.Nullable;

/** Sums over the points of a sweep. A point with no force must add exactly zero: it may or may not be visited. */
public final class Sums {
    /** A product of a factor that is the same for all points and one that is the same for all trajectories. */
    private record Term(Node ofTrajectory, Node ofPoint) {}

    private Sums() {}

    public static Real of(Real term) {
        return node(term).graph.sum(node(term));
    }

    /**
     * Σ weight · a · b. Where a and b are polynomials in values of the trajectory and values of the point, the
     * former leave the sum and the latter become table columns: a plane's 21 stiffness entries take ten moments.
     */
    public static Real of(Real weight, Real a, Real b) {
        if (node(weight).op() == Op.NEGATE) {
            return of(weight.negated(), a, b).negated();
        }
        List<Term> terms = product(expand(node(a)), expand(node(b)));
        if (terms == null) {
            return of(weight.times(a).times(b));
        }
        Real total = weight.constant(0);
        for (Term term : terms) {
            total = total.plus(term.ofTrajectory().times(of(weight.times(term.ofPoint()))));
        }
        return total;
    }

    private static @Nullable List<Term> expand(Node x) {
        Node one = x.constant(1);
        if (x.op() == Op.NEGATE) {
            return negated(expand(x.operand(0)), one);
        }
        if (!x.variesByPoint()) {
            return List.of(new Term(x, one));
        }
        if (!x.variesByTrajectory() && x.op() != Op.MULTIPLY) {
            return List.of(new Term(one, x));
        }
        return switch (x.op()) {
            case ADD -> joined(expand(x.operand(0)), expand(x.operand(1)));
            case SUBTRACT -> joined(expand(x.operand(0)), negated(expand(x.operand(1)), one));
            case MULTIPLY -> product(expand(x.operand(0)), expand(x.operand(1)));
            case FMA -> joined(product(expand(x.operand(0)), expand(x.operand(1))), expand(x.operand(2)));
            default -> null;
        };
    }

    private static @Nullable List<Term> negated(@Nullable List<Term> terms, Node one) {
        return product(terms, List.of(new Term(one.negated(), one)));
    }

    private static @Nullable List<Term> joined(@Nullable List<Term> left, @Nullable List<Term> right) {
        if (left == null || right == null) {
            return null;
        }
        List<Term> terms = new ArrayList<>(left);
        terms.addAll(right);
        return terms;
    }

    private static @Nullable List<Term> product(@Nullable List<Term> left, @Nullable List<Term> right) {
        if (left == null || right == null) {
            return null;
        }
        List<Term> terms = new ArrayList<>();
        for (Term a : left) {
            for (Term b : right) {
                terms.add(new Term(
                        a.ofTrajectory().times(b.ofTrajectory()), a.ofPoint().times(b.ofPoint())));
            }
        }
        return terms;
    }
}
