package org.hydrosoft.kernels.device;

import static java.util.Objects.requireNonNull;
import static org.hydrosoft.kernels.code.Expression.Given.MEMORY;
import static org.hydrosoft.kernels.code.Expression.Words.HEADER;
import static org.hydrosoft.kernels.code.Expression.literal;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.hydrosoft.kernels.code.Block;
import org.hydrosoft.kernels.code.Expression;
import org.hydrosoft.kernels.code.Expression.Operator;
import org.hydrosoft.kernels.code.Expression.Variable;
import org.hydrosoft.kernels.graph.Address;
import org.hydrosoft.kernels.graph.Node;
import org.hydrosoft.kernels.graph.Op;
import org.hydrosoft.kernels.graph.Space;
import org.hydrosoft.kernels.graph.Stage;
import org.hydrosoft.kernels.lowered.LoweredStage;
import org.hydrosoft.kernels.lowered.Splitter;
import org.hydrosoft.kernels.lowered.Step;
import org.hydrosoft.kernels.physics.shape.Feature;
import org.hydrosoft.kernels.physics.shape.Query;
import org.hydrosoft.kernels.search.FeatureSearch;
import org.jspecify.annotations.Nullable;

/** Turns a lowered stage's steps into statements. A number is loaded when it is first needed. */
final class StepWriter {
    /** TornadoVM inlines no method that does many more loads or stores. */
    private static final int MOST_MOVES_IN_PIECE = 32;

    /** Where some steps find their operands and leave their results, if not in the records. */
    interface Operands {
        Operands RECORDS = _ -> null;

        /** Null for a node that is computed, or loaded from a record. */
        @Nullable
        Expression read(Node node);

        /** An int from 0 to below {@link DeviceSlots#MOST_POINTS} that a compiler cannot foresee, and that changes with the point. */
        default Expression unforeseen() {
            return Places.CALL;
        }

        /**
         * Says which numbers are to be read again in the next few steps, so that they need no register in between.
         *
         * @param zero as far as a compiler can tell, it is another number each time
         */
        default Predicate<Node> beginPiece(Block out, Expression zero) {
            return _ -> false;
        }

        /** False for a slot of a record. */
        default boolean store(Block out, Address target, Expression value) {
            return false;
        }
    }

    private final String prefix;
    private final Places places;
    private final Map<Node, Expression> values = new HashMap<>();

    private final Map<Node, Integer> timesRead = new HashMap<>();
    private Operands operands = Operands.RECORDS;
    private @Nullable Expression kept;
    private int pieces;

    /** What each node was last computed from. */
    private final Map<Node, List<Expression>> lastInputs = new HashMap<>();

    /** As far as a compiler can tell, it is another number in each piece. */
    private Expression one = literal(1f);

    /** The prefix starts the names of the stage's variables. */
    StepWriter(String prefix, Places places) {
        this.prefix = prefix;
        this.places = places;
    }

    /** From now on. */
    StepWriter with(Operands others) {
        operands = others;
        return this;
    }

    /** Says which variable holds a running total. */
    void give(Node node, Variable value) {
        values.put(node, value);
    }

    /** Loads numbers now, so that a loop need not. */
    void load(Block out, List<Node> nodes) {
        inPieces(out, nodes, (inner, node) -> valueOf(node, inner));
    }

    /** Does what a filter's tests have in common, and returns a writer of one test of a row of its table. */
    BiFunction<Block, Expression, Expression> tester(Block out, LoweredStage filter) {
        write(out, filter.before());
        load(out, LoweredStage.invariantsOf(filter.loop()));
        Expression table = out.let("table", MEMORY.plus(places.word(Word.COLUMNS)));
        return (each, number) -> {
            Expression row =
                    each.let("columns", table.plus(number.times(filter.columns().size())));
            Operands others = operands;
            with(node -> node.variesByTrajectory()
                    ? others.read(node)
                    : row.at(filter.columns().indexOf(node)));
            write(each, filter.loop());
            return requireNonNull(kept);
        };
    }

    void write(Block out, List<Step> steps) {
        for (List<Step> method : Splitter.LONGEST.split(steps)) {
            out.piece(inner -> {
                Expression zero = operands.unforeseen().plus(pieces++).over(2 * DeviceSlots.MOST_POINTS);
                one = zero.plus(1).toFloat();
                values.keySet().removeIf(operands.beginPiece(inner, zero));
                method.forEach(step -> write(inner, step));
            });
        }
    }

