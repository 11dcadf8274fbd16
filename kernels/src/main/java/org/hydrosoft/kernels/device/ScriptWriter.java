package org.hydrosoft.kernels.device;

import static org.hydrosoft.kernels.device.Script.ANY_KERNEL;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import org.hydrosoft.kernels.graph.RefusalException;
import org.hydrosoft.kernels.graph.Space;
import org.hydrosoft.kernels.lowered.Cursor;
import org.hydrosoft.kernels.lowered.Machine;
import org.hydrosoft.kernels.lowered.MemoryMap;
import org.hydrosoft.kernels.schedule.Channel;
import org.hydrosoft.kernels.schedule.Job;
import org.hydrosoft.kernels.schedule.PointTree;
import org.hydrosoft.kernels.schedule.Port;
import org.hydrosoft.kernels.schedule.Schedule;

/** Notes what a routine asks for. That depends on a job's registers and ports, and not on its size or its numbers. */
final class ScriptWriter implements Machine {
    private final Job job;
    private final DeviceProgram program;
    private final Tables tables;
    private final DeviceSlots own;
    private final Consumer<Script> finished;
    private final List<Script.Stretch> pieces = new ArrayList<>();
    private int[] words = new int[256 * Call.WORDS];
    private int calls;
    private int openJumps;

    private ScriptWriter(Job job, DeviceProgram program, Tables tables, Consumer<Script> finished) {
        this.job = job;
        this.program = program;
        this.tables = tables;
        this.finished = finished;
        own = DeviceSlots.of(job, program);
    }

    /** Hands over a job's scripts in order. */
    static void unroll(Job job, DeviceProgram program, Tables tables, Consumer<Script> finished) {
        ScriptWriter writer = new ScriptWriter(job, program, tables, finished);
        for (int pair = 0; pair < job.geometry().pairCount(); pair++) {
            writer.clear(writer.own.listOf(pair), program.layout.team);
        }
        for (Traffic output : Traffic.outputsOf(job)) {
            writer.move(Move.CLEAR_PORT, 0, 0, output.length());
            writer.set(Call.PORT, Header.of(output.port()));
        }
        program.routine.walk(new Cursor(job, MemoryMap.of(job)), writer);
        writer.handOver();
    }

    @Override
    public void perform(int operation, Cursor cursor) {
        DeviceProgram.Parts parts = program.partsOf(operation);
        if (program.routine.operations().get(operation) instanceof Schedule.Sweep sweep && parts.find() != null) {
            PointTree tree = job.geometry().pair(cursor.pair()).points();
            stage(parts.kernel(), parts.find(), StageWriter.FILTER_RECORDS, cursor);
            describePair(cursor);
            set(Call.TABLE, tables.of(sweep.filter(), tree));
            set(Call.DRIFT_TABLE, tables.of(sweep.watch().hasDrifted(), tree));
            set(Call.WALK, tables.walkOf(tree));
            set(Call.POINTS, tree.pointCount());
            for (int loop : parts.loops()) {
                stage(parts.kernel(), loop, parts.records(), cursor);
                describePair(cursor);
                set(Call.TABLE, tables.of(sweep.stage(), tree));
                describeLoop(sweep, cursor);
            }
        }
        if (parts.sums() > 0 && program.layout.team > 1) {
            move(Move.REDUCE, 0, 0, parts.sums());
        }
        if (parts.finish() != null) {
            stage(parts.kernel(), parts.finish(), parts.records(), cursor);
        }
    }

    @Override
    public void read(Port port, int at, int slot, int count, boolean adds) {
        move(adds ? Move.ADD : Move.READ, at, slot, count);
        set(Call.PORT, Header.of(port));
    }

    @Override
    public void write(Port port, int at, int slot, int count) {
        move(Move.WRITE, slot, at, count);
        set(Call.PORT, Header.of(port));
    }

    @Override
    public void clear(int slot, int count) {
        move(Move.CLEAR, 0, slot, count);
    }

    @Override
    public void copy(int fromSlot, int toSlot, int count) {
        move(Move.COPY, fromSlot, toSlot, count);
    }

    @Override
    public void whileRaised(int flagSlot, Task body, Cursor cursor) {
        ifRaised(
                flagSlot,
                (_, _) -> {
                    int start = calls * Call.WORDS;
                    body.run(cursor, this);
                    begin(ANY_KERNEL, Call.REPEAT);
                    set(Call.FLAG, flagSlot);
                    set(Call.DESTINATION, start);
                },
                cursor);
    }

    @Override
    public void ifRaised(int flagSlot, Task body, Cursor cursor) {
        begin(ANY_KERNEL, Call.SKIP);
        set(Call.FLAG, flagSlot);
        int skip = (calls - 1) * Call.WORDS;
        openJumps++;
        body.run(cursor, this);
        openJumps--;
        words[skip + Call.DESTINATION] = calls * Call.WORDS;
    }

    private void describeLoop(Schedule.Sweep sweep, Cursor cursor) {

        set(Call.OLD_FORCES, cursor.oldForces());
        set(Call.NEW_FORCES, cursor.newForces());
        set(Call.FORCE_DERIVATIVES, cursor.forceDerivatives());
        Channel channel = sweep.channel();
        if (channel != null) {
            Objects.requireNonNull(job.binding(channel.port()), channel + " is swept but not bound");
            set(Call.PORT, Header.of(channel.port()));
            set(Call.FIRST_ENTRY, cursor.firstEntry(sweep.width()));
        }
    }

    private void stage(int kernel, int procedure, List<Space> records, Cursor cursor) {
        begin(kernel, procedure);
        for (int i = 0; i < records.size(); i++) {
            set(Objects.checkIndex(Call.RECORDS + i, Call.WORDS), cursor.startOf(records.get(i)));
        }
    }

    private void describePair(Cursor cursor) {
        set(Call.LIST, own.listOf(cursor.pair()));
        set(Call.GRID, tables.gridOf(cursor.pair()));
    }

    private void move(Move move, int source, int target, int count) {
        begin(ANY_KERNEL, move.operation());
        set(Call.SOURCE, source);
        set(Call.TARGET, target);
        set(Call.COUNT, count);
    }

    /** A jump stays within its script, so a script ends early enough to leave a search plenty of room. */
    private void begin(int kernel, int operation) {
        if (openJumps == 0 && calls >= Script.MOST_CALLS / 2) {
            handOver();
        } else if (calls == Script.MOST_CALLS) {
            throw new RefusalException("the scene has too many pairs in contact for a device");
        }
        if (calls * Call.WORDS == words.length) {
            words = Arrays.copyOf(words, 2 * words.length);
        }
        Arrays.fill(words, calls * Call.WORDS, (calls + 1) * Call.WORDS, 0);
        Script.Stretch piece = openJumps == 0 ? new Script.Stretch(kernel, calls, calls) : pieces.removeLast();
        if (kernel != ANY_KERNEL && piece.kernel() != ANY_KERNEL && kernel != piece.kernel()) {
            throw new IllegalArgumentException("a branch holds stages of both kernels");
        }
        calls++;
        pieces.add(new Script.Stretch(Math.max(kernel, piece.kernel()), piece.from(), calls));
        set(Call.OPERATION, operation);
    }

    /** Sets a word of the last call. */
    private void set(int word, int value) {
        words[(calls - 1) * Call.WORDS + word] = value;
    }

    private void handOver() {
        finished.accept(new Script(Arrays.copyOf(words, calls * Call.WORDS), pieces));
        pieces.clear();
        calls = 0;
    }
}
