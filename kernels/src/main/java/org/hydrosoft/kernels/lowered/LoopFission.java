package org.hydrosoft.kernels.lowered;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.hydrosoft.kernels.graph.Node;
import org.hydrosoft.kernels.graph.Op;
import org.hydrosoft.kernels.graph.Stage;

/**
 * Parts a sweep into several loops over the same points, each with some of the sums, so that none needs more than so
 * many registers. What the sums share is computed again in each, and their bits stay the same.
 */
public final class LoopFission {
    /** Where even one sum takes more registers than are wanted, a loop takes this many more than that. */
    private static final int ALLOWANCE = 16;

    private final LoweredStage whole;
    private final Map<Node, Step> definitions = new HashMap<>();

    private LoopFission(LoweredStage whole) {
        this.whole = whole;
        whole.loop().stream().filter(Step::defines).forEach(step -> definitions.put(step.node(), step));
    }

    /** Loops with no steps after them. They have the sums in order, and the last has the stores. */
    public static List<LoweredStage> of(LoweredStage stage, int registers) {
        return new LoopFission(stage).split(registers);
    }

    private List<LoweredStage> split(int registers) {
        List<Step> sums = whole.loop().stream().filter(Step::isSum).toList();
        List<Step> stores =
                whole.loop().stream().filter(step -> !step.defines()).toList();
        List<LoweredStage> loops = new ArrayList<>();
        for (int from = 0, to; from < sums.size() || loops.isEmpty(); from = to) {
            to = Math.min(from + 1, sums.size());
            int most = Math.max(registers, pressure(ordered(sums.subList(from, to))) + ALLOWANCE);
            while (to < sums.size() && pressure(ordered(sums.subList(from, to + 1))) <= most) {
                to++;
            }
            List<Step> results = new ArrayList<>(sums.subList(from, to));
            results.addAll(to == sums.size() ? stores : List.of());
            List<Step> loop = ordered(results);
            loops.add(new LoweredStage(whole.neededBefore(loop), loop, List.of(), whole.columns()));
        }
        return loops;
    }

    /** Each value is computed just before it is first needed. Stores go last, so that every load sees what was there. */
    private List<Step> ordered(List<Step> results) {
        Set<Step> steps = new LinkedHashSet<>();
        for (Step result : results) {
            for (Node node : Stage.reachable(result.reads(), Stage::needsOf)) {
                Optional.ofNullable(definitions.get(node)).ifPresent(steps::add);
            }
            if (result.defines()) {
                steps.add(result);
            }
        }
        steps.addAll(results);
        return List.copyOf(steps);
    }

    /** The most numbers that are alive at once. */
    private static int pressure(List<Step> loop) {
        Set<Node> throughout = new HashSet<>();
        Set<Node> alive = new HashSet<>();
        int most = 0;
        for (Step step : loop.reversed()) {
            alive.remove(step.node());
            for (Node read : step.reads()) {
                (read.op() == Op.RUNNING_TOTAL || !read.variesByPoint() ? throughout : alive).add(read);
            }
            most = Math.max(most, alive.size());
        }
        return throughout.size() + most;
    }
}
