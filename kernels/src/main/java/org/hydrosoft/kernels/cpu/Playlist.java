package org.hydrosoft.kernels.cpu;

import static org.hydrosoft.kernels.cpu.Workspace.RECORDS;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.hydrosoft.kernels.graph.Space;
import org.hydrosoft.kernels.lowered.Cursor;
import org.hydrosoft.kernels.lowered.Machine;
import org.hydrosoft.kernels.lowered.MemoryMap;
import org.hydrosoft.kernels.lowered.Routine;
import org.hydrosoft.kernels.schedule.Job;
import org.hydrosoft.kernels.schedule.Port;
import org.hydrosoft.kernels.schedule.Register;
import org.jspecify.annotations.Nullable;

/**
 * Notes what a routine asks for, and plays it on a workspace. Every group of lanes makes the same calls, so a job is
 * walked at most once, unless its calls are too many to keep.
 */
final class Playlist implements Machine {
    /** A quicker way to play some kinds of call. */
    interface Shortcut {
        /** Returns where it stopped. */
        int play(Workspace workspace, int[] words, int at, int end);
    }

    private static final int MOST_WORDS = 1 << 22;
    private static final int CALLS_BETWEEN_CHECKS = 1 << 10;
    private static final int SWEEPS_BETWEEN_CHECKS = 1 << 5;

    // A call is one of these, or an operation's number, and then its arguments.
    private static final int READ = -1;
    private static final int ADD = -2;
    private static final int WRITE = -3;
    static final int CLEAR = -4;
    static final int COPY = -5;
    static final int JUMP_IF_RAISED = -6;
    static final int JUMP_UNLESS_RAISED = -7;

    private final Job job;
    private final Workspace workspace;
    private final Routine routine;
    private final Runner.Operation[] operations;
    private final @Nullable Shortcut shortcut;
    private final LastCalls last;
    private final LastCalls.@Nullable Calls known;
    private final Cursor start;
    private final List<Port> ports = new ArrayList<>();
    private int size;
    private int openJumps;
    private boolean isWhole;

    Playlist(
            Job job,
            Workspace workspace,
            Routine routine,
            Runner.Operation[] operations,
            @Nullable Shortcut shortcut,
            LastCalls last) {
        this.shortcut = shortcut;
        this.job = job;
        this.workspace = workspace;
        this.routine = routine;
        this.operations = operations;
        this.last = last;
        start = new Cursor(job, MemoryMap.withoutForces(job));
        known = last.of(job);
        if (known != null) {
            ports.addAll(known.ports());
        }
    }

    /** Runs the group that starts at a place in the order. */
    void runGroup(int firstLane) {
        workspace.beginGroup(firstLane);
        if (known != null) {
            play(known.words(), known.words().length);
            return;
        }
        if (!isWhole) {
            size = 0;
            isWhole = true;
            routine.walk(start, this);
            if (isWhole) {
                last.keep(job, workspace.calls, size, ports);
            }
        }
        play(workspace.calls, size);
    }

    @Override
    public void perform(int operation, Cursor cursor) {
        begin(operation);
        for (Space space : operations[operation].records()) {
            note(indexOf(cursor.startOf(space)));
        }
        if (operations[operation] instanceof Runner.OfSweep) {
            note(cursor.pair());
            note(RECORDS + cursor.startOf(Space.PAIR));
            note(cursor.get(Register.OLD_VERSION));
            note(cursor.get(Register.NEW_VERSION));
        }
    }

    @Override
    public void read(Port port, int at, int slot, int count, boolean adds) {
        transfer(adds ? ADD : READ, port, at, slot, count);
    }

    @Override
    public void write(Port port, int at, int slot, int count) {
        transfer(WRITE, port, at, slot, count);
    }

    @Override
    public void clear(int slot, int count) {
        begin(CLEAR);
        note(RECORDS + slot);
        note(count);
    }

