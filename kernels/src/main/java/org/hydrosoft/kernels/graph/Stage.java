package org.hydrosoft.kernels.graph;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.hydrosoft.kernels.memory.Derived;
import org.jspecify.annotations.Nullable;

/**
 * A pure function from memory to memory: every load sees what was there before the stage began. In a sweep, the
 * nodes that vary by point are evaluated once for each point. Immutable, and compared by identity.
 */
public final class Stage {
    public record Store(Address address, Node value) {}

    /** A node in its graph, with its share of the lowered steps and the kernels. It fits the live heap of planar-push and hand-turn. */
    private static final long NODE_BYTES = 250;

    private final Derived derived = new Derived();
    private final String name;
    private final List<Store> stores;
    private final @Nullable Stage standIn;
    private final boolean changesValues;
    private final boolean isDerivative;

    /** Found once, since every new simulator asks. */
    private volatile @Nullable List<Space> records;

    Stage(String name, Map<Address, Node> values, boolean isDerivative) {
        this.name = name;
        this.isDerivative = isDerivative;
        List<Store> list = new ArrayList<>();
        values.forEach((address, value) -> {
            boolean isLoad = value.computed().op() == Op.LOAD;
            if (!isLoad || !value.computed().address().equals(address)) {
                list.add(new Store(address, isLoad ? value.graph.apply(Op.COPY, value) : value));
            }
        });
        stores = List.copyOf(list);
        standIn = null;
        changesValues = true;
    }

    private Stage(Stage original, @Nullable Stage standIn, boolean changesValues) {
        name = original.name;
        stores = original.stores;
        isDerivative = original.isDerivative;
        this.standIn = standIn;
        this.changesValues = changesValues;
    }

    /**
     * This stage, with another whose adjoint is used in place of its own. What that one stores in slots without a
     * derivative is stored by the adjoint too, for the adjoints that run after it.
     */
    public Stage reversedAs(Stage other) {
        return new Stage(this, other, changesValues);
    }

    /** This stage, where what it stores is there already or is never read, so that only its derivative matters. */
    public Stage forDerivativesOnly() {
        return new Stage(this, standIn, false);
    }

    /** Whether a derivative mode made it from another. */
    public boolean isDerivative() {
        return isDerivative;
    }

    public boolean changesValues() {
        return changesValues;
    }

    @Nullable
    Stage standIn() {
        return standIn;
    }

    public String name() {
        return name;
    }

    /** Its derivatives and its kernels, which so last as long as it does. */
    public Derived derived() {
        return derived;
    }

    /** About the heap that it takes once it is compiled, without its derivatives. */
    public long bytes() {
        long own = stores.isEmpty()
                ? 0
                : NODE_BYTES * stores.getFirst().value().graph.size();
        return own + (standIn == null ? 0 : standIn.bytes());
    }

    public List<Store> stores() {
        return stores;
    }

    /** The nodes that have to be computed, in order. */
    public List<Node> nodes() {
        return reachable(stores.stream().map(store -> store.value().computed()).toList(), Stage::needsOf);
    }

    /** The records that it reads or writes, apart from the trajectory's own. */
    public Stream<Space> records() {
        List<Space> known = records;
        if (known == null) {
            known = Stream.concat(
                            nodes().stream()
                                    .filter(node -> node.op() == Op.LOAD)
                                    .map(Node::address),
                            stores.stream().map(Store::address))
                    .map(Address::space)
                    .filter(Space::isPointedTo)
                    .toList();
            records = known;
        }
        return known.stream();
    }

    /** The nodes that define the results and their derivatives, in order. */
    List<Node> definition() {
        return reachable(stores.stream().map(Store::value).toList(), Stage::inputsOf);
    }

    /** The operands that computing a node takes. A sum takes its running total and that total's next value. */
    public static List<Node> needsOf(Node node) {
        List<Node> operands = node.op() == Op.SUM ? node.operands().subList(1, 3) : node.operands();
        Node[] computed = new Node[operands.size()];
        Arrays.setAll(computed, i -> operands.get(i).computed());
        return List.of(computed);
    }

    static List<Node> inputsOf(Node node) {
        return node.op() == Op.SUM ? node.operands().subList(0, 1) : node.operands();
    }

    /** The roots and all that they lead to, in order of evaluation. */
    public static List<Node> reachable(Collection<Node> roots, Function<Node, List<Node>> next) {
        if (roots.isEmpty()) {
            return List.of();
        }
        // By their numbers, since every start does this for every stage several times.
        @Nullable Node[] seen = new Node[roots.iterator().next().graph.size()];
        Deque<Node> open = new ArrayDeque<>(roots);
        while (!open.isEmpty()) {
            Node node = open.pop();
            if (seen[node.id()] == null) {
                seen[node.id()] = node;
                next.apply(node).forEach(open::push);
            }
        }
        List<Node> ordered = new ArrayList<>();
        for (Node node : seen) {
            if (node != null) {
                ordered.add(node);
            }
        }
        return Collections.unmodifiableList(ordered);
    }

    @Override
    public String toString() {
        return name;
    }
}
