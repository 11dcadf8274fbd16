package org.hydrosoft.kernels.lowered;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.hydrosoft.kernels.graph.Node;

/** Orders a loop's steps so that those of a branch are consecutive, and can be skipped as one run. */
public final class BranchRuns {
    /** @param depth how many runs must come before it, one after another */
    private record Run(Node branch, int depth) {}

    private final Map<Node, Step> definitions = new HashMap<>();
    private final Map<Node, Integer> depths = new HashMap<>();
    private final Map<Run, List<Step>> runs = new HashMap<>();
    private final Set<Node> ordered = new LinkedHashSet<>();

    private BranchRuns(List<Step> steps) {
        steps.forEach(step -> definitions.put(step.node(), step));
        for (Step step : steps) {
            if (step.branch() != null) {
                runs.computeIfAbsent(new Run(step.branch(), depthOf(step)), _ -> new ArrayList<>())
                        .add(step);
            }
        }
    }

    /** Each run comes just before its first result is needed. The other steps keep their order, unless a run needs them sooner. */
    static List<Step> together(List<Step> steps) {
        if (steps.stream().allMatch(step -> step.branch() == null)) {
            return steps;
        }
        BranchRuns order = new BranchRuns(steps);
        steps.stream().filter(step -> step.branch() == null).forEach(order::place);
        return order.ordered.stream()
                .map(node -> requireNonNull(order.definitions.get(node)))
                .toList();
    }

    /** Cuts a loop where a branch's run begins or ends. The part before each run ends in that branch's fork. */
    public static List<List<Step>> cut(List<Step> loop) {
        List<List<Step>> parts = new ArrayList<>();
        Node branch = null;
        for (Step step : loop) {
            if (parts.isEmpty() || !Objects.equals(step.branch(), branch)) {
                if (parts.isEmpty() || branch != null) {
                    parts.add(new ArrayList<>());
                }
                branch = step.branch();
                if (branch != null) {
                    parts.getLast().add(Step.fork(branch));
                    parts.add(new ArrayList<>());
                }
            }
            parts.getLast().add(step);
        }
        return parts;
    }

    private void place(Step step) {
        if (ordered.contains(step.node())) {
            return;
        }
        Node branch = step.branch();
        List<Step> run = branch == null ? List.of(step) : requireNonNull(runs.get(new Run(branch, depthOf(step))));
        for (Step member : run) {
            needsOf(member).stream().filter(need -> !isInRunOf(need, member)).forEach(this::place);
        }
        run.forEach(member -> ordered.add(member.node()));
    }

    private boolean isInRunOf(Step need, Step step) {
        return need.branch() != null && need.branch().equals(step.branch()) && depthOf(need) == depthOf(step);
    }

    private int depthOf(Step step) {
        Integer known = depths.get(step.node());
        if (known != null) {
            return known;
        }
        int depth = 0;
        for (Step need : needsOf(step)) {
            boolean leaves = need.branch() != null && !need.branch().equals(step.branch());
            depth = Math.max(depth, depthOf(need) + (leaves ? 1 : 0));
        }
        depths.put(step.node(), depth);
        return depth;
    }

    /** The steps that define what it reads, or what its branch tests. */
    private List<Step> needsOf(Step step) {
        List<Node> reads = new ArrayList<>(step.reads());
        if (step.branch() != null) {
            reads.addAll(Step.fork(step.branch()).reads());
        }
        return reads.stream()
                .filter(definitions::containsKey)
                .map(read -> requireNonNull(definitions.get(read)))
                .toList();
    }
}