    @Override
    public void copy(int fromSlot, int toSlot, int count) {
        begin(COPY);
        note(RECORDS + fromSlot);
        note(RECORDS + toSlot);
        note(count);
    }

    @Override
    public void whileRaised(int flagSlot, Task body, Cursor cursor) {
        int first = openJump(flagSlot);
        body.run(cursor, this);
        begin(JUMP_IF_RAISED);
        note(RECORDS + flagSlot);
        note(first);
        closeJump(first);
    }

    @Override
    public void ifRaised(int flagSlot, Task body, Cursor cursor) {
        int first = openJump(flagSlot);
        body.run(cursor, this);
        closeJump(first);
    }

    private void play(int[] words, int end) {
        // With a shortcut, the calls that are left are the long ones.
        int checked = (shortcut == null ? CALLS_BETWEEN_CHECKS : SWEEPS_BETWEEN_CHECKS) - 1;
        for (int at = 0, calls = 1; at < end; calls++) {
            if ((calls & checked) == 0) {
                job.stopIfCancelled();
            }
            if (shortcut != null && !movesPort(words[at])) {
                at = shortcut.play(workspace, words, at, end);
                if (at == end) {
                    return;
                }
            }
            int call = words[at++];
            at = call >= 0 ? playOperation(operations[call], words, at) : playMove(call, words, at);
        }
    }

    private static boolean movesPort(int call) {
        return call == READ || call == ADD || call == WRITE;
    }

    /** Returns where the next call is. */
    private int playOperation(Runner.Operation operation, int[] words, int arguments) {
        int at = arguments;
        for (Space space : operation.records()) {
            workspace.records[Workspace.placeOf(space)] = words[at++];
        }
        if (operation instanceof Runner.OfStage stage) {
            stage.code().end(workspace);
            return at;
        }
        int pair = words[at];
        ((Runner.OfSweep) operation)
                .sweepers()[pair].run(job, workspace, pair, words[at + 1], words[at + 2], words[at + 3]);
        return at + 4;
    }

    private int playMove(int call, int[] words, int at) {
        return switch (call) {
            case JUMP_IF_RAISED, JUMP_UNLESS_RAISED ->
                workspace.isRaisedInAnyLane(words[at]) == (call == JUMP_IF_RAISED) ? words[at + 1] : at + 2;
            case CLEAR -> {
                workspace.clear(words[at], words[at + 1]);
                yield at + 2;
            }
            case COPY -> {
                workspace.copy(words[at], words[at + 1], words[at + 2]);
                yield at + 3;
            }
            case WRITE -> {
                Transfers.write(job, ports.get(words[at]), words[at + 1], workspace, words[at + 2], words[at + 3]);
                yield at + 4;
            }
            default -> {
                Transfers.read(
                        job, ports.get(words[at]), words[at + 1], workspace, words[at + 2], words[at + 3], call == ADD);
                yield at + 4;
            }
        };
    }

    private void transfer(int call, Port port, int at, int slot, int count) {
        if (!ports.contains(port)) {
            ports.add(port);
        }
        begin(call);
        note(ports.indexOf(port));
        note(at);
        note(RECORDS + slot);
        note(count);
    }

    /** Returns where the body starts. */
    private int openJump(int flagSlot) {
        begin(JUMP_UNLESS_RAISED);
        note(RECORDS + flagSlot);
        note(0);
        openJumps++;
        return size;
    }

    private void closeJump(int body) {
        openJumps--;
        workspace.calls[body - 1] = size;
    }

    private void begin(int call) {
        if (size > MOST_WORDS && openJumps == 0) {
            play(workspace.calls, size);
            size = 0;
            isWhole = false;
        }
        note(call);
    }

    private void note(int word) {
        if (size == workspace.calls.length) {
            workspace.calls = Arrays.copyOf(workspace.calls, 2 * size);
        }
        workspace.calls[size++] = word;
    }

    private int indexOf(int slot) {
        return Workspace.indexOf(RECORDS + slot, workspace.lanes);
    }
}
