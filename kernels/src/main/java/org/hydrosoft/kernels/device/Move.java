package org.hydrosoft.kernels.device;

import static org.hydrosoft.kernels.code.Expression.literal;

import java.util.Locale;
import java.util.function.Function;
import org.hydrosoft.kernels.code.Block;
import org.hydrosoft.kernels.code.Expression;
import org.hydrosoft.kernels.code.Expression.Element;
import org.hydrosoft.kernels.code.KernelCode;

/** The procedures that every kernel starts with. They need no stage, and a team shares out their numbers. */
enum Move {
    CLEAR,
    COPY,
    READ,
    ADD,
    WRITE,
    CLEAR_PORT,
    /** Adds up the team's shares of each sum, and leaves the total in place of the first. */
    REDUCE;

    @SuppressWarnings("EnumOrdinal") // It is never stored.
    int operation() {
        return ordinal();
    }

    KernelCode.Procedure procedure(Layout layout) {
        return new KernelCode.Procedure(
                name().toLowerCase(Locale.ROOT), Block.of(out -> write(out, new Places(layout))));
    }

    private void write(Block out, Places places) {
        Expression count = out.let("count", Places.word(Call.COUNT));
        int team = places.layout().team;
        if (this == REDUCE) {
            Expression shares = out.let("shares", places.shares());
            out.count("sum", Places.MEMBER, count, team, (each, sum) -> {
                Expression first = each.let("first", shares.plus(sum.times(places.teamStride())));
                each.store(first.at(0), pairwise(first, 0, team, places.layout().pack));
            });
            return;
        }
        Function<Expression, Element> target =
                side(out, places, "target", Call.TARGET, this == WRITE || this == CLEAR_PORT);
        Function<Expression, ? extends Expression> source = this == CLEAR || this == CLEAR_PORT
                ? _ -> literal(0f)
                : side(out, places, "source", Call.SOURCE, this == READ || this == ADD);
        out.count(
                "i",
                Places.MEMBER,
                count,
                team,
                (each, i) -> each.store(
                        target.apply(i), this == ADD ? target.apply(i).plus(source.apply(i)) : source.apply(i)));
    }

    private static Function<Expression, Element> side(Block out, Places places, String name, int word, boolean port) {
        Expression first = out.let(name, port ? Places.inPort(out, word) : places.slot(Places.word(word)));
        return i -> first.at(i.times(port ? 1 : places.layout().pack));
    }

    private static Expression pairwise(Expression first, int from, int count, int step) {
        int half = count / 2;
        return count == 1
                ? first.at(from * step)
                : pairwise(first, from, half, step).plus(pairwise(first, from + half, count - half, step));
    }
}
