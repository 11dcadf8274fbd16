package org.hydrosoft.kernels.device;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.hydrosoft.kernels.graph.Address;
import org.hydrosoft.kernels.graph.Node;
import org.hydrosoft.kernels.graph.Op;
import org.hydrosoft.kernels.graph.Stage;
import org.jspecify.annotations.Nullable;

/**
 * What one call of a script computes: a sweep's loop over the points, or what a stage does once.
 *
 * <p>It is cut into pieces, since a method holds at most 64 KB. Values pass between pieces in the fields of a frame.
 * TornadoVM inlines the pieces and dissolves the frame, so on the device those values are registers.
 */
final class Part {
    /** A step takes under 32 bytes on average, and HotSpot compiles no method over 8,000. */
    private static final int MOST_STEPS = 200;

    sealed interface Step {
        List<Node> reads();
    }

    /** Computes a node. For a sum, that is to load its finished total. */
    record Compute(Node node) implements Step {
        @Override
        public List<Node> reads() {
            return operandsOf(node);
        }
    }

    record Store(Address address, Node value) implements Step {
        @Override
        public List<Node> reads() {
            return List.of(value);
        }
    }

    /** Keeps a sum's running total for the next point. */
    record Accumulate(Node sum) implements Step {
        @Override
        public List<Node> reads() {
            return List.of(sum.operand(2).computed());
        }
    }

    final List<Node> sums;
    final List<List<Step>> once;
    final List<List<Step>> eachBall;
    final List<List<Step>> eachPoint;

    private final Map<Node, Integer> fields = new HashMap<>();
    private int floatFields;
    private int conditionFields;

    private Part(List<Node> sums, List<Step> once, List<Step> eachBall, List<Step> eachPoint) {
        this.sums = sums;
        this.once = cut(once);
        this.eachBall = cut(eachBall);
        this.eachPoint = cut(eachPoint);
        sums.forEach(sum -> fields.put(sum.operand(1), floatFields++));
        Stream.of(this.once, this.eachBall, this.eachPoint)
                .flatMap(List::stream)
                .forEach(this::passInReads);
    }

    /** The stores of a stage that are not per point. In a sweep they follow the loop, and read its totals. */
    static Part once(Stage stage) {
        return new Part(sumsOf(stage), withOperands(stores(stage, false)), List.of(), List.of());
    }

    static Part loop(Stage filter, Stage stage) {
        List<Node> sums = sumsOf(stage);
        List<Step> results = new ArrayList<>(stores(stage, true));
        sums.forEach(sum -> results.add(new Accumulate(sum)));
        List<Step> eachBall = withOperands(stores(filter, true));
        List<Step> eachPoint = withOperands(results);
        List<Step> before = Stream.concat(eachBall.stream(), eachPoint.stream())
                .filter(Part::isSameForAllPoints)
                .toList();
        eachBall.removeIf(Part::isSameForAllPoints);
        eachPoint.removeIf(Part::isSameForAllPoints);
        return new Part(sums, before, eachBall, eachPoint);
    }

    boolean loops() {
        return !eachBall.isEmpty();
    }

    /** The number of the field that passes a node between pieces, if one does. Running totals come first. */
    @Nullable
    Integer fieldOf(Node node) {
        return fields.get(node);
    }

    int fieldCount(boolean conditions) {
        return conditions ? conditionFields : floatFields;
    }

    static List<Node> operandsOf(Node node) {
        return node.op() == Op.SUM || node.op() == Op.RUNNING_TOTAL ? List.of() : Stage.needsOf(node);
    }

    private void passInReads(List<Step> piece) {
        Set<Node> present = new HashSet<>();
        for (Step step : piece) {
            for (Node read : step.reads()) {
                if (!present.contains(read) && read.op() != Op.CONSTANT) {
                    fields.computeIfAbsent(read, _ -> read.op().isCondition() ? conditionFields++ : floatFields++);
                }
            }
            if (step instanceof Compute(Node node)) {
                present.add(node);
            }
        }
    }

    private static List<Node> sumsOf(Stage stage) {
        return stage.nodes().stream().filter(node -> node.op() == Op.SUM).toList();
    }

    private static List<Step> stores(Stage stage, boolean perPoint) {
        return stage.stores().stream()
                .filter(store -> store.address().space().isPerPoint() == perPoint)
                .<Step>map(store -> new Store(store.address(), store.value().computed()))
                .toList();
    }

    /** Results go last, so that every load sees what was there before. */
    private static List<Step> withOperands(List<Step> results) {
        List<Node> roots =
                results.stream().flatMap(step -> step.reads().stream()).toList();
        List<Step> steps = new ArrayList<>();
        for (Node node : Stage.reachable(roots, Part::operandsOf)) {
            if (node.op() != Op.CONSTANT && node.op() != Op.RUNNING_TOTAL) {
                steps.add(new Compute(node));
            }
        }
        steps.addAll(results);
        return steps;
    }

    private static boolean isSameForAllPoints(Step step) {
        return step instanceof Compute(Node node) && !node.variesByPoint();
    }

    private static List<List<Step>> cut(List<Step> steps) {
        List<List<Step>> pieces = new ArrayList<>();
        for (int from = 0; from < steps.size(); from += MOST_STEPS) {
            pieces.add(steps.subList(from, Math.min(from + MOST_STEPS, steps.size())));
        }
        return pieces;
    }
}
