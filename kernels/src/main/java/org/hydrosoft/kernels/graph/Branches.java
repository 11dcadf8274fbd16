package org.hydrosoft.kernels.graph;

import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Finds the values of a sweep that are needed only where a {@linkplain Op#BRANCH branch} is taken. A backend may skip them at a
 * point where no lane takes it. The choice that follows discards whatever stands in their place, so no result changes.
 */
public final class Branches {
    /** Empty for a node that is always needed. */
    private final Map<Node, Optional<Node>> needs = new HashMap<>();

    /** For some results, and all that a function says they take. */
    public Branches(Collection<Node> results, Function<Node, List<Node>> operandsOf) {
        results.forEach(result -> needs.put(result, Optional.empty()));
        for (Node node : Stage.reachable(results, operandsOf).reversed()) {
            List<Node> operands = operandsOf.apply(node);
            Optional<Node> own = Optional.ofNullable(of(node));
            for (int i = 0; i < operands.size(); i++) {
                // A branch within another is taken whenever that one is.
                Optional<Node> need = own.isEmpty() && i == 1 && forks(node) ? Optional.of(node.operand(0)) : own;
                needs.merge(operands.get(i), need, (one, other) -> one.equals(other) ? one : Optional.empty());
            }
        }
    }

    /** The one branch that needs a node, or null. */
    public @Nullable Node of(Node node) {
        return node.variesByPoint() ? needs.getOrDefault(node, Optional.empty()).orElse(null) : null;
    }

    private static boolean forks(Node node) {
        return node.op() == Op.SELECT && node.operand(0).op() == Op.BRANCH && node.variesByPoint();
    }
}
