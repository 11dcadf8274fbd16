package org.hydrosoft.kernels.device;

import static org.hydrosoft.kernels.code.Expression.Given.MEMORY;
import static org.hydrosoft.kernels.code.Expression.literal;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import org.hydrosoft.kernels.code.Block;
import org.hydrosoft.kernels.code.Expression;
import org.hydrosoft.kernels.code.Expression.Variable;
import org.hydrosoft.kernels.graph.Node;
import org.hydrosoft.kernels.graph.Space;
import org.hydrosoft.kernels.lowered.LoweredStage;
import org.hydrosoft.kernels.lowered.Step;
import org.hydrosoft.kernels.schedule.Schedule;

/** The patches of a thread that has a trajectory to itself: lists of points in global memory, made by a {@link TreeWalk}. */
record ListedPatches() implements Patches {
    @Override
    public DeviceProgram.Search search(Procedures procedures, int kernel, Schedule.Sweep sweep) {
        LoweredStage filter = LoweredStage.of(sweep.filter());
        return new DeviceProgram.Search(
                Patches.drift(procedures, kernel, sweep.watch()),
                List.of(procedures.add(
                        kernel,
                        "list by " + sweep.filter().name(),
                        Callee.Crew.ONE_THREAD,
                        filter.loop().size(),
                        (out, places) -> list(out, places, filter))));
    }

    @Override
    public void visit(
            Block out, Places places, Schedule.Sweep sweep, List<Step> loop, BiConsumer<Block, VisitedPoint> body) {
        List<Node> columns = LoweredStage.of(sweep.stage()).columns();
        Expression list = out.let("list", places.far(Word.LIST));
        Expression table = out.let("table", MEMORY.plus(places.word(Word.COLUMNS)));
        Map<Space, Expression> firsts = VisitedPoint.firstPoints(out, places, loop);
        firsts.replaceAll((space, first) -> out.let(space.name().toLowerCase(Locale.ROOT) + "_0", first));
        out.count(
                "i",
                literal(0),
                out.let("count", places.read(Word.PATCH, COUNTS).toInt()),
                1,
                (each, i) -> {
                    Expression point =
                            each.let("point", list.at(i.times(places.pack)).toInt());
                    Expression row = each.let("columns", table.plus(point.times(columns.size())));
                    body.accept(
                            each,
                            new VisitedPoint(
                                    point,
                                    places,
                                    sweep.width(),
                                    firsts,
                                    _ -> false,
                                    node -> node.variesByTrajectory() ? null : row.at(columns.indexOf(node))));
                });
    }

    private static void list(Block out, Places places, LoweredStage filter) {
        BiFunction<Block, Expression, Expression> test = new StepWriter("v", places).tester(out, filter);
        Expression list = out.let("list", places.far(Word.LIST));
        Expression walk = out.let("walk", MEMORY.plus(places.word(Word.WALK)));
        Expression points = out.let("points", places.word(Word.POINTS));
        Variable node = out.let("node", literal(0));
        Variable found = out.let("found", literal(0));
        // The root is followed by the end.
        Expression end = out.let("end", walk.at(TreeWalk.PAST).toInt());
        out.repeatWhile(node.below(end), each -> {
            Expression entry = each.let("entry", walk.plus(node.times(TreeWalk.NODE)));
            Expression row = each.let("row", entry.at(TreeWalk.ROW).toInt());
            Expression past = each.let("past", entry.at(TreeWalk.PAST).toInt());
            Expression kept = test.apply(each, row);
            each.when(kept.and(row.below(points)), near -> {
                near.store(list.at(found.times(places.pack)), row.toFloat());
                near.set(found, found.plus(1));
            });
            each.set(node, kept.choose(node.plus(1), past));
        });
        out.store(places.written(Word.PATCH, COUNTS), found.toFloat());
    }
}
