package org.hydrosoft.kernels.lowered;

import java.util.ArrayList;
import java.util.List;
import org.hydrosoft.kernels.graph.Address;
import org.hydrosoft.kernels.graph.Node;
import org.hydrosoft.kernels.graph.Op;
import org.hydrosoft.kernels.graph.Space;
import org.hydrosoft.kernels.graph.Stage;
import org.jspecify.annotations.Nullable;

/**
 * Computes a node or, with a target, stores it. A sum's step adds one point's term.
 *
 * @param reads the numbers it needs. Conditions are not steps: each method that needs one works it out again.
 * @param branch if it is needed only at the points where some lane takes one
 */
public record Step(
        Node node,
        @Nullable Address target,
        List<Node> reads,
        @Nullable Node branch) {

    static Step compute(Node node, @Nullable Node branch) {
        return new Step(node, null, numbersBehind(Stage.needsOf(node)), branch);
    }

    /** Lists the points that take a branch. */
    public static Step fork(Node branch) {
        return new Step(branch.computed(), null, numbersBehind(List.of(branch.computed())), null);
    }

    static Step store(Address target, Node value) {
        return new Step(value, target, numbersBehind(List.of(value)), null);
    }

    /** Stores a value in a slot of the {@link Space#SCRATCH}. */
    public static Step handOn(Node value, int slot) {
        return store(new Address(Space.SCRATCH, slot, false), value);
    }

    public boolean defines() {
        return target == null && !isFork();
    }

    public boolean isFork() {
        return target == null && node.op().isCondition();
    }

    public boolean isKeep() {
        return target != null && target.space() == Space.KEEP;
    }

    public boolean isSum() {
        return defines() && node.op() == Op.SUM;
    }

    private static List<Node> numbersBehind(List<Node> nodes) {
        List<Node> numbers = new ArrayList<>();
        for (Node node : nodes) {
            if (node.op().isCondition()) {
                numbers.addAll(numbersBehind(Stage.needsOf(node)));
            } else if (node.op() != Op.CONSTANT) {
                numbers.add(node);
            }
        }
        return numbers;
    }
}
