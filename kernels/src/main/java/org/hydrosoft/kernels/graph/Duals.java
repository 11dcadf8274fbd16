package org.hydrosoft.kernels.graph;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;

/** Forward mode. */
public final class Duals {
    private final Graph graph = new Graph();
    private final Map<Node, Node> tangents = new HashMap<>();

    private Duals() {}

    /** A stage that does the same, and also carries tangents from twin to twin. */
    public static Stage of(Stage stage) {
        return new Duals().transform(stage);
    }

    private Stage transform(Stage stage) {
        Map<Node, Node> copies = new HashMap<>();
        for (Node original : stage.definition()) {
            Node value = graph.copy(original, copies);
            copies.put(original, value);
            tangents.put(value, differentiate(value));
        }
        Map<Address, Node> stores = new LinkedHashMap<>();
        for (Stage.Store store : stage.stores()) {
            Node value = requireNonNull(copies.get(store.value()));
            stores.put(store.address(), value);
            if (store.address().differentiable()) {
                stores.put(store.address().twin(), tangentOf(value));
            }
        }
        return new Stage(stage.name() + " dual", stores);
    }

    private Node differentiate(Node node) {
        return switch (node.op()) {
            case LOAD ->
                node.address().differentiable() ? graph.load(node.address().twin()) : graph.constant(0);
            case SELECT -> node.operand(0).choose(tangentOf(node.operand(1)), tangentOf(node.operand(2)));
            case SUM -> graph.sum(tangentOf(node.operand(0)));
            default -> {
                Node total = graph.constant(0);
                // An addend goes first, so that the products fuse onto it.
                for (int i = node.operands().size() - 1; i >= 0; i--) {
                    if (Partials.flows(node, i)) {
                        total = Partials.addTo(total, node, i, tangentOf(node.operand(i)));
                    }
                }
                yield total;
            }
        };
    }

    private Node tangentOf(Node node) {
        return requireNonNull(tangents.get(node));
    }
}
