package org.hydrosoft.kernels.device;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.hydrosoft.kernels.graph.Address;
import org.hydrosoft.kernels.graph.Node;
import org.hydrosoft.kernels.graph.Op;
import org.hydrosoft.kernels.graph.Space;
import org.hydrosoft.kernels.lowered.Step;

/**
 * Steps that add to records which other calls add to as well, as each pair adds to its object's load, cut in two. The
 * head does the work and leaves those records alone, so the heads of all pairs can run at once. Each tail then updates
 * one record. Every value is computed as it was, so the bits are the same.
 *
 * @param handedOn the head's values that the tails read
 */
record SharedStores(List<Step> head, List<Node> handedOn, Map<Space, List<Step>> tails) {
    /** A shorter head saves less than its tails' calls cost. */
    private static final int SHORTEST_HEAD = 40;

    static SharedStores whole(List<Step> steps) {
        return new SharedStores(steps, List.of(), Map.of());
    }

    /**
     * Cuts steps if it can, and if that is worth it.
     *
     * @param records those that the steps use, besides the trajectory's own
     * @param firstScratch where the values are handed on
     */
    static SharedStores of(List<Step> steps, List<Space> records, int firstScratch) {
        Predicate<Space> isShared = space ->
                records.contains(Space.PAIR) ? space != Space.PAIR : space == Space.GLOBAL && !records.isEmpty();
        Set<Address> stored = steps.stream()
                .map(Step::target)
                .filter(target -> target != null && isShared.test(target.space()))
                .map(Address::aliased)
                .collect(Collectors.toSet());
        Map<Node, Space> inTail = new HashMap<>();
        List<Step> head = new ArrayList<>();
        Set<Node> handedOn = new LinkedHashSet<>();
        Map<Space, List<Step>> tails = new EnumMap<>(Space.class);
        for (Step step : steps) {
            step.reads().stream()
                    .filter(read -> read.op() == Op.LOAD
                            && stored.contains(read.address().aliased()))
                    .forEach(load -> inTail.put(load, load.address().space()));
            Set<Space> spaces = EnumSet.noneOf(Space.class);
            step.reads().stream().filter(inTail::containsKey).map(inTail::get).forEach(spaces::add);
            Address target = step.target();
            if (target != null && (isShared.test(target.space()) || !spaces.isEmpty())) {
                spaces.add(target.space());
            }
            if (spaces.size() > 1) {
                return whole(steps);
            } else if (spaces.isEmpty()) {
                head.add(step);
            } else {
                Space space = spaces.iterator().next();
                tails.computeIfAbsent(space, _ -> new ArrayList<>()).add(step);
                for (Node read : step.reads()) {
                    if (!inTail.containsKey(read) && handedOn.add(read)) {
                        head.add(Step.handOn(read, firstScratch + handedOn.size() - 1));
                    }
                }
                if (step.defines()) {
                    inTail.put(step.node(), space);
                }
            }
        }
        return head.size() < SHORTEST_HEAD ? whole(steps) : new SharedStores(head, List.copyOf(handedOn), tails);
    }
}
