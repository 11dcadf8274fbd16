package org.hydrosoft.kernels.device;

import static org.hydrosoft.kernels.code.Expression.literal;

import java.util.function.BiFunction;
import org.hydrosoft.kernels.code.Block;
import org.hydrosoft.kernels.code.Expression;
import org.hydrosoft.kernels.code.Expression.Element;
import org.hydrosoft.kernels.code.Expression.Operator;
import org.hydrosoft.kernels.code.Expression.Variable;
import org.hydrosoft.kernels.code.KernelCode;
import org.hydrosoft.kernels.graph.Address;
import org.hydrosoft.kernels.lowered.LoweredStage;
import org.hydrosoft.kernels.schedule.PointTree;
import org.hydrosoft.kernels.schedule.Schedule;

/**
 * Finds one of the {@link HeldPatches}, in two calls. In the survey, the members share out the tree's large balls, and
 * mark which of the small balls in each are near the solid. Then each member tests its own points in those, and mends
 * its chain: an entry that stays in the patch is left as it is.
 */
final class TeamSearch {
    static final int SMALL_LEVEL = 2;
    static final int LARGE_LEVEL = 3;

    /** The points in a ball of each. */
    static final int SMALL = Math.powExact(PointTree.FAN_OUT, SMALL_LEVEL);

    static final int LARGE = Math.powExact(PointTree.FAN_OUT, LARGE_LEVEL);

    private final HeldPatches patches;
    private final Nodes nodes;
    private final LoweredStage filter;
    private final int kind;

    TeamSearch(HeldPatches patches, Schedule.Sweep sweep) {
        this.patches = patches;
        nodes = patches.nodes;
        filter = LoweredStage.of(sweep.filter());
        kind = sweep.kind();
    }

    int cost() {
        return PointTree.FAN_OUT * filter.loop().size();
    }

    void survey(Block out, Places places) {
        BiFunction<Block, Expression, Expression> test = new StepWriter("v", places).tester(out, filter);
        Expression smallBalls = out.let("small_balls", balls(places, SMALL));
        places.note(Word.PATCH, HeldPatches.MASKS, true);
        out.count(
                "large",
                Places.MEMBER,
                out.let("large_balls", balls(places, LARGE)),
                KernelCode.TEAM,
                (each, large) -> {
                    Expression first = each.let("first", large.times(PointTree.FAN_OUT));
                    Variable mask = each.let("mask", literal(0));
                    // The large ball has bit 0 and comes first, so that the test is written once.
                    Variable bit = each.let("bit", literal(0));
                    Variable small = each.let("small", first.plus(-1));
                    Variable end = each.let("end", first.plus(PointTree.FAN_OUT).apply(Operator.MIN, smallBalls));
                    each.repeatWhile(small.below(end), ball -> {
                        Expression row = bit.isPositive()
                                .choose(
                                        places.word(Word.SMALL_BALLS).plus(small),
                                        places.word(Word.LARGE_BALLS).plus(large));
                        Expression kept = test.apply(ball, ball.let("row", row));
                        ball.set(mask, mask.plus(kept.choose(bit, literal(0))));
                        ball.set(end, bit.isPositive().choose(end, kept.choose(end, first)));
                        ball.set(bit, bit.isPositive().choose(bit.times(2), literal(1)));
                        ball.set(small, small.plus(1));
                    });
                    each.store(maskOf(places, large), mask.toFloat());
                });
    }

    void list(Block out, Places places) {
        BiFunction<Block, Expression, Expression> test = new StepWriter("v", places).tester(out, filter);
        places.note(Word.PATCH, HeldPatches.MASKS, false);
        places.note(Word.PATCH, Patches.COUNTS, true);
        Chain chain = new Chain(out, places);
        out.count("large", literal(0), out.let("large_balls", balls(places, LARGE)), 1, (each, large) -> {
            Variable mask = each.let("mask", maskOf(places, large).toInt());
            Variable first = each.let("first", large.times(LARGE));
            each.repeatWhile(mask.isPositive(), ball -> {
                Expression end = first.plus(mask.modulo(2).times(SMALL)).apply(Operator.MIN, places.word(Word.POINTS));
                ball.count(
                        "point",
                        first.plus(Places.MEMBER),
                        ball.let("end", end),
                        KernelCode.TEAM,
                        (own, point) -> own.when(
                                test.apply(own, point), near -> near.piece(inner -> chain.keep(inner, point))));
                ball.set(mask, mask.over(2));
                ball.set(first, first.plus(SMALL));
            });
        });
        out.piece(chain::finish);
    }

    private static Expression balls(Places places, int pointsEach) {
        return places.word(Word.POINTS).plus(pointsEach - 1).over(pointsEach);
    }

