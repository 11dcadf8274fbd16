package org.hydrosoft.kernels.cpu;

import java.util.HashMap;
import java.util.Map;
import java.util.function.IntConsumer;
import org.hydrosoft.kernels.graph.Stage;
import org.hydrosoft.kernels.lowered.Cursor;
import org.hydrosoft.kernels.lowered.Machine;
import org.hydrosoft.kernels.lowered.Routine;
import org.hydrosoft.kernels.schedule.Job;
import org.hydrosoft.kernels.schedule.PointTree;
import org.hydrosoft.kernels.schedule.Program;
import org.hydrosoft.kernels.schedule.Schedule;

/** A program bound to one tree of points, which carries one group of lanes through the whole horizon. */
final class Runner {
    interface Operation {
        void run(Job job, Workspace workspace, Cursor cursor);
    }

    private final Instructions instructions;
    private final PointTree tree;
    private final Map<Stage, BoundStage> bound = new HashMap<>();
    private final Routine routine;
    private final Operation[] operations;

    Runner(Program program, PointTree tree, Instructions instructions) {
        this.instructions = instructions;
        this.tree = tree;
        routine = new Routine(program);
        operations = routine.operations().stream().map(this::compile).toArray(Operation[]::new);
    }

    int lanes() {
        return instructions.lanes();
    }

    /** Prepares a workspace, and returns what runs the group that starts with a given trajectory. */
    IntConsumer on(Job job, Workspace workspace) {
        workspace.prepare(job, lanes());
        Cursor cursor = new Cursor(job);
        Machine machine = new LaneMachine(job, workspace, operations);
        return firstTrajectory -> {
            workspace.beginGroup(firstTrajectory);
            routine.walk(cursor, machine);
        };
    }

    private Operation compile(Schedule operation) {
        if (operation instanceof Schedule.Sweep sweep) {
            return new Sweeper(finder(sweep), bind(sweep.stage(), tree.pointCount()), sweep.channel(), sweep.width());
        }
        CompiledStage code = CompiledStage.of(((Schedule.Run) operation).stage(), instructions);
        return (_, workspace, _) -> code.end(workspace);
    }

    private PointFinder finder(Schedule.Sweep sweep) {
        int rows = tree.levelStart(tree.levels());
        return new PointFinder(
                tree, bind(sweep.filter(), rows), bind(sweep.watch().hasDrifted(), rows), sweep.watch());
    }

    private BoundStage bind(Stage stage, int rows) {
        return bound.computeIfAbsent(stage, _ -> new BoundStage(CompiledStage.of(stage, instructions), tree, rows));
    }
}
