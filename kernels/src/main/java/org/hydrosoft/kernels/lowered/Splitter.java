package org.hydrosoft.kernels.lowered;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.hydrosoft.kernels.graph.Node;
import org.hydrosoft.kernels.graph.Op;

/**
 * Cuts a list of steps into methods, where the fewest values have to cross through memory.
 *
 * <p>HotSpot never compiles a method over 8,000 bytes. Short loops are faster too: the processor overlaps several
 * points, which hides the latency of roots and quotients, and the sums stay in registers.
 *
 * @param window how many steps can wait at once for their operands. A loop in which more would is cut after its slow steps.
 */
public record Splitter(int mostSteps, int mostSums, double window) {
    /** Into methods that are as long as HotSpot allows. */
    public static final Splitter LONGEST = new Splitter(170, Integer.MAX_VALUE, Double.POSITIVE_INFINITY);

    /** In units of a store, which takes about a cycle. */
    private static final double METHOD_COST = 3;

    private static final double LOAD_COST = 0.5;
    /** Steps and loads together. With 260, C2 sometimes gives up inlining a method that is mostly loads and stores. */
    private static final int MOST_INSTRUCTIONS = 190;

    public List<List<Step>> split(List<Step> steps) {
        Map<Node, Integer> lastRead = new HashMap<>();
        for (int i = 0; i < steps.size(); i++) {
            for (Node read : steps.get(i).reads()) {
                lastRead.put(read, i);
            }
        }
        boolean[] insideSum = insideSums(steps);
        double[] best = new double[steps.size() + 1];
        int[] previousCut = new int[steps.size() + 1];
        Arrays.fill(best, 1, best.length, Double.POSITIVE_INFINITY);
        for (int from = 0; from < steps.size(); from++) {
            Method method = new Method();
            for (int to = from + 1; to <= steps.size() && (method.fits() || insideSum[to - 1]); to++) {
                method.add(steps.get(to - 1), to - 1, lastRead);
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

    /** A method as it grows. */
    private final class Method {
        private final Set<Node> present = new HashSet<>();
        private final Set<Node> neededLater = new HashSet<>();
        private final Map<Node, Integer> readyAt = new HashMap<>();
        private int waiting;
        private int steps;
        private int loads;
        private int sums;

        void add(Step step, int position, Map<Node, Integer> lastRead) {
            for (Node read : step.reads()) {
                loads += present.add(read) && read.op() != Op.RUNNING_TOTAL ? 1 : 0;
                if (lastRead.getOrDefault(read, position) == position) {
                    neededLater.remove(read);
                }
            }
            if (step.isSum()) {
                sums++;
                return;
            }
            int start = step.reads().stream()
                    .mapToInt(read -> readyAt.getOrDefault(read, 0))
                    .max()
                    .orElse(0);
            waiting += start;
            if (step.defines()) {
                readyAt.put(step.node(), start + latencyOf(step.node().op()));
            }
            steps += step.node().op() == Op.GATHER ? 3 : step.node().op() == Op.SELECT ? 2 : 1;
            if (step.defines() && present.add(step.node()) && lastRead.containsKey(step.node())) {
                neededLater.add(step.node());
            }
        }

        boolean fits() {
            return steps < mostSteps && sums < mostSums && steps + loads + neededLater.size() < MOST_INSTRUCTIONS;
        }

        double cost() {
            // By Little's law a point takes waiting / window cycles, or half a cycle for each step if that is more.
            double stalled = Math.max(0, waiting / window - steps / 2.0);
            return METHOD_COST + neededLater.size() + LOAD_COST * loads + stalled;
        }
    }
}
