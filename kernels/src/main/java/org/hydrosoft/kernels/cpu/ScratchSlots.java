package org.hydrosoft.kernels.cpu;

import static java.util.Objects.requireNonNull;

import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.hydrosoft.kernels.graph.Node;
import org.hydrosoft.kernels.lowered.Step;

/**
 * Where one point's values wait between the loops of a sweep. A slot is used again once its value has been read for the last
 * time, so that more points fit in the first-level cache.
 */
final class ScratchSlots {
    private final Map<Node, Integer> slots = new HashMap<>();
    private int count;

    /** Leaves the first few slots alone. */
    ScratchSlots(List<List<Step>> loops, int reserved) {
        Map<Node, Step> lastLoads = lastLoads(loops);
        BitSet taken = new BitSet();
        taken.set(0, reserved);
        count = reserved;
        for (Step step : loops.stream().flatMap(List::stream).toList()) {
            step.reads().stream()
                    .filter(read -> step.equals(lastLoads.get(read)))
                    .forEach(read -> taken.clear(requireNonNull(slots.get(read))));
            if (step.defines() && lastLoads.containsKey(step.node())) {
                int slot = taken.nextClearBit(0);
                taken.set(slot);
                slots.put(step.node(), slot);
                count = Math.max(count, slot + 1);
            }
        }
    }

    Map<Node, Integer> slots() {
        return slots;
    }

    int count() {
        return count;
    }

    /** For each value that a later loop reads, the step at which the last such loop loads it. */
    private static Map<Node, Step> lastLoads(List<List<Step>> loops) {
        Map<Node, Step> lastLoads = new HashMap<>();
        Set<Node> fromEarlier = new HashSet<>();
        for (List<Step> loop : loops) {
            for (Step step : loop.reversed()) {
                step.reads().stream().filter(fromEarlier::contains).forEach(read -> lastLoads.put(read, step));
            }
            loop.stream().filter(Step::defines).map(Step::node).forEach(fromEarlier::add);
        }
        return lastLoads;
    }
}
