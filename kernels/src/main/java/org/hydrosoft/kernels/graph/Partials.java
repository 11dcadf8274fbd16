package org.hydrosoft.kernels.graph;

/** The derivative of each primitive, settled once for both modes. */
@SuppressWarnings("ReferenceEquality") // Nodes compare by identity.
final class Partials {
    /** Keeps the slope of a square root finite at zero. */
    private static final double SMALLEST_ROOT = 1e-18;

    private Partials() {}

    /** Whether a change in this operand can change the node's value smoothly. */
    static boolean flows(Node node, int operand) {
        return switch (node.op()) {
            case ADD, SUBTRACT, DIVIDE, NEGATE, SQRT, COPY -> true;
            // A square's two equal factors are counted once, doubled.
            case MULTIPLY, FMA -> operand != 1 || !isSquare(node);
            case SELECT -> operand > 0;
            case WITH_SLOPE -> operand == 1;
            case SUM -> operand == 0;
            case CONSTANT, LOAD, ROUND, POWER_OF_TWO, GATHER, NEAREST, RECORD, LESS, AND, BRANCH, RUNNING_TOTAL ->
                false;
        };
    }

    /** total + seed · ∂node/∂operand. */
    static Node addTo(Node total, Node node, int operand, Node seed) {
        return switch (node.op()) {
            case ADD, COPY, SUM -> total.plus(seed);
            case SUBTRACT -> operand == 0 ? total.plus(seed) : total.minus(seed);
            case NEGATE -> total.minus(seed);
            case MULTIPLY, FMA -> total.plus(operand == 2 ? seed : throughProduct(node, operand, seed));
            case DIVIDE -> {
                Node scaled = over(seed, node.operand(1));
                yield operand == 0 ? total.plus(scaled) : total.minus(scaled.times(node));
            }
            case SQRT -> total.plus(throughRoot(node, seed).times(node.constant(0.5)));
            case SELECT -> {
                Node zero = node.constant(0);
                yield total.plus(node.operand(0).choose(operand == 1 ? seed : zero, operand == 1 ? zero : seed));
            }
            case WITH_SLOPE -> total.plus(seed.times(node.operands().size() > 2 ? node.operand(2) : node));
            default -> throw new IllegalArgumentException(node.op() + " has no derivative");
        };
    }

    private static Node throughProduct(Node node, int operand, Node seed) {
        return (isSquare(node) ? doubled(seed) : seed).times(node.operand(1 - operand));
    }

    /** On the way back through a length, the root's half meets the squares' two. */
    private static Node doubled(Node x) {
        int half = x.op() != Op.MULTIPLY ? -1 : x.operands().indexOf(x.constant(0.5));
        return half < 0 ? x.plus(x) : x.operand(1 - half);
    }

    private static Node throughRoot(Node root, Node seed) {
        Node inverse = root.graph.knownInverse(root);
        return inverse != null ? seed.times(inverse) : seed.over(root.plus(root.constant(SMALLEST_ROOT)));
    }

    private static Node over(Node seed, Node divisor) {
        Node inverse = divisor.graph.knownInverse(divisor);
        return inverse != null ? seed.times(inverse) : seed.over(divisor);
    }

    private static boolean isSquare(Node product) {
        return product.operand(0) == product.operand(1);
    }
}
