package org.hydrosoft.kernels.graph;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;
import org.hydrosoft.trace.Real;
import org.hydrosoft.trace.Vec3;
import org.jspecify.annotations.Nullable;

/** Reverse mode. */
public final class Adjoints {
    private final Graph graph;
    private final Map<Node, Node> adjoints = new HashMap<>();
    /** What each point adds to the adjoint of a value that all the points share. */
    private final Map<Node, Node> fromEachPoint = new HashMap<>();

    /** What reaches a value from within each branch. It is added under that branch again, so that it can be skipped too. */
    private final Map<Node, Map<Node, Node>> fromBranches = new HashMap<>();

    private Adjoints(Graph graph) {
        this.graph = graph;
    }

    /**
     * A stage that, given the original's inputs, takes the adjoints out of its outputs' derivatives and adds them, carried
     * back, to its inputs' derivatives.
     */
    public static Stage of(Stage stage) {
        Stage standIn = stage.standIn();
        return standIn == null ? of(stage, false) : of(standIn, true);
    }

    private static Stage of(Stage stage, boolean keepsConstants) {
        Graph graph = new Graph();
        Map<Node, Node> copies = new HashMap<>();
        List<Node> nodes = new ArrayList<>();
        for (Node original : stage.definition()) {
            nodes.add(graph.copy(original, copies));
            copies.put(original, nodes.getLast());
        }
        Adjoints pass = new Adjoints(graph);
        Map<Address, Node> stores = new LinkedHashMap<>();
        for (Stage.Store store : stage.stores()) {
            if (store.address().differentiable()) {
                Address derivative = store.address().derivative();
                pass.adjoints.merge(requireNonNull(copies.get(store.value())), graph.load(derivative), Node::plus);
                stores.put(derivative, graph.constant(0));
            } else if (keepsConstants) {
                stores.put(store.address(), requireNonNull(copies.get(store.value())));
            }
        }
        List<Node> inputs = nodes.stream()
                .filter(node -> node.op() == Op.LOAD && node.address().differentiable())
                .toList();
        pass.propagate(nodes, Set.copyOf(inputs));
        for (Node input : inputs) {
            Address derivative = input.address().derivative();
            stores.put(
                    derivative,
                    stores.getOrDefault(derivative, graph.load(derivative)).plus(pass.adjointOf(input)));
        }
        return new Stage(stage.name() + " adjoint", stores, true);
    }

    /** The gradient of a value with respect to a vector of {@linkplain Functions#sealed sealed} components. */
    public static Vec3 gradient(Real value, Vec3 at) {
        Node output = Functions.node(value);
        List<Node> inputs = List.of(output.graph.own(at.x()), output.graph.own(at.y()), output.graph.own(at.z()));
        Adjoints pass = new Adjoints(output.graph);
        pass.adjoints.put(output, output.constant(1));
        pass.propagate(Stage.reachable(List.of(output), Stage::inputsOf), Set.copyOf(inputs));
        return new Vec3(pass.adjointOf(inputs.get(0)), pass.adjointOf(inputs.get(1)), pass.adjointOf(inputs.get(2)));
    }

    private void propagate(List<Node> nodes, Set<Node> inputs) {
        Set<Node> active = new HashSet<>(inputs);
        for (Node node : nodes) {
            if (!activeOperands(node, active).isEmpty()) {
                active.add(node);
            }
        }
        Branches branches = new Branches(adjoints.keySet(), Stage::inputsOf);
        for (Node node : nodes.reversed()) {
            leaveBranches(node);
            Node seed = adjointOf(node).plus(graph.sum(fromEachPoint.getOrDefault(node, graph.constant(0))));
            adjoints.put(node, seed);
            for (int i : activeOperands(node, active)) {
                Node operand = node.operand(i);
                BiFunction<Node, @Nullable Node, Node> add =
                        (_, total) -> Partials.addTo(total == null ? graph.constant(0) : total, node, i, seed);
                Node branch = branches.of(node);
                if (branch != null && !branch.equals(branches.of(operand))) {
                    fromBranches
                            .computeIfAbsent(operand, _ -> new LinkedHashMap<>())
                            .compute(branch, add);
                } else {
                    (node.variesByPoint() ? fromPointsTo(operand) : adjoints).compute(operand, add);
                }
            }
        }
    }

    private void leaveBranches(Node node) {
        fromBranches
                .getOrDefault(node, Map.of())
                .forEach((branch, total) ->
                        fromPointsTo(node).merge(node, branch.choose(total, graph.constant(0)), Node::plus));
    }

    private Map<Node, Node> fromPointsTo(Node node) {
        return node.variesByPoint() ? adjoints : fromEachPoint;
    }

    private static List<Integer> activeOperands(Node node, Set<Node> active) {
        List<Integer> indices = new ArrayList<>();
        for (int i = 0; i < node.operands().size(); i++) {
            if (Partials.flows(node, i) && active.contains(node.operand(i))) {
                indices.add(i);
            }
        }
        return indices;
    }

    private Node adjointOf(Node node) {
        return adjoints.getOrDefault(node, graph.constant(0));
    }
}
