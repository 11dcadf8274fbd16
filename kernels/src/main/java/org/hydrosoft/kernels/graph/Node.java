package org.hydrosoft.kernels.graph;

import java.util.List;
import java.util.Objects;
import org.hydrosoft.trace.Condition;
import org.hydrosoft.trace.Real;
import org.jspecify.annotations.Nullable;

/** A value in a graph. Equal expressions are one node, so nodes compare by identity. */
public final class Node implements Real, Condition {
    static final int TRAJECTORY = 1;
    static final int POINT = 2;
    static final int AFTER_SWEEP = 4;

    final Graph graph;
    final int dependence;
    private final int id;
    private final Op op;
    private final List<Node> operands;
    private final double value;
    private final @Nullable Address address;

    Node(Graph graph, int id, Op op, List<Node> operands, double value, @Nullable Address address) {
        this.graph = graph;
        this.id = id;
        this.op = op;
        this.operands = operands;
        this.value = value;
        this.address = address;
        int inherited = 0;
        for (Node operand : operands) {
            inherited |= operand.dependence;
        }
        dependence = switch (op) {
            case LOAD ->
                address().space() == Space.ROW
                        ? POINT
                        : address().space().isPerPoint() ? POINT | TRAJECTORY : TRAJECTORY;
            case RUNNING_TOTAL -> POINT | TRAJECTORY;
            case SUM -> TRAJECTORY | AFTER_SWEEP;
            case GATHER, NEAREST, RECORD -> inherited | TRAJECTORY;
            default -> inherited;
        };
    }

    /** The order of creation, which is a valid order of evaluation. */
    public int id() {
        return id;
    }

    public Op op() {
        return op;
    }

    public List<Node> operands() {
        return operands;
    }

    public Node operand(int index) {
        return operands.get(index);
    }

    /** The number of a constant. */
    public double value() {
        return value;
    }

    /** What a load reads. */
    public Address address() {
        return Objects.requireNonNull(address);
    }

    /** The node that does the computing, behind any stated derivative or branch. */
    public Node computed() {
        return op == Op.WITH_SLOPE || op == Op.BRANCH ? operand(0).computed() : this;
    }

    public boolean variesByPoint() {
        return (dependence & POINT) != 0;
    }

    public boolean variesByTrajectory() {
        return (dependence & TRAJECTORY) != 0;
    }

    /** Whether this depends on a sum, and so is known only when the sweep is over. */
    public boolean followsSweep() {
        return (dependence & AFTER_SWEEP) != 0;
    }

    /** Far quicker than an identity's hash, and the same in every run. */
    @Override
    public int hashCode() {
        return id;
    }

    @Override
    @SuppressWarnings("ReferenceEquality") // Equal expressions are one node.
    public boolean equals(@Nullable Object other) {
        return this == other;
    }

    public boolean is(double constant) {
        return op == Op.CONSTANT && value == constant;
    }

    @Override
    public Node constant(double number) {
        return graph.constant(number);
    }

    @Override
    public Node plus(Real other) {
        return graph.add(this, graph.own(other));
    }

    @Override
    public Node minus(Real other) {
        return graph.subtract(this, graph.own(other));
    }

    @Override
    public Node times(Real other) {
        return graph.multiply(this, graph.own(other));
    }

    @Override
    public Node over(Real other) {
        return graph.divide(this, graph.own(other));
    }

    @Override
    public Node negated() {
        return graph.negate(this);
    }

    @Override
    public Node sqrt() {
        return graph.apply(Op.SQRT, this);
    }

    @Override
    public Real exp() {
        return Functions.exp(this);
    }

    @Override
    public Condition below(Real other) {
        return graph.apply(Op.LESS, this, graph.own(other));
    }

    @Override
    public Condition and(Condition other) {
        return graph.apply(Op.AND, this, graph.own(other));
    }

    @Override
    public Node choose(Real whenTrue, Real whenFalse) {
        return graph.select(this, graph.own(whenTrue), graph.own(whenFalse));
    }
}
