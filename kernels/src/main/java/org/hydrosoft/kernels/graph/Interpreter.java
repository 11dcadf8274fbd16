package org.hydrosoft.kernels.graph;

import java.util.List;
import java.util.Objects;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/** Evaluates nodes in double precision, for tables and for questions too small to compile. Not thread-safe. */
public final class Interpreter {
    /** A solid's table. */
    public interface Table {
        double entry(long index);

        /** See {@link Op#NEAREST}. */
        double nearest(double x, double y, double z, double limit, int query);
    }

    private final List<Node> nodes;
    private final double[] values;

    public Interpreter(List<Node> outputs) {
        nodes = Stage.reachable(outputs, Stage::inputsOf);
        values = new double[nodes.isEmpty() ? 0 : nodes.getLast().id() + 1];
    }

    public void evaluate(ToDoubleFunction<Address> memory, @Nullable Table table) {
        for (Node node : nodes) {
            values[node.id()] = switch (node.op()) {
                case CONSTANT -> node.value();
                case LOAD -> memory.applyAsDouble(node.address());
                case GATHER, NEAREST, RECORD -> read(node, Objects.requireNonNull(table));
                default -> apply(node.op(), i -> valueOf(node.operand(i)));
            };
        }
    }

    public double valueOf(Node node) {
        return values[node.id()];
    }

    private double read(Node node, Table table) {
        IntToDoubleFunction operand = i -> valueOf(node.operand(i));
        return switch (node.op()) {
            case GATHER -> table.entry((long) sampleOf(node));
            case RECORD -> table.entry((long) (8 * operand.applyAsDouble(0) + operand.applyAsDouble(1)));
            default ->
                table.nearest(
                        operand.applyAsDouble(0),
                        operand.applyAsDouble(1),
                        operand.applyAsDouble(2),
                        operand.applyAsDouble(3),
                        (int) operand.applyAsDouble(4));
        };
    }

    private double sampleOf(Node gather) {
        int corner = (int) gather.operand(3).value();
        return valueOf(gather.operand(0))
                + (corner & 1)
                + (corner >> 1 & 1) * valueOf(gather.operand(1))
                + (corner >> 2) * valueOf(gather.operand(2));
    }

    /** Conditions are 1 or 0. */
    static double apply(Op op, IntToDoubleFunction operand) {
        double a = operand.applyAsDouble(0);
        return switch (op) {
            case ADD -> a + operand.applyAsDouble(1);
            case SUBTRACT -> a - operand.applyAsDouble(1);
            case MULTIPLY, AND -> a * operand.applyAsDouble(1);
            case DIVIDE -> a / operand.applyAsDouble(1);
            case NEGATE -> -a;
            case FMA -> a * operand.applyAsDouble(1) + operand.applyAsDouble(2);
            case SQRT -> Math.sqrt(a);
            case ROUND -> Math.rint(a);
            case POWER_OF_TWO -> Math.scalb(1.0, (int) a);
            case LESS -> a < operand.applyAsDouble(1) ? 1 : 0;
            case SELECT -> operand.applyAsDouble(a != 0 ? 1 : 2);
            case COPY, WITH_SLOPE, BRANCH -> a;
            case CONSTANT, LOAD, GATHER, NEAREST, RECORD, RUNNING_TOTAL, SUM ->
                throw new IllegalArgumentException(op + " is not a function of its operands");
        };
    }
}
