package org.hydrosoft.kernels.device;

import static java.util.Objects.requireNonNull;
import static org.hydrosoft.kernels.code.Expression.Given.MEMORY;
import static org.hydrosoft.kernels.code.Expression.literal;
import static org.hydrosoft.kernels.device.Places.MEMBER;
import static org.hydrosoft.kernels.device.Places.word;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.hydrosoft.kernels.code.Block;
import org.hydrosoft.kernels.code.Expression;
import org.hydrosoft.kernels.code.Expression.Element;
import org.hydrosoft.kernels.code.Expression.Variable;
import org.hydrosoft.kernels.graph.Address;
import org.hydrosoft.kernels.graph.Node;
import org.hydrosoft.kernels.graph.Space;
import org.hydrosoft.kernels.lowered.LoweredStage;
import org.hydrosoft.kernels.schedule.Schedule;

/**
 * Writes one of the procedures that do a stage.
 *
 * <p>Each thread keeps a list of its own for each pair: how many points it holds plus one, or 0 before any search; the
 * watched slots as they were at that search; and the points. So no thread waits for another while it searches.
 */
final class StageWriter {
    /** A filter reads only its pair. */
    static final List<Space> FILTER_RECORDS = List.of(Space.PAIR);

    private static final int NOTED = 1;

    private final Places places;
    private final Block out;
    private final int pack;
    private final int stride;
    private final Map<Space, Expression> bases = new EnumMap<>(Space.class);

    StageWriter(Layout layout, List<Space> records, Block out) {
        this.out = out;
        places = new Places(layout);
        pack = layout.pack;
        stride = places.teamStride();
        bases.put(Space.GLOBAL, out.let("trajectory_record", places.slot(word(Call.OWN_RECORD))));
        for (Space record : records) {
            bases.put(record, out.let(nameOf(record), places.slot(word(Call.RECORDS + records.indexOf(record)))));
        }
    }

    /** The numbers in a list before its points. */
    static int listHead(Schedule.Watch watch) {
        return NOTED + watch.noted().count();
    }

    /** Brings the thread's list up to date. */
    void find(Schedule.Watch watch, LoweredStage hasDrifted, LoweredStage filter) {
        Expression list = list();
        Variable stale = out.let("stale", list.at(0).below(literal(1f)).choose(literal(1), literal(0)));
        out.when(stale.below(literal(1)), known -> {
            StepWriter drift = new StepWriter(hasDrifted, "d", address -> {
                int noted = address.slot() - watch.noted().first().slot();
                boolean isNoted = address.space() == watch.noted().first().space()
                        && noted >= 0
                        && noted < watch.noted().count();
                return isNoted ? list.at((NOTED + noted) * stride) : placeOf(address);
            });
            drift.beforeLoop(known);
            drift.forRow(known, MEMORY.plus(word(Call.DRIFT_TABLE)), literal(0));
            known.set(stale, drift.kept().choose(literal(1), literal(0)));
        });
        out.when(literal(0).below(stale), again -> {
            descend(again, filter, list.plus(listHead(watch) * stride), list.at(0));
            for (int i = 0; i < watch.noted().count(); i++) {
                again.store(
                        list.at((NOTED + i) * stride), placeOf(watch.watched().at(i)));
            }
        });
    }

