package org.hydrosoft.kernels.graph;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.hydrosoft.trace.Real;

/** Forward mode. */
public final class Duals {
    private final Graph graph;
    private final UnaryOperator<Node> tangentOfLoad;
    private final Map<Node, Node> tangents = new HashMap<>();

    private Duals(Graph graph, UnaryOperator<Node> tangentOfLoad) {
        this.graph = graph;
        this.tangentOfLoad = tangentOfLoad;
    }

    /** A stage that does the same, and also carries tangents from derivative to derivative. */
    public static Stage of(Stage stage) {
        Graph graph = new Graph();
        UnaryOperator<Node> derivatives = load ->
                load.address().differentiable() ? graph.load(load.address().derivative()) : graph.constant(0);
        return new Duals(graph, derivatives).transform(stage);
    }

    /** Within one stage, how some values change when some of the loaded ones change at given rates. */
    public static List<Real> along(List<Real> values, Map<Real, Real> rates) {
        List<Node> outputs = values.stream().map(Functions::node).toList();
        Graph graph = outputs.getFirst().graph;
        Duals pass = new Duals(graph, load -> graph.own(rates.getOrDefault(load, graph.constant(0))));
        Stage.reachable(outputs, Stage::inputsOf).forEach(node -> pass.tangents.put(node, pass.differentiate(node)));
        return outputs.stream().<Real>map(pass::tangentOf).toList();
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
                stores.put(store.address().derivative(), tangentOf(value));
            }
        }
        return new Stage(stage.name() + " dual", stores, true);
    }

    private Node differentiate(Node node) {
        return switch (node.op()) {
            case LOAD -> tangentOfLoad.apply(node);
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
