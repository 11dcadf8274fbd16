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
 */
public record Step(Node node, @Nullable Address target, List<Node> reads) {
    static Step compute(Node node) {
        return new Step(node, null, numbersBehind(Stage.needsOf(node)));
    }

    static Step store(Address target, Node value) {
        return new Step(value, target, numbersBehind(List.of(value)));
    }

    public boolean defines() {
        return target == null;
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
