package org.hydrosoft.kernels.cpu;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.hydrosoft.kernels.graph.Address;
import org.hydrosoft.kernels.graph.Node;
import org.hydrosoft.kernels.graph.Op;
import org.hydrosoft.kernels.graph.RefusalException;
import org.hydrosoft.kernels.graph.Space;
import org.hydrosoft.kernels.graph.Stage;

/**
 * A stage cut into methods, with a place for every value that passes between them.
 *
 * <p>Each value is computed as seldom as it can be: one that depends on the point alone is a column of a table made
 * once, and one that depends on the trajectory alone is computed before the loop over the points, or after it.
 */
final class Plan {
    private static final Splitter STRAIGHT = new Splitter(170, 1);
    /** Measured: from 36 to 64 is within 5%, and longer loops are slower. */
    private static final int LOOP_STEPS = 50;

    final List<List<Step>> before;
    final List<List<Step>> loops;
    final List<List<Step>> after;
    /** The vector registers that a loop may fill with sums and shared values. */
    final int spareRegisters;

    final List<Node> columns = new ArrayList<>();

    private final Map<Node, Place> places = new HashMap<>();
    private final int sums;
    private int fixedSlots;
    private int scratchSlots;

    Plan(Stage stage, int lanes) {
        // AVX-512 has 32 vector registers, and most others 16.
        int mostSums = lanes >= 16 ? 22 : 11;
        spareRegisters = lanes >= 16 ? 16 : 4;
        List<Step> loop = steps(stage, Plan::isInLoop, true);
        Set<Node> early = new HashSet<>(Stage.reachable(
                loop.stream().flatMap(step -> step.reads().stream()).toList(), Stage::needsOf));
        before = STRAIGHT.split(stage.nodes().stream()
                .filter(node -> isComputed(node) && !isInLoop(node) && early.contains(node))
                .map(Step::compute)
                .toList());
        loops = new Splitter(LOOP_STEPS, mostSums).split(loop);
        after = STRAIGHT.split(steps(stage, node -> !isInLoop(node) && !early.contains(node), false));

        loop.stream().filter(Step::isSum).forEach(step -> places.put(step.node(), nextFixed()));
        sums = fixedSlots;
        scratchSlots = usesPort(stage) ? Address.FORCE : 0;
        for (List<List<Step>> methods : List.of(before, loops, after)) {
            methods.forEach(this::placeReads);
        }
        if (fixedSlots > Workspace.SCRATCH || scratchSlots > Workspace.RECORDS - Workspace.SCRATCH) {
            throw new RefusalException("the stage '" + stage + "' has too many values alive at once");
        }
    }

    /** How many sums there are. They take the first fixed slots. */
    int sums() {
        return sums;
    }

    /** The scratch slots that each point takes. */
    int scratchSlots() {
        return scratchSlots;
    }

    /** Whether a method other than the one that computes this node reads it. */
    boolean isPassedOn(Node node) {
        return places.containsKey(node);
    }

    Place placeOf(Node node) {
        return Objects.requireNonNull(places.get(node));
    }

    /** Every place that a method may load from or store to. */
    List<Place> placesUsedBy(List<Step> method) {
        List<Place> used = new ArrayList<>();
        for (Step step : method) {
            Stream.concat(Stream.of(step.node()), step.reads().stream())
                    .filter(this::isPassedOn)
                    .forEach(node -> used.add(placeOf(node)));
            if (step.target() != null && !step.isKeep()) {
                used.add(Place.of(step.target()));
            }
        }
        return used;
    }

    private void placeReads(List<Step> method) {
        Set<Node> defined = new HashSet<>();
        for (Step step : method) {
            for (Node read : step.reads()) {
                if (!defined.contains(read) && read.op() != Op.RUNNING_TOTAL) {
                    places.computeIfAbsent(read, this::newPlace);
                }
            }
            if (step.defines()) {
                defined.add(step.node());
            }
        }
    }

    private Place newPlace(Node node) {
        if (!node.variesByTrajectory()) {
            columns.add(node);
            return new Place(Place.Base.TABLE, columns.size() - 1);
        }
        if (node.op() == Op.LOAD) {
            return Place.of(node.address());
        }
        return node.variesByPoint() ? new Place(Place.Base.SCRATCH, scratchSlots++) : nextFixed();
    }

    private Place nextFixed() {
        return new Place(Place.Base.FIXED, fixedSlots++);
    }

    /** The chosen nodes in order, with each store as early as it can be without changing what a later step reads. */
    private static List<Step> steps(Stage stage, Predicate<Node> chosen, boolean perPoint) {
        List<Step> steps = new ArrayList<>(stage.nodes().stream()
                .filter(node -> isComputed(node) && chosen.test(node))
                .map(Step::compute)
                .toList());
        for (Stage.Store store : stage.stores()) {
            if (store.address().space().isPerPoint() == perPoint) {
                Step step = Step.store(store.address(), store.value().computed());
                int position = steps.size();
                while (position > 0 && !mustPrecede(steps.get(position - 1), step, store.address())) {
                    position--;
                }
                // A store never goes between a running total and the end of its update.
                while (position < steps.size() && steps.get(position).isSum()) {
                    position++;
                }
                steps.add(position, step);
            }
        }
        return steps;
    }

    private static boolean mustPrecede(Step earlier, Step store, Address target) {
        return (earlier.defines() && store.reads().contains(earlier.node()))
                || earlier.reads().stream()
                        .anyMatch(read -> read.op() == Op.LOAD && read.address().overlaps(target));
    }

    private static boolean isComputed(Node node) {
        Op op = node.op();
        return node.variesByTrajectory() && !op.isCondition() && op != Op.LOAD && op != Op.RUNNING_TOTAL;
    }

    private static boolean isInLoop(Node node) {
        return node.variesByPoint() || node.op() == Op.SUM;
    }

    private static boolean usesPort(Stage stage) {
        return stage.stores().stream().anyMatch(store -> store.address().space() == Space.PORT)
                || stage.nodes().stream()
                        .anyMatch(node -> node.op() == Op.LOAD && node.address().space() == Space.PORT);
    }
}
