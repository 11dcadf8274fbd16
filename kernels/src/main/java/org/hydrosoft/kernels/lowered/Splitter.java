package org.hydrosoft.kernels.lowered;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import org.hydrosoft.kernels.graph.Node;
import org.hydrosoft.kernels.graph.Op;

/**
 * Cuts a list of steps into methods, where the fewest values have to cross through memory.
 *
 * <p>HotSpot never compiles a method over 8,000 bytes. Short loops are faster too: the processor overlaps several
 * points, which hides the latency of roots and quotients, and the sums stay in registers.
 *
 * @param window how many steps can wait at once for their operands. A loop in which more would is cut after its slow steps.
 * @param mostInstructions steps, loads and stores together
 */
public record Splitter(int mostSteps, int mostSums, double window, int mostInstructions) {
    /** Into methods that are as long as HotSpot allows. */
    public static final Splitter LONGEST = new Splitter(170, Integer.MAX_VALUE, Double.POSITIVE_INFINITY);

    /** In units of a store, which takes about a cycle. */
    private static final double METHOD_COST = 3;

    private static final double LOAD_COST = 0.5;
    /** With 260, C2 sometimes gives up inlining a method that is mostly loads and stores. */
    private static final int MOST_INSTRUCTIONS = 190;

    /** For bytecode. */
    public Splitter(int mostSteps, int mostSums, double window) {
        this(mostSteps, mostSums, window, MOST_INSTRUCTIONS);
    }

    public List<List<Step>> split(List<Step> steps) {
        Method method = new Method(steps);
        boolean[] insideSum = insideSums(steps);
        double[] best = new double[steps.size() + 1];
        int[] previousCut = new int[steps.size() + 1];
        Arrays.fill(best, 1, best.length, Double.POSITIVE_INFINITY);
        for (int from = 0; from < steps.size(); from++) {
            method.beginAt(from);
            for (int to = from + 1; to <= steps.size() && (method.fits() || insideSum[to - 1]); to++) {
                method.add(to - 1);
                if (!insideSum[to] && best[from] + method.cost() < best[to]) {
                    best[to] = best[from] + method.cost();
                    previousCut[to] = from;
                }
            }
        }
        Deque<List<Step>> methods = new ArrayDeque<>();
        for (int to = steps.size(); to > 0; to = previousCut[to]) {
            methods.addFirst(steps.subList(previousCut[to], to));
        }
        return List.copyOf(methods);
    }

    /** Whether a cut before each step would part a running total from the rest of its update. */
    private static boolean[] insideSums(List<Step> steps) {
        boolean[] inside = new boolean[steps.size() + 1];
        for (int i = 0; i < steps.size(); i++) {
            Step step = steps.get(i);
            boolean begins = step.reads().stream().anyMatch(read -> read.op() == Op.RUNNING_TOTAL);
            inside[i + 1] = !step.isSum() && (inside[i] || begins);
        }
        return inside;
    }

    /** In cycles, roughly, on current x86 cores. */
    private static int latencyOf(Op op) {
        return switch (op) {
            case SQRT -> 18;
            case DIVIDE -> 11;
            case SELECT -> 6;
            default -> 4;
        };
    }

    /** A method as it grows. It keeps arrays by node, since every start-up tries hundreds of thousands of steps. */
    private final class Method {
        private final List<Step> all;
        private final int[][] reads;
        private final int[] lastRead;
        private final int[] definedAt;
        /** The start of the last method that loaded the node. */
        private final int[] loadedBy;

        private final int[] readyAt;

        private int from;
        private int steps;
        private int loads;
        private int sums;
        private int neededLater;
        private int waiting;

        Method(List<Step> all) {
            this.all = all;
            reads = new int[all.size()][];
            int nodes =
                    1 + all.stream().mapToInt(step -> step.node().id()).max().orElse(0);
            lastRead = none(nodes);
            definedAt = none(nodes);
            loadedBy = none(nodes);
            readyAt = new int[nodes];
            for (int i = 0; i < all.size(); i++) {
                Step step = all.get(i);
                reads[i] = step.reads().stream()
                        .filter(read -> read.op() != Op.RUNNING_TOTAL)
                        .mapToInt(Node::id)
                        .distinct()
                        .toArray();
                for (int read : reads[i]) {
                    lastRead[read] = i;
                }
                if (step.defines()) {
                    definedAt[step.node().id()] = i;
                }
            }
        }

        void beginAt(int position) {
            from = position;
            steps = loads = sums = neededLater = waiting = 0;
        }

        void add(int position) {
            int start = 0;
            for (int read : reads[position]) {
                if (definedAt[read] >= from) {
                    start = Math.max(start, readyAt[read]);
                    neededLater -= lastRead[read] == position ? 1 : 0;
                } else if (loadedBy[read] != from) {
                    loadedBy[read] = from;
                    loads++;
                }
            }
            Step step = all.get(position);
            if (step.isSum()) {
                sums++;
                return;
            }
            Node node = step.node();
            waiting += start;
            steps += node.op().readsTable() ? 3 : node.op() == Op.SELECT ? 2 : 1;
            if (step.defines()) {
                readyAt[node.id()] = start + latencyOf(node.op());
                neededLater += lastRead[node.id()] > position ? 1 : 0;
            }
        }

        private static int[] none(int count) {
            int[] positions = new int[count];
            Arrays.fill(positions, -1);
            return positions;
        }

        boolean fits() {
            return steps < mostSteps && sums < mostSums && steps + loads + neededLater < mostInstructions;
        }

        double cost() {
            // By Little's law a point takes waiting / window cycles, or half a cycle for each step if that is more.
            double stalled = Math.max(0, waiting / window - steps / 2.0);
            return METHOD_COST + neededLater + LOAD_COST * loads + stalled;
        }
    }
}
