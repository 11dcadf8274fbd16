package org.hydrosoft.kernels.cpu;

import java.util.Map;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.hydrosoft.kernels.graph.Space;
import org.hydrosoft.kernels.lowered.PointTable;
import org.hydrosoft.kernels.lowered.Routine;
import org.hydrosoft.kernels.schedule.Geometry;
import org.hydrosoft.kernels.schedule.Job;
import org.hydrosoft.kernels.schedule.PointTree;
import org.hydrosoft.kernels.schedule.Program;
import org.hydrosoft.kernels.schedule.Schedule;
import org.jspecify.annotations.Nullable;

/** A program bound to one geometry, which carries one group of lanes through the whole horizon. */
final class Runner {
    /** What a playlist calls, with the records that it uses. */
    sealed interface Operation {
        Space[] records();
    }

    @SuppressWarnings("ArrayRecordComponent") // It is never compared.
    record OfStage(Space[] records, StageCode code) implements Operation {}

    /** It has a sweeper for each pair of its kind. */
    @SuppressWarnings("ArrayRecordComponent") // It is never compared.
    record OfSweep(Space[] records, Sweeper[] sweepers) implements Operation {}

    private final Target target;
    private final Geometry geometry;
    private final Map<PointTable, float[]> tables;
    private final Routine routine;
    private final Operation[] operations;
    private final Playlist.@Nullable Shortcut shortcut;
    private final LastCalls lastCalls = new LastCalls();

    /** The tables are shared with the other runners of the geometry. */
    Runner(Program program, Geometry geometry, Target target, Map<PointTable, float[]> tables) {
        this.tables = tables;
        this.target = target;
        this.geometry = geometry;
        routine = new Routine(program);
        // The first result waits for this, and the other cores have nothing to do yet.
        program.stages().parallelStream().forEach(stage -> target.compile(stage));
        operations = routine.operations().stream().map(this::compile).toArray(Operation[]::new);
        shortcut = target.shortcut(operations);
    }

    int lanes() {
        return target.lanes();
    }

    /** Prepares a workspace, and returns what runs the group that starts at a given place in the order. */
    IntConsumer on(Job job, int[] order, Workspace workspace) {
        workspace.prepare(job, lanes(), order);
        return new Playlist(job, workspace, routine, operations, shortcut, lastCalls)::runGroup;
    }

    private Operation compile(Schedule operation) {
        Space[] records = operation.records().toArray(Space[]::new);
        if (operation instanceof Schedule.Sweep sweep) {
            Sweeper[] byPair = IntStream.range(0, geometry.pairCount())
                    .mapToObj(geometry::pair)
                    .map(pair -> pair.kind() == sweep.kind() ? sweeper(sweep, pair.points()) : null)
                    .toArray(Sweeper[]::new);
            return new OfSweep(records, byPair);
        }
        return new OfStage(records, target.compile(((Schedule.Run) operation).stage()));
    }

    private Sweeper sweeper(Schedule.Sweep sweep, PointTree tree) {
        PointFinder finder = new PointFinder(
                tree,
                bind(PointTable.ofWholeTree(sweep.filter(), tree)),
                bind(PointTable.ofWholeTree(sweep.watch().hasDrifted(), tree)),
                sweep.watch());
        BoundStage sieve = sweep.sieve()
                .map(stage -> bind(PointTable.ofPoints(stage, tree)))
                .orElse(null);
        return new Sweeper(
                finder, sieve, bind(PointTable.ofPoints(sweep.stage(), tree)), sweep.channel(), sweep.width());
    }

    private BoundStage bind(PointTable table) {
        return new BoundStage(target.compile(table.stage()), tables.computeIfAbsent(table, PointTable::compute));
    }
}
