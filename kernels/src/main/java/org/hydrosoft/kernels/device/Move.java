package org.hydrosoft.kernels.device;

import static org.hydrosoft.kernels.code.Expression.literal;

import java.util.function.Function;
import org.hydrosoft.kernels.code.Block;
import org.hydrosoft.kernels.code.Expression;
import org.hydrosoft.kernels.code.Expression.Element;
import org.hydrosoft.kernels.code.KernelCode;

/** The procedures that every kernel starts with. They need no stage. */
enum Move {
    CLEAR(Side.ZEROS, Side.NEAR),
    CLEAR_FAR(Side.ZEROS, Side.FAR),
    CLEAR_PORT(Side.ZEROS, Side.PORT),
    PUSH(Side.NEAR, Side.FAR),
    POP(Side.FAR, Side.NEAR),
    READ(Side.PORT, Side.NEAR),
    ADD(Side.PORT, Side.NEAR),
    WRITE(Side.NEAR, Side.PORT);

    private enum Side {
        ZEROS,
        NEAR,
        FAR,
        PORT
    }

    /** One thread makes a move of up to so many numbers, such as a block of the matrix, so that many can go in one batch. */
    static final int MOST_ALONE = 40;

    private final Side source;
    private final Side target;

    Move(Side source, Side target) {
        this.source = source;
        this.target = target;
    }

    /** For a team that shares out the numbers. */
    void writeShared(Block out, Places places) {
        Expression count = out.let("count", places.word(Word.COUNT));
        out.when(Places.MEMBER.below(count), busy -> write(busy, places, Places.MEMBER, count, KernelCode.TEAM));
    }

    void writeAlone(Block out, Places places) {
        write(out, places, literal(0), out.let("count", places.word(Word.COUNT)), 1);
    }

    private void write(Block out, Places places, Expression first, Expression count, int step) {
        Function<Expression, Element> to = elements(out, places, target, Word.TARGET);
        Function<Expression, ? extends Expression> from =
                source == Side.ZEROS ? _ -> literal(0f) : elements(out, places, source, Word.SOURCE);
        out.count(
                "i",
                first,
                count,
                step,
                (each, i) -> each.store(to.apply(i), this == ADD ? to.apply(i).plus(from.apply(i)) : from.apply(i)));
    }

    private static Function<Expression, Element> elements(Block out, Places places, Side side, Word word) {
        if (side == Side.PORT) {
            return out.let("entries", places.inPort(out, word))::at;
        }
        places.noteCounted(word, word == Word.TARGET);
        Expression first = side == Side.NEAR ? places.near(word) : out.let("far_slots", places.far(word));
        return i -> first.at(i.times(places.pack));
    }
}
