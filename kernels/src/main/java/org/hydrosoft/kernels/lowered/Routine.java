package org.hydrosoft.kernels.lowered;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.hydrosoft.kernels.graph.Slots;
import org.hydrosoft.kernels.lowered.Machine.Task;
import org.hydrosoft.kernels.schedule.Geometry;
import org.hydrosoft.kernels.schedule.Index;
import org.hydrosoft.kernels.schedule.Port;
import org.hydrosoft.kernels.schedule.Program;
import org.hydrosoft.kernels.schedule.Register;
import org.hydrosoft.kernels.schedule.Schedule;

/** A program's control flow, resolved into calls of a {@link Machine}. Immutable. */
public final class Routine {
    private final List<Schedule> operations = new ArrayList<>();
    private final Task whole;

    public Routine(Program program) {
        whole = task(program.schedule());
    }

    /** The program's different {@link Schedule.Run}s and {@link Schedule.Sweep}s. */
    public List<Schedule> operations() {
        return Collections.unmodifiableList(operations);
    }

    /** Takes a trajectory, or several in step, from the start to the end of the cursor's job. */
    public void walk(Cursor cursor, Machine machine) {
        System.arraycopy(cursor.job.registers(), 0, cursor.registers, 0, cursor.registers.length);
        machine.clear(0, cursor.zeroedSlots());
        whole.run(cursor, machine);
    }

    private Task task(Schedule schedule) {
        Task[] inner = schedule.children().stream().map(this::task).toArray(Task[]::new);
        return switch (schedule) {
            case Schedule.Sequence _ ->
                (cursor, machine) -> {
                    for (Task part : inner) {
                        part.run(cursor, machine);
                    }
                };
            case Schedule.Repeat repeat -> repeated(repeat, inner[0]);
            case Schedule.When(Index condition, Schedule _) ->
                (cursor, machine) -> {
                    if (cursor.get(condition) != 0) {
                        inner[0].run(cursor, machine);
                    }
                };
            case Schedule.While(Slots flag, Schedule _) ->
                (cursor, machine) -> machine.whileRaised(cursor.slotOf(flag), inner[0], cursor);
            case Schedule.If(Slots flag, Schedule _) ->
                (cursor, machine) -> machine.ifRaised(cursor.slotOf(flag), inner[0], cursor);
            case Schedule.Let(Register register, Index value, Schedule _) ->
                (cursor, machine) -> {
                    int outer = cursor.get(register);
                    cursor.set(register, cursor.get(value));
                    inner[0].run(cursor, machine);
                    cursor.set(register, outer);
                };
            case Schedule.Undifferentiated _ -> inner[0];
            case Schedule.InPair _ -> inPair(inner[0]);
            case Schedule.ByKind _ ->
                (cursor, machine) ->
                        inner[cursor.job.geometry().pair(cursor.pair()).kind()].run(cursor, machine);
            case Schedule.Run _, Schedule.Sweep _ -> performing(schedule);
            case Schedule.Read read -> reading(read);
            case Schedule.Write(Port port, Index at, Slots slots) ->
                (cursor, machine) -> {
                    if (cursor.job.isBound(port)) {
                        machine.write(port, cursor.get(at), cursor.slotOf(slots), slots.count());
                    }
                };
            case Schedule.Clear(Slots slots) -> (cursor, machine) -> machine.clear(cursor.slotOf(slots), slots.count());
            case Schedule.Push(Slots slots) ->
                (cursor, machine) -> {
                    machine.copy(cursor.slotOf(slots), cursor.tapeTop(), slots.count());
                    cursor.set(Register.TAPE, cursor.get(Register.TAPE) + slots.count());
                };
            case Schedule.Pop(Slots slots) ->
                (cursor, machine) -> {
                    cursor.set(Register.TAPE, cursor.get(Register.TAPE) - slots.count());
                    machine.copy(cursor.tapeTop(), cursor.slotOf(slots), slots.count());
                };
        };
    }

    private Task performing(Schedule operation) {
        if (!operations.contains(operation)) {
            operations.add(operation);
        }
        int number = operations.indexOf(operation);
        return (cursor, machine) -> machine.perform(number, cursor);
    }

    private static Task inPair(Task body) {
        return (cursor, machine) -> {
            Geometry.Pair pair = cursor.job.geometry().pair(cursor.pair());
            cursor.set(Register.FRAME, pair.carrier());
            cursor.set(Register.OTHER_FRAME, pair.solid());
            cursor.set(Register.BLOCK, cursor.get(Register.SPRINGS) + pair.carrier());
            cursor.set(Register.OTHER_BLOCK, cursor.get(Register.SPRINGS) + pair.solid());
            body.run(cursor, machine);
        };
    }

    private static Task repeated(Schedule.Repeat repeat, Task body) {
        return (cursor, machine) -> {
            int first = cursor.get(repeat.first());
            int count = cursor.get(repeat.count());
            for (int i = 0; i < count; i++) {
                if (i % 64 == 63) {
                    cursor.job.stopIfCancelled();
                }
                cursor.set(repeat.counter(), first + (repeat.descending() ? count - 1 - i : i));
                body.run(cursor, machine);
            }
        };
    }

    private static Task reading(Schedule.Read read) {
        Slots slots = read.slots();
        return (cursor, machine) -> {
            if (cursor.job.isBound(read.port())) {
                machine.read(read.port(), cursor.get(read.at()), cursor.slotOf(slots), slots.count(), read.adds());
            } else if (!read.adds()) {
                machine.clear(cursor.slotOf(slots), slots.count());
            }
        };
    }
}
