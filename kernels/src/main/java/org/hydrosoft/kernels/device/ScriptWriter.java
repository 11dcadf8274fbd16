package org.hydrosoft.kernels.device;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import org.hydrosoft.kernels.graph.RecordKind;
import org.hydrosoft.kernels.graph.Space;
import org.hydrosoft.kernels.graph.Stage;
import org.hydrosoft.kernels.lowered.Cursor;
import org.hydrosoft.kernels.lowered.Machine;
import org.hydrosoft.kernels.schedule.Job;
import org.hydrosoft.kernels.schedule.PointTree;
import org.hydrosoft.kernels.schedule.Port;
import org.hydrosoft.kernels.schedule.Register;
import org.hydrosoft.kernels.schedule.Schedule;
import org.hydrosoft.kernels.schedule.Spans;
import org.jspecify.annotations.Nullable;

/** Notes what a routine asks for. That depends on a job's registers and ports, and not on its size or its numbers. */
final class ScriptWriter implements Machine {
    /** A pair's last search: the count of calls at that time, and the flags that it ran under. */
    private record Searched(int time, List<Integer> flags) {}

    private final Job job;
    private final DeviceProgram program;
    private final Tables tables;
    private final DeviceSlots own;
    private final ScriptBuilder script;

    /** The flags of the branches that are open, and those of them that guard each call, in place of a jump. */
    private final List<Integer> flags = new ArrayList<>();

    private int[] guards = {};

    /** By pair, while it is known to hold. */
    private final Map<Integer, Searched> searched = new HashMap<>();

    private final int[] writtenAt;
    private int time;
    private int scratchTop;
    private int loopsSoFar;

    private ScriptWriter(Job job, DeviceProgram program, Tables tables, Consumer<Script> finished) {
        this.job = job;
        this.program = program;
        this.tables = tables;
        own = DeviceSlots.of(job, program.variant);
        script = program.layout == Layout.WIDE ? new Rounds(own.near(), finished) : new CallSequence(finished);
        writtenAt = new int[own.near()];
        scratchTop = own.scratch();
    }

    /** Hands over a job's scripts in order. */
    static void unroll(Job job, DeviceProgram program, Tables tables, Consumer<Script> finished) {
        ScriptWriter writer = new ScriptWriter(job, program, tables, finished);
        if (program.patches instanceof HeldPatches held) {
            int count = held.nodes.countAfter(program.variant.holdsRecords() ? writer.own.near() : 0);
            writer.call(requireNonNull(program.freeNodes), _ -> count);
        }
        for (Traffic output : Traffic.outputsOf(job)) {
            writer.move(Move.CLEAR_PORT, 0, 0, output.length(), Header.of(output.port()));
        }
        writer.script.flush();
        program.routine.walk(new Cursor(job, writer.own.map()), writer);
        writer.script.finish();
    }

    @Override
    public void perform(int operation, Cursor cursor) {
        StageWriter.Parts parts = program.partsOf(operation);
        Schedule.Sweep sweep = program.routine.operations().get(operation) instanceof Schedule.Sweep it ? it : null;
        int scratch = takeScratch(parts.scratch());
        ToIntFunction<Enum<?>> values = word -> word == Word.SCRATCH ? scratch : valueOf(word, cursor, sweep);
        if (sweep != null && !parts.loops().isEmpty()) {
            search(sweep, cursor);
        }
        parts.prelude().forEach(callee -> call(callee, values));
        for (StageWriter.Loop loop : parts.loops()) {
            int shares = own.shares() + loopsSoFar++ % DeviceSlots.SHARING_LOOPS * DeviceSlots.SHARES;
            call(loop.callee(), word -> word == Word.SHARES ? shares : values.applyAsInt(word));
            if (program.addShares != null && loop.sums() > 0) {
                call(
                        program.addShares,
                        word -> word == Word.SHARES
                                ? shares
                                : word == Word.COUNT ? loop.sums() : scratch + loop.firstTotal());
            }
        }
        parts.finish().forEach(callee -> call(callee, values));
    }

    @Override
    public void read(Port port, int at, int slot, int count, boolean adds) {
        move(adds ? Move.ADD : Move.READ, at, slot, count, Header.of(port));
    }

    @Override
    public void write(Port port, int at, int slot, int count) {
        move(Move.WRITE, slot, at, count, Header.of(port));
    }

    @Override
    public void clear(int slot, int count) {
        int near = Math.clamp(own.near() - slot, 0, count);
        move(Move.CLEAR, 0, slot, near, 0);
        move(Move.CLEAR_FAR, 0, slot + near, count - near, 0);
    }

    @Override
    public void copy(int fromSlot, int toSlot, int count) {
        move(fromSlot < own.near() ? Move.PUSH : Move.POP, fromSlot, toSlot, count, 0);
    }

    @Override
    public void whileRaised(int flagSlot, Task body, Cursor cursor) {
        jumping(() -> script.whileRaised(flagSlot, () -> {
            searched.clear();
            body.run(cursor, this);
            searched.clear();
        }));
    }

    @Override
    public void ifRaised(int flagSlot, Task body, Cursor cursor) {
        ifRaised(flagSlot, () -> body.run(cursor, this));
    }

