package org.hydrosoft.kernels.lowered;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import org.hydrosoft.kernels.graph.Address;
import org.hydrosoft.kernels.graph.Node;
import org.hydrosoft.kernels.graph.Op;
import org.hydrosoft.kernels.graph.Stage;

/**
 * Orders steps so that few numbers are alive at once. A GPU's compiler mostly keeps the order that it is given.
 *
 * <p>This is list scheduling. A step that frees as many registers as it takes goes as soon as it can. Otherwise the next
 * is that of a base order, of which several are tried: the given one, and walks from the results, depth first.
 */
public final class RegisterOrder {
    /** More found little better on the clipping of cells. */
    private static final int WALKS = 24;

    /** For each step, those whose values it reads, and those that it must follow. */
    private final int[][] operands;

    private final int[][] earlier;
    private final List<List<Integer>> later = new ArrayList<>();
    private final int[] readers;

    private RegisterOrder(List<Step> steps) {

        operands = operandsOf(steps);
        earlier = new int[steps.size()][];
        readers = new int[steps.size()];

        Map<Address, List<Integer>> loadedBy = new HashMap<>();
        for (int i = 0; i < steps.size(); i++) {
            Step step = steps.get(i);

            // A load sees what was there before the stage.
            List<Integer> loads = step.target() == null
                    ? List.of()
                    : loadedBy.getOrDefault(step.target().aliased(), List.of());
            earlier[i] = IntStream.concat(
                            Arrays.stream(operands[i]), loads.stream().mapToInt(load -> load))
                    .distinct()
                    .toArray();
            later.add(new ArrayList<>());
            for (int other : earlier[i]) {
                later.get(other).add(i);
            }
            for (int operand : operands[i]) {
                readers[operand]++;
            }
            for (Node read : step.reads()) {
                if (read.op() == Op.LOAD) {
                    loadedBy.computeIfAbsent(read.address().aliased(), _ -> new ArrayList<>())
                            .add(i);
                }
            }
        }
    }

    /** The best order that it finds, or the first that keeps no more than so many computed numbers alive. */
    public static List<Step> of(List<Step> given, int enough) {
        List<Step> steps = withConditions(given);
        RegisterOrder graph = new RegisterOrder(steps);
        int[] best = graph.eager(IntStream.range(0, steps.size()).toArray());
        int least = graph.pressure(best);
        for (int seed = 0; seed < WALKS && least > enough; seed++) {
            int[] order = graph.eager(graph.walk(best, seed));
            if (graph.pressure(order) <= least) {
                best = order;
                least = graph.pressure(order);
            }
        }
        return Arrays.stream(best).mapToObj(steps::get).toList();
    }

    /** For each step, the numbers of those whose values it reads. */
    static int[][] operandsOf(List<Step> steps) {
        int[][] operands = new int[steps.size()][];
        Map<Node, Integer> definedBy = new HashMap<>();
        for (int i = 0; i < steps.size(); i++) {
            operands[i] = inputsOf(steps.get(i)).stream()
                    .map(definedBy::get)
                    .filter(Objects::nonNull)
                    .mapToInt(step -> step)
                    .distinct()
                    .toArray();
            if (steps.get(i).target() == null) {
                definedBy.put(steps.get(i).node(), i);
            }
        }
        return operands;
    }

    /** A condition takes a register too, so each becomes a step. */
    private static List<Step> withConditions(List<Step> given) {
        Set<Step> steps = new LinkedHashSet<>();
        given.forEach(step -> addWithConditions(step, steps));
        return List.copyOf(steps);
    }

    private static void addWithConditions(Step step, Set<Step> steps) {
        if (!steps.contains(step)) {
            inputsOf(step).stream()
                    .filter(input -> input.op().isCondition())
                    .forEach(input -> addWithConditions(Step.fork(input), steps));
            steps.add(step);
        }
    }

    private static List<Node> inputsOf(Step step) {
        return step.target() == null ? Stage.needsOf(step.node()) : List.of(step.node());
    }

    /** The most computed values that are alive at once, in an order that this class has given. */
    public static int pressure(List<Step> steps) {
        return new RegisterOrder(steps)
                .pressure(IntStream.range(0, steps.size()).toArray());
    }

    private int pressure(int[] order) {
        int[] unread = readers.clone();
        int alive = 0;
        int most = 0;
        for (int step : order) {
            for (int operand : operands[step]) {
                alive -= --unread[operand] == 0 ? 1 : 0;
            }
            alive += readers[step] > 0 ? 1 : 0;
            most = Math.max(most, alive);
        }
        return most;
    }

    /** Each step just before it is first needed. Operands come as in a known order, or the reverse, or by chance. */
    private int[] walk(int[] known, int seed) {
        Random random = new Random(seed);
        int[] rank = new int[known.length];
        for (int i = 0; i < known.length; i++) {
            rank[known[i]] = switch (seed % 4) {
                case 0 -> i;
                case 1 -> -i;
                case 2 -> random.nextInt();
                default -> i + random.nextInt(1 + known.length / 8);
            };
        }
        Comparator<Integer> lastFirst =
                Comparator.<Integer>comparingInt(step -> rank[step]).reversed();
        Deque<Integer> open = new ArrayDeque<>();
        IntStream.range(0, known.length)
                .filter(step -> later.get(step).isEmpty())
                .boxed()
                .sorted(lastFirst)
                .forEach(open::push);
        int[] visits = new int[known.length];
        IntStream.Builder order = IntStream.builder();
        while (!open.isEmpty()) {
            int step = open.getFirst();
            if (visits[step]++ == 0) {
                Arrays.stream(earlier[step])
                        .filter(other -> visits[other] == 0)
                        .boxed()
                        .sorted(lastFirst)
                        .forEach(open::push);
            } else if (visits[open.pop()] == 2) {
                order.add(step);
            }
        }
        return order.build().toArray();
    }

    private int[] eager(int[] base) {
        int[] unread = readers.clone();
        int[] waiting = Arrays.stream(earlier).mapToInt(each -> each.length).toArray();
        boolean[] done = new boolean[base.length];
        IntStream.Builder order = IntStream.builder();
        Deque<Integer> open = new ArrayDeque<>();
        for (int forced : base) {
            for (open.push(forced); !open.isEmpty(); ) {
                int step = open.pop();
                boolean isFree =
                        readers[step] == 0 || Arrays.stream(operands[step]).anyMatch(operand -> unread[operand] == 1);
                if (done[step] || waiting[step] > 0 || !(isFree || step == forced)) {
                    continue;
                }
                done[step] = true;
                order.add(step);
                for (int operand : operands[step]) {
                    if (--unread[operand] == 1) {
                        later.get(operand).forEach(open::push);
                    }
                }
                for (int next : later.get(step)) {
                    waiting[next]--;
                    open.push(next);
                }
            }
        }
        return order.build().toArray();
    }
}
