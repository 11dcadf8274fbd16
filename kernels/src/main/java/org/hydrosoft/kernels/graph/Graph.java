package org.hydrosoft.kernels.graph;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Makes nodes, sharing equal ones, folding constants and fusing multiply-adds as it goes.
 *
 * <p>Every rewrite looks only at the expression, never at who else uses it. So one expression rounds the same way in
 * every stage, which is what lets one stage tell whether another found a point in contact.
 */
@SuppressWarnings("ReferenceEquality") // Nodes and graphs compare by identity.
public final class Graph {
    private record Key(
            Op op,
            List<Node> operands,
            double value,
            @Nullable Address address) {
        /** The operands' numbers are small and close, so a list's own hash would collide. */
        @Override
        public int hashCode() {
            int hash = op.hashCode() + Double.hashCode(value) + Objects.hashCode(address);
            for (Node operand : operands) {
                hash = hash * 0x9E3779B1 + operand.id();
            }
            return hash;
        }
    }

    private final Map<Key, Node> nodes = new HashMap<>();

    int size() {
        return nodes.size();
    }

    public Node constant(double value) {
        // Adding zero turns −0 into 0.
        return intern(Op.CONSTANT, List.of(), value + 0.0, null);
    }

    public Node load(Address address) {
        return intern(Op.LOAD, List.of(), 0, address);
    }

    /** The node behind a traced value or condition. */
    public Node own(Object traced) {
        if (traced instanceof Node node && node.graph == this) {
            return node;
        }
        throw new RefusalException("a traced value was used outside the call that received it");
    }

    /** An operation exactly as given, unless its operands are all constants. */
    public Node apply(Op op, Node... operands) {
        List<Node> list = List.of(operands);
        boolean folds = !op.readsTable();
        for (Node operand : operands) {
            folds &= operand.op() == Op.CONSTANT;
        }
        if (folds) {
            return constant(Interpreter.apply(
                    op,
                    operands[0].value(),
                    operands[Math.min(1, operands.length - 1)].value(),
                    operands[operands.length - 1].value()));
        }
        return intern(op, list, 0, null);
    }

    Node add(Node a, Node b) {
        if (a.is(0) || b.is(0)) {
            return a.is(0) ? b : a;
        }
        if (fuses(b, a)) {
            return apply(Op.FMA, b.operand(0), b.operand(1), a);
        }
        if (fuses(a, b)) {
            return apply(Op.FMA, a.operand(0), a.operand(1), b);
        }
        if (b.op() == Op.NEGATE) {
            return subtract(a, b.operand(0));
        }
        return a.op() == Op.NEGATE ? subtract(b, a.operand(0)) : apply(Op.ADD, a, b);
    }

    Node subtract(Node a, Node b) {
        if (a == b) {
            return constant(0);
        }
        if (b.is(0)) {
            return a;
        }
        if (b.op() == Op.NEGATE) {
            return add(a, b.operand(0));
        }
        Node negated = fuses(b, a) ? freelyNegated(b) : null;
        if (negated != null) {
            return add(a, negated);
        }
        if (fuses(a, b) && negatesFreely(b, a)) {
            return apply(Op.FMA, a.operand(0), a.operand(1), negate(b));
        }
        return a.is(0) ? negate(b) : apply(Op.SUBTRACT, a, b);
    }

    Node multiply(Node a, Node b) {
        if (a.is(0) || b.is(1)) {
            return a;
        }
        if (b.is(0) || a.is(1)) {
            return b;
        }
        if (a.is(-1) || b.is(-1)) {
            return negate(a.is(-1) ? b : a);
        }
        return a.id() <= b.id() ? apply(Op.MULTIPLY, a, b) : apply(Op.MULTIPLY, b, a);
    }

    Node divide(Node a, Node b) {
        return a.is(0) || b.is(1) ? a : apply(Op.DIVIDE, a, b);
    }

    Node negate(Node a) {
        return a.op() == Op.NEGATE ? a.operand(0) : apply(Op.NEGATE, a);
    }

    Node select(Node condition, Node whenTrue, Node whenFalse) {
        if (condition.op() == Op.CONSTANT) {
            return condition.is(0) ? whenFalse : whenTrue;
        }
        return whenTrue == whenFalse ? whenTrue : apply(Op.SELECT, condition, whenTrue, whenFalse);
    }

    /** A term's sum over the points of the sweep. */
    Node sum(Node term) {
        if (term.is(0)) {
            return term;
        }
        if (term.op() == Op.NEGATE) {
            return negate(sum(term.operand(0)));
        }
        if (term.followsSweep()) {
            throw new IllegalStateException("a sum depends on another sum of the same sweep");
        }
        Node total = intern(Op.RUNNING_TOTAL, List.of(), term.id(), null);
        return apply(Op.SUM, term, total, addProducts(total, term));
    }

    /** One over a node, if the graph has computed that already. */
    @Nullable
    Node knownInverse(Node node) {
        return nodes.get(new Key(Op.DIVIDE, List.of(constant(1), node), 0, null));
    }

    /** Another graph's node, rebuilt here over the given operands. */
    Node copy(Node original, Map<Node, Node> copies) {
        List<Node> operands = new ArrayList<>();
        for (Node input : Stage.inputsOf(original)) {
            operands.add(Objects.requireNonNull(copies.get(input)));
        }
        return switch (original.op()) {
            case CONSTANT -> constant(original.value());
            case LOAD -> load(original.address());
            case SUM -> sum(operands.getFirst());
            default -> intern(original.op(), List.copyOf(operands), 0, null);
        };
    }

    /** A sum of products goes into the total as one multiply-add each. */
    private Node addProducts(Node total, Node term) {
        return term.op() == Op.FMA && isSumOfProducts(term)
                ? apply(Op.FMA, term.operand(0), term.operand(1), addProducts(total, term.operand(2)))
                : add(total, term);
    }

    private static boolean isSumOfProducts(Node term) {
        return term.op() == Op.MULTIPLY || (term.op() == Op.FMA && isSumOfProducts(term.operand(2)));
    }

    /** A product is left alone if it could be computed less often than the sum. */
    private static boolean fuses(Node product, Node addend) {
        return product.op() == Op.MULTIPLY && (frequency(addend) & ~frequency(product)) == 0;
    }

    private @Nullable Node freelyNegated(Node product) {
        // Prefer by frequency, not by position: the order of factors differs between graphs.
        int first = frequency(product.operand(0)) <= frequency(product.operand(1)) ? 0 : 1;
        for (int i : new int[] {first, 1 - first}) {
            if (negatesFreely(product.operand(i), product)) {
                Node negated = multiply(negate(product.operand(i)), product.operand(1 - i));
                return negated.op() == Op.MULTIPLY ? negated : null;
            }
        }
        return null;
    }

    private static boolean negatesFreely(Node node, Node user) {
        return node.op() == Op.NEGATE || node.op() == Op.CONSTANT || frequency(node) != frequency(user);
    }

    private static int frequency(Node node) {
        return node.dependence & ~Node.AFTER_SWEEP;
    }

    private Node intern(Op op, List<Node> operands, double value, @Nullable Address address) {
        Key key = new Key(op, operands, value, address);
        Node node = nodes.get(key);
        if (node == null) {
            node = new Node(this, nodes.size(), op, operands, value, address);
            nodes.put(key, node);
        }
        return node;
    }
}