    /**
     * A jump ends a round, so in the wide layout the flag of a pair, a body or the like guards each call instead. A span's flag
     * only saves time, which it cannot if there is one span.
     */
    private void ifRaised(int flag, Runnable body) {
        RecordKind kind = own.map().kindAt(flag);
        flags.add(flag);
        if (program.layout == Layout.WIDE && kind == RecordKind.SPAN && job.get(Spans.RECORDS) == 1) {
            body.run();
        } else if (program.layout == Layout.THREAD || kind == RecordKind.TRAJECTORY || kind == RecordKind.SPAN) {
            jumping(() -> script.ifRaised(flag, body));
        } else {
            int[] outer = guards;
            guards = IntStream.concat(Arrays.stream(outer), IntStream.of(flag)).toArray();
            body.run();
            guards = outer;
        }
        flags.removeLast();
    }

    /** Turns the open guards into jumps round some code that has jumps itself. A search whose calls they stopped would never end. */
    private void jumping(Runnable code) {
        int[] outer = guards;
        if (outer.length == 0) {
            scratchTop = own.scratch();
            code.run();
        } else {
            guards = Arrays.copyOfRange(outer, 1, outer.length);
            script.ifRaised(outer[0], () -> jumping(code));
            guards = outer;
        }
    }

    private void search(Schedule.Sweep sweep, Cursor cursor) {
        Searched last = searched.get(cursor.pair());
        int watched = cursor.slotOf(sweep.watch().watched());
        if (last != null
                && flags.containsAll(last.flags())
                && IntStream.concat(
                                last.flags().stream().mapToInt(flag -> flag),
                                IntStream.range(
                                        watched,
                                        watched + sweep.watch().watched().count()))
                        .allMatch(slot -> writtenAt[slot] < last.time())) {
            return;
        }
        DeviceProgram.Search search = program.searchOf(sweep);
        call(search.drift(), reading(sweep.watch().hasDrifted(), cursor, sweep));
        searched.put(cursor.pair(), new Searched(time, List.copyOf(flags)));
        ifRaised(
                own.patches().get(cursor.pair()) + Patches.IS_STALE,
                () -> search.steps().forEach(callee -> call(callee, reading(sweep.filter(), cursor, sweep))));
    }

    /** The words of a call that has the table of another stage than the sweep's. */
    private ToIntFunction<Enum<?>> reading(Stage stage, Cursor cursor, Schedule.Sweep sweep) {
        return word -> word == Word.COLUMNS ? tables.of(stage, treeOf(cursor)) : valueOf(word, cursor, sweep);
    }

    private int valueOf(Enum<?> word, Cursor cursor, Schedule.@Nullable Sweep sweep) {
        if (word instanceof Space record) {
            return cursor.startOf(record);
        }
        return switch ((Word) word) {
            case ZERO -> 0;
            case PORT -> portOf(requireNonNull(sweep));
            case FIRST_ENTRY -> cursor.firstEntry(requireNonNull(sweep).width());
            case PATCH -> own.patches().get(cursor.pair());
            case LIST -> own.lists().get(cursor.pair()).intValue();
            case OLD_FORCES -> cursor.oldForces();
            case NEW_FORCES -> cursor.newForces();
            case FORCE_DERIVATIVES -> cursor.forceDerivatives();
            case EVEN_FORCES -> cursor.forces(0);
            case ODD_FORCES -> cursor.forces(1);
            case OLD_VERSION -> cursor.get(Register.OLD_VERSION);
            case NEW_VERSION -> cursor.get(Register.NEW_VERSION);
            case COLUMNS -> tables.of(requireNonNull(sweep).stage(), treeOf(cursor));
            case ROWS -> tables.rowsOf(cursor.pair());
            case WALK -> tables.walkOf(treeOf(cursor));
            case GRID -> tables.gridOf(cursor.pair());
            case POINTS -> treeOf(cursor).pointCount();
            case SMALL_BALLS -> firstBall(treeOf(cursor), TeamSearch.SMALL_LEVEL);
            case LARGE_BALLS -> firstBall(treeOf(cursor), TeamSearch.LARGE_LEVEL);
            case COUNT, SOURCE, TARGET, SCRATCH, SHARES ->
                throw new IllegalArgumentException(word + " is not the cursor's");
        };
    }

    private PointTree treeOf(Cursor cursor) {
        return job.geometry().pair(cursor.pair()).points();
    }

    /** In a tree that is too small to have the level, the root stands for it. */
    private static int firstBall(PointTree tree, int level) {
        return tree.levelStart(Math.min(level, tree.levels() - 1));
    }

    private int portOf(Schedule.Sweep sweep) {
        Port port = requireNonNull(sweep.channel()).port();
        requireNonNull(job.binding(port), port.channel() + " is swept but not bound");
        return Header.of(port);
    }

    /** Stages take the scratch in turn, so that those of several pairs can run at once. */
    private int takeScratch(int count) {

        int first = scratchTop + count <= own.shares() && program.layout == Layout.WIDE ? scratchTop : own.scratch();
        scratchTop = first + count;
        return first;
    }

    private void move(Move move, int source, int target, int count, int port) {
        if (count > 0) {
            call(program.calleeOf(move, count), word -> switch ((Word) word) {
                case SOURCE -> source;
                case TARGET -> target;
                case COUNT -> count;
                default -> port;
            });
        }
    }

    private void call(Callee callee, ToIntFunction<Enum<?>> values) {
        Call call = Call.of(callee, guards, values);
        int[] writes = call.writes();
        for (int i = 0; i < writes.length; i += 2) {
            if (writes[i] < own.near()) {
                Arrays.fill(writtenAt, writes[i], writes[i] + writes[i + 1], time);
            }
        }
        time++;
        script.add(call);
    }
}