    /** Runs a sweep over the thread's list, and leaves its shares of the sums. */
    void loop(Schedule.Sweep sweep, LoweredStage stage, int firstSum) {
        Expression list = list();
        Expression table = out.let("table", MEMORY.plus(word(Call.TABLE)));
        Map<Space, Expression> firsts = firstPoints(stage);
        StepWriter steps = new StepWriter(stage, "v", this::placeOf);
        steps.beforeLoop(out);
        List<Variable> totals = new ArrayList<>();
        for (Node sum : stage.sums()) {
            totals.add(out.let("v" + sum.operand(1).id(), literal(0f)));
            steps.give(sum.operand(1), totals.getLast());
        }
        int head = listHead(sweep.watch());
        Expression end = out.let("end", list.at(0).toInt().plus(head - 1));
        out.count("i", literal(head), end, 1, (each, i) -> {
            Expression point = each.let("point", list.at(i.times(stride)).toInt());
            firsts.forEach((space, first) -> {
                int width = space == Space.PORT ? sweep.width() : Address.FORCE * pack;
                bases.put(space, each.let(nameOf(space), first.plus(point.times(width))));
            });
            steps.forRow(each, table, point);
        });
        if (!totals.isEmpty()) {
            Expression shares = out.let("shares", places.shares().plus(MEMBER.times(pack)));
            for (int i = 0; i < totals.size(); i++) {
                out.store(shares.at((firstSum + i) * stride), totals.get(i));
            }
        }
    }

    /** What a stage does once, after any loop. It is left to the team's first thread. */
    void finish(LoweredStage stage) {
        out.when(MEMBER.below(literal(1)), first -> {
            StepWriter steps = new StepWriter(stage, "v", this::placeOf);
            List<Node> sums = stage.sums();
            if (!sums.isEmpty()) {
                Expression totals = first.let("totals", places.shares());
                for (int i = 0; i < sums.size(); i++) {
                    steps.give(sums.get(i), first.let("v" + sums.get(i).id(), totals.at(i * stride)));
                }
            }
            steps.write(first, stage.afterAlone());
        });
    }

    private void descend(Block into, LoweredStage filter, Expression points, Element head) {
        StepWriter test = new StepWriter(filter, "f", this::placeOf);
        test.beforeLoop(into);
        Expression table = into.let("table", MEMORY.plus(word(Call.TABLE)));
        Expression walk = into.let("walk", MEMORY.plus(word(Call.WALK)));
        Expression pointCount = into.let("points", word(Call.POINTS));
        Variable node = into.let("node", walk.at(MEMBER).toInt());
        Expression end = into.let("end", walk.at(MEMBER.plus(1)).toInt());
        Variable found = into.let("found", literal(0));
        into.repeatWhile(node.below(end), each -> {
            Expression row = each.let("row", walk.at(node.times(TreeWalk.NODE)).toInt());
            Expression past =
                    each.let("past", walk.at(node.times(TreeWalk.NODE).plus(1)).toInt());
            test.forRow(each, table, row);
            each.when(test.kept().apply(Expression.Operator.AND, row.below(pointCount)), near -> {
                near.store(points.at(found.times(stride)), row.toFloat());
                near.set(found, found.plus(1));
            });
            each.set(node, test.kept().choose(node.plus(1), past));
        });
        into.store(head, found.plus(1).toFloat());
    }

    private Expression list() {
        return out.let("list", places.slot(word(Call.LIST).plus(MEMBER)));
    }

    /** Where point 0 has its numbers, in each space of points that a stage uses. */
    private Map<Space, Expression> firstPoints(LoweredStage stage) {
        Map<Space, Expression> firsts = new EnumMap<>(Space.class);
        for (Space space : stage.spacesInLoop()) {
            Expression first = switch (space) {
                case OLD_FORCE -> places.slot(word(Call.OLD_FORCES));
                case NEW_FORCE -> places.slot(word(Call.NEW_FORCES));
                case FORCE_DERIVATIVE -> places.slot(word(Call.FORCE_DERIVATIVES));
                case PORT -> Places.inPort(out, Call.FIRST_ENTRY);
                default -> null;
            };
            if (first != null) {
                firsts.put(space, out.let("first_" + nameOf(space), first));
            }
        }
        return firsts;
    }

    private Element placeOf(Address address) {
        return requireNonNull(bases.get(address.space()))
                .at(address.slot() * (address.space() == Space.PORT ? 1 : pack));
    }

    private static String nameOf(Space space) {
        return space == Space.PORT ? "entry" : space.name().toLowerCase(Locale.ROOT);
    }
}
