package org.hydrosoft.kernels.plan;

import static org.hydrosoft.kernels.code.Expression.literal;

import java.util.List;
import org.hydrosoft.kernels.code.Expression;
import org.hydrosoft.kernels.code.Expression.Operator;
import org.hydrosoft.kernels.code.Flow;
import org.hydrosoft.trace.Real;

/**
 * The counter-based generator Threefry-2x32, with 20 rounds (Salmon et al., <i>Parallel random numbers: as easy as 1, 2, 3</i>,
 * 2011). Any number of its stream can be had without those before it.
 */
final class Threefry {
    private static final int ROUNDS = 20;
    private static final List<Integer> ROTATIONS = List.of(13, 15, 26, 6, 17, 29, 16, 24);
    private static final int PARITY = 0x1BD11BDA;

    /** Of the sum of eight random bytes. */
    private static final int MEAN = 8 * 255 / 2;

    private static final double DEVIATION = Math.sqrt(8 * (256 * 256 - 1) / 12.0);

    private Threefry() {}

    /**
     * A number of mean 0 and deviation 1, from the sum of the bytes of a block. It is normal but for its tails, which end at
     * 4.9, and needs no function that a device might round in its own way.
     */
    static Real normal(Flow flow, List<Expression> key, List<Expression> counter) {
        Expression sum = literal(-MEAN);
        for (Expression word : block(flow, key, counter)) {
            for (int shift = 0; shift < Integer.SIZE; shift += Byte.SIZE) {
                sum = sum.plus(word.apply(Operator.SHIFT_RIGHT, literal(shift)).apply(Operator.BIT_AND, literal(0xFF)));
            }
        }
        return flow.real(sum.toFloat()).times(1 / DEVIATION);
    }

    private static List<Expression> block(Flow flow, List<Expression> key, List<Expression> counter) {
        List<Expression> keys =
                List.of(key.get(0), key.get(1), flow.let(xor(xor(key.get(0), key.get(1)), literal(PARITY))));
        Expression x = flow.let(add(counter.get(0), keys.get(0)));
        Expression y = flow.let(add(counter.get(1), keys.get(1)));
        for (int round = 1; round <= ROUNDS; round++) {
            int turn = ROTATIONS.get((round - 1) % ROTATIONS.size());
            x = flow.let(add(x, y));
            y = flow.let(xor(x, y.apply(Operator.ROTATE_LEFT, literal(turn))));
            if (round % 4 == 0) {
                int injection = round / 4;
                x = flow.let(add(x, keys.get(injection % 3)));
                y = flow.let(add(add(y, keys.get((injection + 1) % 3)), literal(injection)));
            }
        }
        return List.of(x, y);
    }

    private static Expression add(Expression a, Expression b) {
        return a.apply(Operator.WRAPPING_ADD, b);
    }

    private static Expression xor(Expression a, Expression b) {
        return a.apply(Operator.XOR, b);
    }
}
