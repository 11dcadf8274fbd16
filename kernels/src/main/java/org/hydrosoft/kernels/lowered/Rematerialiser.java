package org.hydrosoft.kernels.lowered;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;
import java.util.function.IntPredicate;
import org.hydrosoft.kernels.graph.Op;

/**
 * Keeps steps within a number of registers by computing some values again, where a compiler would spill them. An adjoint
 * needs it most, since it reads back all that its stage computed. The bits stay the same.
 *
 * <p>When too many values are alive, it drops the one with the least work to redo for each step until it is next needed.
 */
public final class Rematerialiser {
    /** A value that takes this many steps to compute again is kept. With 10 or with 256, adjoints came out longer. */
    private static final int DEAREST = 32;

    /** Past this growth, spilling costs less. */
    private static final double MOST_GROWTH = 2;

    /** The adjoint of a clipped cell is past this, at seven times the registers, and grew more than twofold to reach twice. */
    private static final int HOPELESS = 3;

    private static final int MORE_REGISTERS = 8;

    private final List<Step> steps;
    private final int registers;
    private final int[][] operands;

    /** For each step, the later ones that have still to read its value, in order. */
    private final List<Deque<Integer>> readers = new ArrayList<>();

    /** How many of the steps in hand have still to read each value. */
    private final int[] pins;

    private final BitSet alive = new BitSet();
    private final List<Step> result = new ArrayList<>();

    private Rematerialiser(List<Step> steps, int registers) {
        this.steps = steps;
        this.registers = registers;
        operands = RegisterOrder.operandsOf(steps);
        pins = new int[steps.size()];
        for (int step = 0; step < steps.size(); step++) {
            readers.add(new ArrayDeque<>());
            for (int operand : operands[step]) {
                readers.get(operand).add(step);
            }
        }
    }

    /** The steps of a {@link RegisterOrder}, some of them more than once. They take more registers if they must. */
    public static List<Step> of(List<Step> steps, int registers) {
        if (isHopeless(steps, registers)) {
            return steps;
        }
        Rematerialiser all = new Rematerialiser(steps, registers);
        for (int step = 0; step < steps.size(); step++) {
            all.reach(step);
            if (all.result.size() > MOST_GROWTH * steps.size()) {
                return of(steps, registers + MORE_REGISTERS);
            }
        }

        return List.copyOf(all.result);
    }

    /** Whether so many values are alive that it leaves the steps as they are. */
    public static boolean isHopeless(List<Step> steps, int registers) {
        return RegisterOrder.pressure(steps) > HOPELESS * registers;
    }

    /** Does a step, after whatever it needs that has been dropped. */
    private void reach(int now) {
        BitSet due = missing(now, alive::get, Integer.MAX_VALUE);
        due.stream().flatMap(step -> Arrays.stream(operands[step])).forEach(operand -> pins[operand]++);
        Arrays.stream(operands[now]).forEach(operand -> readers.get(operand).remove());
        due.stream().forEach(step -> {
            result.add(steps.get(step));
            for (int operand : operands[step]) {
                pins[operand]--;
                alive.set(operand, isWanted(operand));
            }
            alive.set(step, isWanted(step));
            for (boolean drops = true; drops && alive.cardinality() > registers; ) {
                drops = dropOne(now);
            }
        });
    }

    private boolean isWanted(int value) {
        return pins[value] > 0 || !readers.get(value).isEmpty();
    }

    private boolean dropOne(int now) {
        int best = -1;
        double least = Double.POSITIVE_INFINITY;
        for (int value = alive.nextSetBit(0); value >= 0; value = alive.nextSetBit(value + 1)) {
            if (pins[value] == 0 && value != now && steps.get(value).node().op() != Op.NEAREST) {
                int then = readers.get(value).getFirst();
                IntPredicate lasts = other -> alive.get(other)
                        && !readers.get(other).isEmpty()
                        && readers.get(other).getLast() >= then;
                int redone = missing(value, lasts, DEAREST).cardinality();
                double work = redone / (double) (then - now);
                if (redone < DEAREST && work < least) {
                    best = value;
                    least = work;
                }
            }
        }
        if (best >= 0) {
            alive.clear(best);
        }
        return best >= 0;
    }

    /** A step, and up to so many of those that it takes to get there from some values. */
    private BitSet missing(int step, IntPredicate isThere, int most) {
        BitSet found = new BitSet();
        Deque<Integer> open = new ArrayDeque<>(List.of(step));
        found.set(step);
        for (int count = 1; count < most && !open.isEmpty(); ) {
            for (int operand : operands[open.pop()]) {
                // A search is never made again.
                if (!found.get(operand)
                        && !isThere.test(operand)
                        && steps.get(operand).node().op() != Op.NEAREST) {
                    found.set(operand);
                    open.push(operand);
                    count++;
                }
            }
        }
        return found;
    }
}
