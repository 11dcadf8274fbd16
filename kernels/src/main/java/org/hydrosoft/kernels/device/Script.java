package org.hydrosoft.kernels.device;

import java.util.Arrays;
import java.util.function.ObjIntConsumer;
import org.hydrosoft.kernels.graph.Address;
import org.hydrosoft.kernels.graph.RefusalException;
import org.hydrosoft.kernels.graph.Slots;
import org.hydrosoft.kernels.graph.Space;
import org.hydrosoft.kernels.schedule.Channel;
import org.hydrosoft.kernels.schedule.Index;
import org.hydrosoft.kernels.schedule.Job;
import org.hydrosoft.kernels.schedule.Port;
import org.hydrosoft.kernels.schedule.Register;
import org.hydrosoft.kernels.schedule.Schedule;

/**
 * Unrolls a job's schedule into the calls that every trajectory makes. It depends on the job's registers, and not on
 * its size or its numbers.
 */
final class Script {
    /** A longer script goes in several launches. A reverse pass takes about a thousand calls a control step. */
    static final int MOST_CALLS = 1 << 17;

    static final int WORDS = 9;

    // The first word of a call is its operation.
    static final int COPY = 0;
    static final int ADD = 1;
    static final int REDUCE = 2;
    static final int JUMP = 3;
    static final int FIRST_PART = 4;

    // The other words of a jump, which is taken unless the flag is above zero.
    static final int DESTINATION = 1;
    static final int FLAG_AREA = 2;
    static final int FLAG_AT = 3;

    // The other words of a copy or an add. A reduction has only the count.
    static final int COUNT = 1;
    static final int TARGET_AREA = 2;
    static final int TARGET_AT = 3;
    static final int SOURCE_AREA = 4;
    static final int SOURCE_AT = 5;

    // The other words of a part. All but the first are for loops.
    static final int BODY = 1;
    static final int OLD_FORCE = 2;
    static final int NEW_FORCE = 3;
    static final int FORCE_TWIN = 4;
    static final int GRID = 5;
    static final int PORT_AREA = 6;
    static final int PORT_AT = 7;
    static final int PORT_WIDTH = 8;

    private final Job job;
    private final KernelClass kernel;
    private final OwnMemory own;
    private final Constants constants;
    private final int[] registers;
    private final ObjIntConsumer<int[]> launch;
    private int[] words = new int[256 * WORDS];
    private int calls;
    private int openJumps;

    private Script(Job job, KernelClass kernel, ObjIntConsumer<int[]> launch) {
        this.job = job;
        this.kernel = kernel;
        this.launch = launch;
        own = OwnMemory.of(job);
        constants = new Constants(job.geometry());
        registers = job.registers().clone();
    }

    /** Hands over the script's words and number of calls, once for each launch. */
    static void unroll(Job job, KernelClass kernel, ObjIntConsumer<int[]> launch) {
        Script script = new Script(job, kernel, launch);
        script.clear(Header.OWN, OwnMemory.RECORDS, (int) script.own.forces() - OwnMemory.RECORDS);
        for (Run run : Run.outputsOf(job)) {
            script.clear(run.port().index(), 0, run.length());
        }
        script.walk(job.program().schedule());
        launch.accept(script.words, script.calls);
    }

