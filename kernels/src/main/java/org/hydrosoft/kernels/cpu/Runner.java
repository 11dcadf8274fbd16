package org.hydrosoft.kernels.cpu;

import java.util.HashMap;
import java.util.Map;
import org.hydrosoft.kernels.graph.Slots;
import org.hydrosoft.kernels.graph.Stage;
import org.hydrosoft.kernels.schedule.Index;
import org.hydrosoft.kernels.schedule.Job;
import org.hydrosoft.kernels.schedule.PointTree;
import org.hydrosoft.kernels.schedule.Port;
import org.hydrosoft.kernels.schedule.Program;
import org.hydrosoft.kernels.schedule.Register;
import org.hydrosoft.kernels.schedule.Schedule;

/** A program bound to one tree of points, which carries one group of lanes through the whole horizon. */
final class Runner {
    interface Task {
        void run(Job job, Workspace workspace);
    }

    private final Instructions instructions;
    private final PointTree tree;
    private final Map<Stage, BoundStage> bound = new HashMap<>();
    private final Task whole;

    Runner(Program program, PointTree tree, Instructions instructions) {
        this.instructions = instructions;
        this.tree = tree;
        whole = task(program.schedule());
    }

    int lanes() {
        return instructions.lanes();
    }

    void run(Job job, Workspace workspace, int firstTrajectory) {
        workspace.beginGroup(job, firstTrajectory);
        whole.run(job, workspace);
    }

    private Task task(Schedule schedule) {
        Task[] inner = schedule.children().stream().map(this::task).toArray(Task[]::new);
        return switch (schedule) {
            case Schedule.Sequence _ ->
                (job, workspace) -> {
                    for (Task part : inner) {
                        part.run(job, workspace);
                    }
                };
            case Schedule.Repeat repeat -> repeated(repeat, inner[0]);
            case Schedule.When(Index condition, Schedule _) ->
                (job, workspace) -> {
                    if (condition.evaluate(workspace.registers) != 0) {
                        inner[0].run(job, workspace);
                    }
                };
            case Schedule.While(Slots flag, Schedule _) ->
                (job, workspace) -> {
                    while (workspace.isRaisedInAnyLane(flag)) {
                        inner[0].run(job, workspace);
                    }
                };
            case Schedule.If(Slots flag, Schedule _) ->
                (job, workspace) -> {
                    if (workspace.isRaisedInAnyLane(flag)) {
                        inner[0].run(job, workspace);
                    }
                };
            case Schedule.Let(Register register, Index value, Schedule _) ->
                (job, workspace) -> {
                    int outer = workspace.get(register);
                    workspace.set(register, value.evaluate(workspace.registers));
                    inner[0].run(job, workspace);
                    workspace.set(register, outer);
                };
            case Schedule.ByKind _ ->
                (job, workspace) -> inner[job.geometry().kindOf(workspace.get(Register.BODY))].run(job, workspace);
            case Schedule.Run(Stage stage) -> once(CompiledStage.of(stage, instructions));
            case Schedule.Sweep sweep ->
                new Sweeper(finder(sweep), bind(sweep.stage(), tree.pointCount()), sweep.channel(), sweep.width());
            case Schedule.Read read -> reading(read);
            case Schedule.Write(Port port, Index at, Slots slots) ->
                (job, workspace) -> Transfers.write(
                        job, port, at.evaluate(workspace.registers), workspace, workspace.slotOf(slots), slots.count());
            case Schedule.Clear(Slots slots) ->
                (_, workspace) -> workspace.clear(workspace.slotOf(slots), slots.count());
            case Schedule.Push(Slots slots) -> (_, workspace) -> workspace.push(slots);
            case Schedule.Pop(Slots slots) -> (_, workspace) -> workspace.pop(slots);
        };
    }

    private static Task repeated(Schedule.Repeat repeat, Task body) {
        return (job, workspace) -> {
            int count = repeat.count().evaluate(workspace.registers);
            for (int i = 0; i < count; i++) {
                if (i % 64 == 63) {
                    job.stopIfCancelled();
                }
                workspace.set(repeat.counter(), repeat.descending() ? count - 1 - i : i);
                body.run(job, workspace);
            }
        };
    }

    private static Task once(CompiledStage code) {
        return (_, workspace) -> {
            workspace.selectBody();
            code.end(workspace);
        };
    }

    private static Task reading(Schedule.Read read) {
        Slots slots = read.slots();
        return (job, workspace) -> {
            int at = read.at().evaluate(workspace.registers);
            Transfers.read(job, read.port(), at, workspace, workspace.slotOf(slots), slots.count(), read.adds());
        };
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
