package org.hydrosoft.kernels.device;

import static org.hydrosoft.kernels.code.Expression.Given.GROUP;
import static org.hydrosoft.kernels.code.Expression.Given.LOCAL;
import static org.hydrosoft.kernels.code.Expression.Words.HEADER;
import static org.hydrosoft.kernels.code.Expression.Words.SCRIPT;
import static org.hydrosoft.kernels.code.Expression.Words.WINDOW;
import static org.hydrosoft.kernels.code.Expression.literal;

import java.util.List;
import org.hydrosoft.kernels.code.Block;
import org.hydrosoft.kernels.code.Expression;
import org.hydrosoft.kernels.code.Expression.Element;
import org.hydrosoft.kernels.code.Expression.Operator;
import org.hydrosoft.kernels.code.Expression.Variable;
import org.hydrosoft.kernels.code.KernelCode;
import org.hydrosoft.kernels.code.Statement;

/**
 * Writes the entry point of the wide layout, which follows {@link Rounds}. Each turn of its loop loads a page, jumps or
 * does a round, and ends at the loop's one barrier.
 */
final class WideEntry {
    private static final int THREADS = Layout.WIDE.threads;
    private static final int TAGS = Rounds.PAGES * Rounds.PAGE;

    private final Variant variant;

    /** The round's place in the script. */
    private final Variable at;

    /** 1 if its page must be loaded first. */
    private final Variable misses;

    private WideEntry(Block out, Variant variant) {
        this.variant = variant;
        out.let(Places.TRAJECTORY.name(), HEADER.at(Header.FIRST_GROUP).plus(GROUP));
        out.let(Places.OWN.name(), Places.ownOf(Places.TRAJECTORY, Layout.WIDE));
        at = out.let("at", HEADER.at(Header.FIRST_WORD));
        misses = out.let("misses", literal(1));
    }

    static List<Statement> write(Variant variant) {
        return Block.of(out -> {
            Header.signReceipt(out);
            WideEntry entry = new WideEntry(out, variant);
            out.eachThread((each, thread) -> {
                each.when(thread.below(Rounds.PAGES), tag -> storeWord(tag, thread.plus(TAGS), literal(-1)));
                copyLocalMemory(each, thread, Header.RESUMED);
            });
            out.add(new Statement.Barrier());
            out.repeatWhile(entry.at.below(out.let("end", HEADER.at(Header.END_WORD))), entry::turn);
            out.eachThread((each, thread) -> copyLocalMemory(each, thread, Header.SUSPENDED));
        });
    }

    private static void copyLocalMemory(Block out, Expression thread, int countWord) {
        Expression kept = out.let("kept", Places.OWN.plus(HEADER.at(Header.SUSPENDED_AT)));
        out.count("i", thread, out.let("count", HEADER.at(countWord)), THREADS, (each, i) -> {
            Element far = kept.at(i);
            each.store(
                    countWord == Header.RESUMED ? LOCAL.at(i) : far, countWord == Header.RESUMED ? far : LOCAL.at(i));
        });
    }

    private void turn(Block out) {
        Expression loads = out.let("loads", misses);
        out.set(misses, literal(0));
        out.when(loads.isPositive(), this::loadPage);
        out.when(loads.below(1), present -> {
            Expression round = present.let("round", at.modulo(TAGS));
            Expression kind = present.let("kind", WINDOW.at(round.plus(Rounds.ENDS)));
            present.set(at, WINDOW.at(round.plus(Rounds.NEXT)));
            present.when(kind.below(0), jump -> {
                Expression raised = jump.let(
                        "raised", flag(WINDOW.at(round.plus(Rounds.FLAG))).isPositive());
                Expression destination = WINDOW.at(round.plus(Rounds.DESTINATION));
                jump.set(
                        at,
                        kind.below(Rounds.REPEAT)
                                .choose(raised.choose(at, destination), raised.choose(destination, at)));
            });
            Expression page = present.let("next_page", at.over(Rounds.PAGE));
            Expression other = present.let(
                    "other", WINDOW.at(page.modulo(Rounds.PAGES).plus(TAGS)).minus(page));
            present.set(misses, other.below(0).choose(literal(1), other.apply(Operator.MIN, literal(1))));
            present.when(kind.isPositive(), work -> work.eachThread((each, thread) -> doBatches(each, thread, round)));
        });
        out.add(new Statement.Barrier());
    }

    private void loadPage(Block out) {
        Expression page = out.let("page", at.over(Rounds.PAGE));
        Expression frame = out.let("frame", page.modulo(Rounds.PAGES));
        out.eachThread((each, thread) -> {
            for (int first = 0; first < Rounds.PAGE; first += THREADS) {
                Expression word = thread.plus(first);
                storeWord(
                        each,
                        frame.times(Rounds.PAGE).plus(word),
                        SCRIPT.at(page.times(Rounds.PAGE).plus(word)));
            }
            each.when(thread.below(1), one -> storeWord(one, frame.plus(TAGS), page));
        });
    }

    private void doBatches(Block out, Expression thread, Expression round) {
        Expression team = out.let("team", thread.over(KernelCode.TEAM));

        Expression ends = round.plus(team).plus(Rounds.ENDS);
        Variable batch = out.let(
                "batch", round.plus(team.isPositive().choose(WINDOW.at(ends.plus(-1)), literal(Rounds.FIRST_BATCH))));
        out.repeatWhile(batch.below(out.let("batches_end", round.plus(WINDOW.at(ends)))), each -> {
            Expression head = each.let("head", WINDOW.at(batch));
            // The quotient is 0. A compiler that knew would work out each procedure's addresses at the start, and hold
            // them all.
            Expression member =
                    each.let("member", thread.modulo(KernelCode.TEAM).plus(head.over(1 << 30)));
            Expression calls = each.let("calls", head.modulo(Rounds.CALLS));
            Expression guards = each.let("guards", head.over(Rounds.CALLS).modulo(Rounds.GUARDS));
            Expression words =
                    each.let("words", head.over(Rounds.CALLS * Rounds.GUARDS).modulo(Rounds.WORDS));
            Expression item = each.let("item", calls.isPositive().choose(member, literal(0)));
            Expression items = each.let("items", calls.isPositive().choose(calls, literal(1)));
            Expression call = each.let("call", batch.plus(1).plus(item.times(words)));
            each.set(batch, batch.plus(1).plus(items.times(words)));
            Variable wanted = each.let("wanted", item.below(items).choose(literal(1), literal(0)));
            each.count(
                    "guard",
                    literal(0),
                    wanted.times(guards),
                    1,
                    (test, guard) -> test.set(
                            wanted,
                            flag(WINDOW.at(call.plus(guard))).isPositive().choose(literal(1), literal(0))));
            each.when(
                    wanted.isPositive(),
                    made -> made.add(new Statement.Dispatch(
                            head.over(Rounds.CALLS * Rounds.GUARDS * Rounds.WORDS),
                            List.of(call.plus(guards), Places.OWN, Places.TRAJECTORY, member))));
        });
    }

    private Expression flag(Expression slot) {
        return Places.near(slot, variant).at(0);
    }

    private static void storeWord(Block out, Expression place, Expression value) {
        out.add(new Statement.StoreWord(WINDOW.at(place), value));
    }
}
