package org.hydrosoft.kernels.device;

import static java.util.Objects.requireNonNull;
import static org.hydrosoft.kernels.code.Expression.Given.MEMORY;
import static org.hydrosoft.kernels.code.Expression.Words.HEADER;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import org.hydrosoft.kernels.code.Block;
import org.hydrosoft.kernels.code.Expression;
import org.hydrosoft.kernels.code.Expression.Element;
import org.hydrosoft.kernels.code.Expression.Operator;
import org.hydrosoft.kernels.code.Expression.Variable;
import org.hydrosoft.kernels.code.Statement;
import org.hydrosoft.kernels.graph.Address;
import org.hydrosoft.kernels.graph.Node;
import org.hydrosoft.kernels.graph.Op;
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
    private final LoweredStage stage;
    private final String prefix;
    private final Function<Address, Element> places;
    private final Map<Node, Expression> values = new HashMap<>();
    private @Nullable Expression row;
    private @Nullable Expression kept;

    /** The prefix starts the names of the stage's variables. */
    StepWriter(LoweredStage stage, String prefix, Function<Address, Element> places) {
        this.stage = stage;
        this.prefix = prefix;
        this.places = places;
    }

    /** Says how a sum, or its running total, is had. */
    void give(Node node, Expression value) {
        values.put(node, value);
    }

    /** Does all that the loop's steps need and that is the same for every row. */
    void beforeLoop(Block out) {
        write(out, stage.before());
        List<Node> loads = stage.loop().stream()
                .flatMap(step -> step.reads().stream())
                .filter(node -> node.op() == Op.LOAD && !node.variesByPoint())
                .toList();
        piece(out, inner -> loads.forEach(load -> valueOf(load, inner)));
    }

    /** Does the loop's steps for one row of a table. */
    void forRow(Block out, Expression table, Expression number) {
        row = out.let(prefix + "_row", table.plus(number.times(stage.columns().size())));
        write(out, stage.loop());
    }

    /** After a filter's steps, whether it keeps the row. */
    Expression kept() {
        return requireNonNull(kept);
    }

    void write(Block out, List<Step> steps) {
        for (List<Step> method : Splitter.LONGEST.split(steps)) {
            piece(out, inner -> method.forEach(step -> write(inner, step)));
        }
    }

    private void write(Block out, Step step) {
        Node node = step.node();
        Address target = step.target();
        if (step.isKeep()) {
            kept = conditionOf(node, out);
        } else if (target != null) {
            out.store(places.apply(target), valueOf(node, out));
        } else if (step.isSum()) {
            Variable total = (Variable) valueOf(node.operand(1), out);
            out.set(total, valueOf(node.operand(2).computed(), out));
        } else {
            valueOf(node, out);
        }
    }

    private Expression valueOf(Node node, Block out) {
        if (node.op() == Op.CONSTANT) {
            return Expression.literal((float) node.value());
        }
        Expression value = values.get(node);
        if (value == null) {
            value = out.let(prefix + node.id(), compute(node, out));
            values.put(node, value);
        }
        return value;
    }

    /** A condition that was settled while tracing is a constant number. */
    private Expression conditionOf(Node node, Block out) {
        return node.op() == Op.CONSTANT ? Expression.literal(node.value() != 0) : valueOf(node, out);
    }

    private Expression compute(Node node, Block out) {
        if (!node.variesByTrajectory() && !node.op().isCondition()) {
            return requireNonNull(row).at(stage.columns().indexOf(node));
        }
        List<Expression> operands = new ArrayList<>();
        for (Node operand : Stage.needsOf(node)) {
            boolean condition = node.op() == Op.AND || (node.op() == Op.SELECT && operands.isEmpty());
            operands.add(condition ? conditionOf(operand, out) : valueOf(operand, out));
        }
        return switch (node.op()) {
            case LOAD -> places.apply(node.address());
            case COPY -> operands.getFirst();
            case GATHER -> {
                int corner = (int) node.operand(3).value();
                Expression index = operands.getFirst();
                List<Expression> strides = List.of(Expression.literal(1f), operands.get(1), operands.get(2));
                for (int axis = 0; axis < 3; axis++) {
                    index = (corner >> axis & 1) == 0 ? index : index.plus(strides.get(axis));
                }
                yield sample(index);
            }
            case NEAREST ->
                FeatureSearch.write(
                        out,
                        prefix + node.id() + "_",
                        MEMORY.plus(Places.word(Call.GRID)),
                        operands.subList(0, 4),
                        Query.of((int) node.operand(4).value()));
            case RECORD ->
                MEMORY.plus(Places.word(Call.GRID))
                        .at(operands.getFirst().toInt().times(Feature.RECORD).plus((int)
                                node.operand(1).value()));
            case ADD, SUBTRACT, MULTIPLY, DIVIDE, NEGATE, FMA, SQRT, ROUND, POWER_OF_TWO, LESS, AND, SELECT ->
                new Expression.Apply(Operator.valueOf(node.op().name()), List.copyOf(operands));
            case CONSTANT, WITH_SLOPE, BRANCH, RUNNING_TOTAL, SUM ->
                throw new IllegalArgumentException(node.op() + " is not computed from its operands");
        };
    }

    /** The index of a failed trajectory can be anything, so it is clamped. */
    private static Expression sample(Expression index) {
        Expression grid = Places.word(Call.GRID);
        Expression last = HEADER.at(Header.LAST_SAMPLE).apply(Operator.SUBTRACT, grid);
        return MEMORY.plus(grid).at(index.apply(Operator.TO_INDEX, last));
    }

    private static void piece(Block out, Consumer<Block> writer) {
        List<Statement> body = Block.of(writer);
        if (!body.isEmpty()) {
            out.add(new Statement.Piece(body));
        }
    }
}
