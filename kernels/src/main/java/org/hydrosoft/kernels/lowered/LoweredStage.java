package org.hydrosoft.kernels.lowered;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.hydrosoft.kernels.graph.Address;
import org.hydrosoft.kernels.graph.Branches;
import org.hydrosoft.kernels.graph.Interpreter;
import org.hydrosoft.kernels.graph.Node;
import org.hydrosoft.kernels.graph.Op;
import org.hydrosoft.kernels.graph.Space;
import org.hydrosoft.kernels.graph.Stage;
import org.hydrosoft.kernels.memory.Derived;
import org.hydrosoft.kernels.schedule.PointTree;

/**
 * A stage as steps in order, in which each value is computed as seldom as it can be. One that depends on the point
 * alone is a column of a table made once, and one that depends on the trajectory alone is computed before the loop
 * over the points, or after it. A stage without points has only steps after.
 */
public record LoweredStage(List<Step> before, List<Step> loop, List<Step> after, List<Node> columns) {
    private static final Derived.Key<LoweredStage> LOWERED = Derived.key();

    public static LoweredStage of(Stage stage) {
        return stage.derived().get(LOWERED, () -> lower(stage));
    }

    private static LoweredStage lower(Stage stage) {
        Branches branches = new Branches(
                stage.stores().stream().map(store -> store.value().computed()).toList(), Stage::needsOf);
        List<Step> loop = steps(stage, LoweredStage::isInLoop, branches, true);
        Set<Node> early = new HashSet<>(Stage.reachable(readsOf(loop.stream()), Stage::needsOf));
        List<Step> before = stage.nodes().stream()
                .filter(node -> isComputed(node) && !isInLoop(node) && early.contains(node))
                .map(node -> Step.compute(node, null))
                .toList();
        List<Step> after = steps(stage, node -> !isInLoop(node) && !early.contains(node), branches, false);
        List<Node> columns = readsOf(Stream.of(before, loop, after).flatMap(List::stream)).stream()
                .filter(node -> !node.variesByTrajectory())
                .toList();
        return new LoweredStage(before, loop, after, columns);
    }

    public List<Node> sums() {
        return loop.stream().filter(Step::isSum).map(Step::node).toList();
    }

    /** The kinds of memory that the loop reads or writes, apart from the table. */
    public Set<Space> spacesInLoop() {
        Set<Space> spaces = EnumSet.noneOf(Space.class);
        for (Step step : loop) {
            step.reads().stream()
                    .filter(node -> node.op() == Op.LOAD && node.variesByTrajectory())
                    .forEach(node -> spaces.add(node.address().space()));
            if (step.target() != null) {
                spaces.add(step.target().space());
            }
        }
        return spaces;
    }

    /** The numbers that a loop reads, and that are the same for all its points. */
    public static List<Node> invariantsOf(List<Step> loop) {
        return readsOf(loop.stream()).stream()
                .filter(node -> node.variesByTrajectory() && !node.variesByPoint())
                .toList();
    }

    /** The numbers of a point that a loop loads, if it works out its own columns. */
    public static List<Address> pointLoadsOf(List<Step> loop) {
        return Stage.reachable(
                        readsOf(loop.stream()), node -> node.variesByTrajectory() ? List.of() : Stage.needsOf(node))
                .stream()
                .filter(node -> node.op() == Op.LOAD && node.variesByPoint())
                .map(Node::address)
                .toList();
    }

    /** The steps after the loop, led by those before it that they need: for a backend that keeps only the sums. */
    public List<Step> afterAlone() {
        return Stream.concat(neededBefore(after).stream(), after.stream()).toList();
    }

    /** The steps before the loop that some later ones need, other than through a sum. */
    private List<Step> neededBefore(List<Step> later) {
        Set<Node> needed = new HashSet<>(Stage.reachable(
                readsOf(later.stream()), node -> node.op() == Op.SUM ? List.of() : Stage.needsOf(node)));
        return before.stream().filter(step -> needed.contains(step.node())).toList();
    }

    /** The columns' values for some rows of a tree, row by row. */
    public float[] table(PointTree tree, int fromRow, int toRow) {
        Interpreter interpreter = new Interpreter(columns);
        float[] table = new float[(toRow - fromRow) * columns.size()];
        for (int i = fromRow, at = 0; i < toRow; i++) {
            int row = i;
            interpreter.evaluate(address -> tree.get(row, address.slot()), null);
            for (Node column : columns) {
                table[at++] = (float) interpreter.valueOf(column);
            }
        }
        return table;
    }

    private static List<Node> readsOf(Stream<Step> steps) {
        return steps.flatMap(step -> step.reads().stream()).distinct().toList();
    }

    /** The chosen nodes in order, with each store as early as it can be without changing what a later step reads. */
    private static List<Step> steps(Stage stage, Predicate<Node> chosen, Branches branches, boolean perPoint) {
        List<Step> computing = BranchRuns.together(stage.nodes().stream()
                .filter(node -> isComputed(node) && chosen.test(node))
                .map(node -> Step.compute(node, branches.of(node)))
                .toList());
        // A place is a count of the steps that come first.
        Map<Node, Integer> definedBy = new HashMap<>();
        Map<Address, Integer> readBy = new HashMap<>();
        List<List<Step>> storesAt = new ArrayList<>(List.of(new ArrayList<>()));
        for (Step step : computing) {
            definedBy.put(step.node(), storesAt.size());
            noteLoads(step, storesAt.size(), readBy);
            storesAt.add(new ArrayList<>());
        }
        for (Stage.Store store : stage.stores()) {
            if (store.address().space().isPerPoint() == perPoint) {
                Step step = Step.store(store.address(), store.value().computed());
                int place = readBy.getOrDefault(store.address().aliased(), 0);
                for (Node read : step.reads()) {
                    place = Math.max(place, definedBy.getOrDefault(read, 0));
                }
                // A store never goes between a running total and the end of its update.
                while (place < computing.size() && computing.get(place).isSum()) {
                    place++;
                }
                storesAt.get(place).add(step);
                noteLoads(step, place, readBy);
            }
        }
        List<Step> steps = new ArrayList<>(storesAt.getFirst());
        for (int i = 0; i < computing.size(); i++) {
            steps.add(computing.get(i));
            steps.addAll(storesAt.get(i + 1));
        }
        return steps;
    }

    private static void noteLoads(Step step, int place, Map<Address, Integer> readBy) {
        for (Node read : step.reads()) {
            if (read.op() == Op.LOAD) {
                readBy.merge(read.address().aliased(), place, Math::max);
            }
        }
    }

    private static boolean isComputed(Node node) {
        Op op = node.op();
        return node.variesByTrajectory() && !op.isCondition() && op != Op.LOAD && op != Op.RUNNING_TOTAL;
    }

    private static boolean isInLoop(Node node) {
        return node.variesByPoint() || node.op() == Op.SUM;
    }
}
