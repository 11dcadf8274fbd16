package org.hydrosoft.kernels.cpu;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.hydrosoft.kernels.graph.Address;
import org.hydrosoft.kernels.graph.Node;
import org.hydrosoft.kernels.graph.Op;
import org.hydrosoft.kernels.graph.RefusalException;
import org.hydrosoft.kernels.graph.Space;
import org.hydrosoft.kernels.graph.Stage;
import org.hydrosoft.kernels.lowered.BranchRuns;
import org.hydrosoft.kernels.lowered.LoweredStage;
import org.hydrosoft.kernels.lowered.Step;

/** A stage cut into methods, with a place for every value that passes between them. */
final class MethodPlan {
    private static final int LEAST_CHUNK = 8;

    /** An identifier. It leaves out the kind of pair, so that scenes share equal code. */
    final String name;

    final List<List<Step>> before;
    final List<List<Step>> loops;
    final List<List<Step>> after;
    final LoopSizes sizes;
    final LoweredStage lowered;

    private final Map<Node, Place> places = new HashMap<>();
    private final int sums;
    private int fixedSlots;
    private final int scratchSlots;

    MethodPlan(Stage stage, LoopSizes sizes) {
        this.sizes = sizes;
        name = stage.name().replaceAll(", kind \\d+", "").replaceAll("\\W", "_");
        lowered = LoweredStage.of(stage);
        before = sizes.straight().apply(lowered.before());
        loops = BranchRuns.cut(lowered.loop()).stream()
                .flatMap(part -> sizes.splitter().split(part).stream())
                .toList();
        after = sizes.straight().apply(lowered.after());

        lowered.sums().forEach(sum -> places.put(sum, nextFixed()));
        sums = fixedSlots;
        int portSlots = lowered.spacesInLoop().contains(Space.PORT) ? Address.FORCE : 0;
        ScratchSlots scratch = new ScratchSlots(loops, portSlots);
        scratch.slots().forEach((node, slot) -> places.put(node, new Place(Place.Base.SCRATCH, slot)));
        scratchSlots = scratch.count();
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

    /** The most rows whose scratch is alive at once. */
    int chunk() {
        return scratchSlots == 0
                ? Integer.MAX_VALUE / 2
                : Math.min(
                        Math.clamp(sizes.chunkSlots() / scratchSlots, LEAST_CHUNK, Workspace.MOST_TAKERS),
                        (Workspace.RECORDS - Workspace.SCRATCH) / scratchSlots);
    }

    /** Whether a method other than the one that computes this node reads it. */
    boolean isPassedOn(Node node) {
        return places.containsKey(node);
    }

    Place placeOf(Node node) {
        return Objects.requireNonNull(places.get(node));
    }

    /** What all points share, of as many values as a loop with so many sums can hold in registers. */
    List<Node> sharedValues(List<Step> loop, int sumCount) {
        return loop.stream()
                .flatMap(step -> step.reads().stream())
                .filter(node -> !node.variesByPoint() && node.variesByTrajectory())
                .distinct()
                .limit(Math.max(0, sizes.spareRegisters() - sumCount))
                .toList();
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
            return new Place(Place.Base.TABLE, lowered.columns().indexOf(node));
        }
        if (node.op() == Op.LOAD) {
            return Place.of(node.address());
        }
        return nextFixed();
    }

    private Place nextFixed() {
        return new Place(Place.Base.FIXED, fixedSlots++);
    }
}