    private static Element maskOf(Places places, Expression large) {
        return places.near(Word.PATCH).at(large.plus(HeldPatches.MASKS));
    }

    /** A member's new chain, as it is merged from the old one and the points that are kept, both of which are in order. */
    private final class Chain {
        private final Places places;

        /** The first node that is left of the old chain. */
        private final Variable old;

        /** It stays in memory: TornadoVM loses the value of a variable that a loop hands to another, and changes. */
        private final Expression free;

        /** The new chain's last node, or 0, and its label. */
        private final Variable last;

        private final Variable lastLabel;
        private final Variable spilt;

        Chain(Block out, Places places) {
            this.places = places;
            old = out.let("old", HeldPatches.ofMember(places, HeldPatches.HEADS).toInt());
            free = nodes.firstFree().toInt();
            last = out.let("last", literal(0));
            lastLabel = out.let("last_label", literal(0));
            spilt = out.let("spilt", literal(0));
        }

        void keep(Block out, Expression point) {
            Expression label = out.let("label", point.over(KernelCode.TEAM));
            // Later points give up their nodes before this one spills, so the spilt ones are always the last.
            Expression ahead = nodes.label(old).minus(label);
            Expression isDropped = ahead.below(0)
                    .choose(
                            literal(1),
                            ahead.isPositive().and(lastFree().below(1)).choose(literal(1), literal(0)));
            Variable drops = out.let("drops", old.times(isDropped));
            out.repeatWhile(drops.isPositive(), each -> {
                each.piece(this::drop);
                each.set(drops, old.times(isDropped));
            });
            Expression stays =
                    out.let("stays", old.isPositive().and(ahead.below(1)).choose(literal(1), literal(0)));
            HeldPatches.Entry entry = patches.entryAt(
                    out, "kept", out.let("kept", stays.isPositive().choose(old, free)), kind);
            out.when(entry.last().isPositive(), held -> {
                Expression rest = held.let("rest", nodes.next(entry.last()));
                held.when(stays.isPositive(), same -> same.set(old, rest));
                held.when(stays.below(1), fresh -> {
                    fresh.store(nodes.firstFree(), rest.toFloat());
                    fresh.piece(inner -> load(inner, entry, point, label));
                });
                append(held, entry.chain.getFirst());
                held.set(last, entry.last());
                held.set(lastLabel, label);
            });
            out.when(entry.last().below(1), listed -> {
                listed.store(HeldPatches.spiltPoint(places, spilt), point.toFloat());
                listed.set(spilt, spilt.plus(1));
            });
        }

        void finish(Block out) {
            out.repeatWhile(old.isPositive(), each -> each.piece(this::drop));
            append(out, literal(0));

            out.store(HeldPatches.ofMember(places, Patches.COUNTS), spilt.toFloat());
        }

        /** The last node that a new entry would take. */
        private Expression lastFree() {
            Expression node = free;
            for (int floats = nodes.floats(); floats < patches.floatsOf(kind); floats += nodes.floats()) {
                node = nodes.next(node);
            }
            return node;
        }

        private void drop(Block out) {
            HeldPatches.Entry entry = patches.entryAt(out, "dropped", out.let("dropped", old), kind);
            Expression point = out.let("dropped_point", HeldPatches.pointOf(nodes.label(old)));
            for (int i = 0; i < patches.versions * Address.FORCE; i++) {
                out.store(force(point, i), entry.field(i));
            }
            out.set(old, nodes.next(entry.last()));
            nodes.link(out, entry.last(), literal(0), free);
            out.store(nodes.firstFree(), entry.chain.getFirst().toFloat());
        }

        private void load(Block out, HeldPatches.Entry entry, Expression point, Expression label) {
            int forces = patches.versions * Address.FORCE;
            for (int i = 0; i < forces + patches.columnsOf(kind).size(); i++) {
                out.store(
                        entry.field(i), i < forces ? force(point, i) : patches.inRows(places, point, kind, i - forces));
            }
            for (int i = 1; i < entry.chain.size(); i++) {
                nodes.link(out, entry.chain.get(i - 1), label, entry.chain.get(i));
            }
        }

        private void append(Block out, Expression node) {
            out.when(last.isPositive(), later -> nodes.link(later, last, lastLabel, node));
            out.when(
                    last.below(1),
                    first -> first.store(HeldPatches.ofMember(places, HeldPatches.HEADS), node.toFloat()));
        }

        /** One of an entry's first floats, in global memory. */
        private Element force(Expression point, int field) {
            Word version = field < Address.FORCE ? Word.EVEN_FORCES : Word.ODD_FORCES;
            return places.far(version).plus(point.times(Address.FORCE)).at(field % Address.FORCE);
        }
    }
}
