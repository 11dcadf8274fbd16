package org.hydrosoft.kernels.lowered;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.hydrosoft.kernels.graph.Node;
import org.hydrosoft.kernels.graph.Stage;

/**
 * Parts a sweep into several loops over the same points, each with some of the sums, so that none needs more than so
 * many registers. What the sums share is computed again in each, and their bits stay the same.
 *
 * @param holdsInvariants whether what all points share stays in registers, or is loaded for each point
 */
public record LoopFission(int registers, int mostSums, boolean holdsInvariants) {
    /** A loop has at least about this many sums. With fewer, what they share would be computed too often. */
    private static final int FEWEST_SUMS = 14;

    /** Each loop has the next few of the sums, and the last has the stores. */
    public List<List<Step>> of(List<Step> whole) {
        Map<Node, Step> definitions = new HashMap<>();
        whole.stream().filter(Step::defines).forEach(step -> definitions.put(step.node(), step));
        List<Step> sums = whole.stream().filter(Step::isSum).toList();
        List<Step> stores = whole.stream().filter(step -> !step.defines()).toList();
        for (int count = Math.max(1, Math.ceilDiv(sums.size(), mostSums)); ; count++) {
            List<List<Step>> loops = new ArrayList<>();
            for (int i = 0; i < count; i++) {
                List<Step> results =
                        new ArrayList<>(sums.subList(i * sums.size() / count, (i + 1) * sums.size() / count));
                results.addAll(i == count - 1 ? stores : List.of());
                List<Step> loop = needed(results, definitions);
                loops.add(RegisterOrder.of(loop, registers - throughout(loop)));
            }
            if (sums.size() / (count + 1) < FEWEST_SUMS
                    || loops.stream().allMatch(loop -> throughout(loop) + RegisterOrder.pressure(loop) <= registers)) {
                return loops;
            }
        }
    }

    /** Each value is computed just before it is first needed. Stores go last, so that every load sees what was there. */
    private static List<Step> needed(List<Step> results, Map<Node, Step> definitions) {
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

    /** The numbers that are alive all through a loop. */
    public int throughout(List<Step> loop) {
        return (int) loop.stream().filter(Step::isSum).count()
                + (holdsInvariants ? LoweredStage.invariantsOf(loop).size() : 0);
    }
}