    private void walk(Schedule schedule) {
        switch (schedule) {
            case Schedule.Sequence sequence -> sequence.parts().forEach(this::walk);
            case Schedule.Repeat repeat -> repeat(repeat);
            case Schedule.When(Index condition, Schedule body) -> {
                if (value(condition) != 0) {
                    walk(body);
                }
            }
            case Schedule.While(Slots flag, Schedule body) -> guarded(flag, body, true);
            case Schedule.If(Slots flag, Schedule body) -> guarded(flag, body, false);
            case Schedule.Let(Register register, Index value, Schedule body) -> {
                int outer = value(register);
                set(register, value(value));
                walk(body);
                set(register, outer);
            }
            case Schedule.ByKind byKind ->
                walk(byKind.choices().get(job.geometry().kindOf(value(Register.BODY))));
            case Schedule.Run _, Schedule.Sweep _ -> stage(schedule);
            case Schedule.Read(Port port, Index at, Slots slots, boolean adds) -> {
                if (!adds || job.binding(port) != null) {
                    call(adds ? ADD : COPY, slots.count(), Header.OWN, slotOf(slots), port.index(), value(at));
                }
            }
            case Schedule.Write(Port port, Index at, Slots slots) -> {
                if (job.binding(port) != null) {
                    call(COPY, slots.count(), port.index(), value(at), Header.OWN, slotOf(slots));
                }
            }
            case Schedule.Clear(Slots slots) -> clear(Header.OWN, slotOf(slots), slots.count());
            case Schedule.Push(Slots slots) -> {
                call(COPY, slots.count(), Header.OWN, tapeTop(), Header.OWN, slotOf(slots));
                set(Register.TAPE, value(Register.TAPE) + slots.count());
            }
            case Schedule.Pop(Slots slots) -> {
                set(Register.TAPE, value(Register.TAPE) - slots.count());
                call(COPY, slots.count(), Header.OWN, slotOf(slots), Header.OWN, tapeTop());
            }
        }
    }

    /** A jump stays within its launch, so a search starts a new one unless there is plenty of room. */
    private void guarded(Slots flag, Schedule body, boolean repeats) {
        if (openJumps++ == 0 && calls > MOST_CALLS / 2) {
            launch.accept(words, calls);
            calls = 0;
        }
        int test = calls * WORDS;
        call(JUMP, 0, Header.OWN, slotOf(flag));
        walk(body);
        if (repeats) {
            call(JUMP, test, Header.ZEROS, 0);
        }
        words[test + DESTINATION] = calls * WORDS;
        openJumps--;
    }

    private void repeat(Schedule.Repeat repeat) {
        int count = value(repeat.count());
        for (int i = 0; i < count; i++) {
            set(repeat.counter(), repeat.descending() ? count - 1 - i : i);
            walk(repeat.body());
        }
    }

    private void stage(Schedule leaf) {
        KernelClass.Operations operations = kernel.operationsOf(leaf);
        if (operations.loop() != null && leaf instanceof Schedule.Sweep sweep) {
            loop(operations.loop(), sweep);
        }
        if (operations.sums() > 0 && kernel.layout().team > 1) {
            call(REDUCE, operations.sums());
        }
        if (operations.rest() != null) {
            call(operations.rest(), bodyRecord());
        }
    }

    private void loop(int operation, Schedule.Sweep sweep) {
        int body = value(Register.BODY);
        long inVersion = (long) body * Address.FORCE * constants.points();
        Channel channel = sweep.channel();
        call(
                operation,
                bodyRecord(),
                (int) (own.forces() + value(Register.OLD_VERSION) * job.forceSlots() + inVersion),
                (int) (own.forces() + value(Register.NEW_VERSION) * job.forceSlots() + inVersion),
                (int) (own.twins() + inVersion),
                constants.gridsAt() + job.geometry().gridStart(body),
                channel == null ? Header.ZEROS : channel.port().index(),
                body * constants.points() * sweep.width(),
                sweep.width());
    }

    private void clear(int area, int at, int count) {
        call(COPY, count, area, at, Header.ZEROS, 0);
    }

    private void call(int... call) {
        if (calls == MOST_CALLS && openJumps > 0) {
            throw new RefusalException("the scene has too many bodies for a device");
        } else if (calls == MOST_CALLS) {
            launch.accept(words, calls);
            calls = 0;
        } else if (calls * WORDS == words.length) {
            words = Arrays.copyOf(words, 2 * words.length);
        }
        System.arraycopy(call, 0, words, calls++ * WORDS, call.length);
    }

    private int slotOf(Slots slots) {
        return (slots.first().space() == Space.BODY ? bodyRecord() : OwnMemory.RECORDS)
                + slots.first().slot();
    }

    private int bodyRecord() {
        return OwnMemory.RECORDS + (value(Register.BODY) + 1) * Address.RECORD;
    }

    private int tapeTop() {
        return (int) own.tape() + value(Register.TAPE);
    }

    private int value(Index index) {
        return index.evaluate(registers);
    }

    private void set(Register register, int value) {
        register.set(registers, value);
    }
}
