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

    private static final int MOST_OPERANDS = 3;

    private final Node[] steps;

    /** The numbers of each step's operands, since the host asks for millions of steps before Java has compiled much. */
    private final int[] operands;

    private final double[] values;

    public Interpreter(List<Node> outputs) {
        List<Node> nodes = Stage.reachable(outputs, Stage::inputsOf);
        values = new double[nodes.isEmpty() ? 0 : nodes.getLast().id() + 1];
        nodes.forEach(node -> values[node.id()] = node.value());
        steps = nodes.stream().filter(node -> node.op() != Op.CONSTANT).toArray(Node[]::new);
        operands = new int[MOST_OPERANDS * steps.length];
        for (int at = 0; at < operands.length; at++) {
            List<Node> ofStep = steps[at / MOST_OPERANDS].operands();
            operands[at] = at % MOST_OPERANDS < ofStep.size()
                    ? ofStep.get(at % MOST_OPERANDS).id()
                    : 0;
        }
    }

    public void evaluate(ToDoubleFunction<Address> memory, @Nullable Table table) {
        int at = 0;
        for (Node node : steps) {
            values[node.id()] = switch (node.op()) {
                case LOAD -> memory.applyAsDouble(node.address());
                case GATHER, NEAREST, RECORD -> read(node, Objects.requireNonNull(table));
                default -> apply(node.op(), values[operands[at]], values[operands[at + 1]], values[operands[at + 2]]);
            };
            at += MOST_OPERANDS;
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

    /** Conditions are 1 or 0. Operands that it does not take may be anything. */
    static double apply(Op op, double a, double b, double c) {
        return switch (op) {
            case ADD -> a + b;
            case SUBTRACT -> a - b;
            case MULTIPLY, AND -> a * b;
            case DIVIDE -> a / b;
            case NEGATE -> -a;
            case FMA -> a * b + c;
            case SQRT -> Math.sqrt(a);
            case ROUND -> Math.rint(a);
            case POWER_OF_TWO -> Math.scalb(1.0, (int) a);
            case LESS -> a < b ? 1 : 0;
            case SELECT -> a != 0 ? b : c;
            case COPY, WITH_SLOPE, BRANCH -> a;
            case CONSTANT, LOAD, GATHER, NEAREST, RECORD, RUNNING_TOTAL, SUM ->
                throw new IllegalArgumentException(op + " is not a function of its operands");
        };
    }
}