    static <T> void inPieces(Block out, List<T> items, BiConsumer<Block, T> write) {
        for (int from = 0; from < items.size(); from += MOST_MOVES_IN_PIECE) {
            List<T> some = items.subList(from, Math.min(items.size(), from + MOST_MOVES_IN_PIECE));
            out.piece(inner -> some.forEach(item -> write.accept(inner, item)));
        }
    }

    private void write(Block out, Step step) {
        Node node = step.node();
        Address target = step.target();
        if (step.isKeep()) {
            kept = conditionOf(node, out);
        } else if (target != null) {
            Expression value = valueOf(node, out);
            if (target.space() == Space.SCRATCH) {
                out.store(places.written(Word.SCRATCH, target.slot()), value);
            } else if (!operands.store(out, target, value)) {
                out.store(places.written(target), value);
            }
        } else if (step.isSum()) {
            Variable total = (Variable) valueOf(node.operand(1), out);
            out.set(total, valueOf(node.operand(2).computed(), out));
        } else {
            values.remove(node);
            valueOf(node, out);
        }
    }

    private Expression valueOf(Node node, Block out) {
        if (node.op() == Op.CONSTANT) {
            return literal((float) node.value());
        }
        Expression value = values.get(node);
        if (value == null) {
            Expression read = node.op().isCondition() ? null : operands.read(node);
            value = read instanceof Variable ? read : out.let(nameOf(node), read == null ? compute(node, out) : read);
            values.put(node, value);
        }
        return value;
    }

    private String nameOf(Node node) {
        int again = timesRead.merge(node, 1, Integer::sum) - 1;
        return prefix + node.id() + (again == 0 ? "" : "_" + again);
    }

    /** A condition that was settled while tracing is a constant number. */
    private Expression conditionOf(Node node, Block out) {
        return node.op() == Op.CONSTANT ? literal(node.value() != 0) : valueOf(node, out);
    }

    private Expression compute(Node node, Block out) {
        List<Expression> inputs = new ArrayList<>();
        for (Node operand : Stage.needsOf(node)) {
            boolean condition = node.op() == Op.AND || (node.op() == Op.SELECT && inputs.isEmpty());
            inputs.add(condition ? conditionOf(operand, out) : valueOf(operand, out));
        }
        if (inputs.equals(lastInputs.put(node, List.copyOf(inputs)))) {
            disguise(inputs);
        }
        return switch (node.op()) {
            case LOAD -> places.read(node.address());
            case COPY -> inputs.getFirst();
            case GATHER -> {
                int corner = (int) node.operand(3).value();
                Expression index = inputs.getFirst();
                List<Expression> strides = List.of(literal(1f), inputs.get(1), inputs.get(2));
                for (int axis = 0; axis < 3; axis++) {
                    index = (corner >> axis & 1) == 0 ? index : index.plus(strides.get(axis));
                }
                yield sample(index);
            }
            case NEAREST ->
                FeatureSearch.write(out, prefix + node.id() + "_search", grid(), inputs.subList(0, 4), Query.of((int)
                        node.operand(4).value()));
            case RECORD ->
                grid().at(inputs.getFirst().toInt().times(Feature.RECORD).plus((int)
                        node.operand(1).value()));
            case ADD, SUBTRACT, MULTIPLY, DIVIDE, NEGATE, FMA, SQRT, ROUND, POWER_OF_TWO, LESS, AND, SELECT ->
                new Expression.Apply(Operator.valueOf(node.op().name()), List.copyOf(inputs));
            case CONSTANT, WITH_SLOPE, BRANCH, RUNNING_TOTAL, SUM ->
                throw new IllegalArgumentException(node.op() + " is not computed from its operands");
        };
    }

    /** A compiler that knew a value again would keep it from the first time. */
    private void disguise(List<Expression> inputs) {
        IntStream.range(0, inputs.size())
                .filter(i -> inputs.get(i) instanceof Variable input && input.type() == Expression.Type.FLOAT)
                .findFirst()
                .ifPresent(i -> inputs.set(i, inputs.get(i).times(one)));
    }

    private Expression grid() {
        return MEMORY.plus(places.word(Word.GRID));
    }

    /** The index of a failed trajectory can be anything, so it is clamped. */
    private Expression sample(Expression index) {
        return grid().at(index.apply(
                Operator.TO_INDEX, HEADER.at(Header.LAST_SAMPLE).minus(places.word(Word.GRID))));
    }
}
