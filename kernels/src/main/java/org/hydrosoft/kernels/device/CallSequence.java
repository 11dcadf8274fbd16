package org.hydrosoft.kernels.device;

import java.util.Objects;
import java.util.function.Consumer;

/** The script of a thread that has a trajectory to itself: one call after another, all of one length. None has guards. */
final class CallSequence extends ScriptBuilder {
    static final int WORDS = 16;

    /** The number of a procedure of the kernel, or one of the two jumps. */
    static final int OPERATION = 0;

    /** The call after the next {@link #REPEAT}, where threads that parted ways in a search meet again. */
    static final int MEETING = 1;

    /** The first of the callee's words. */
    static final int ARGUMENTS = 2;

    /** Jumps forwards unless a flag is raised. */
    static final int SKIP = Integer.MAX_VALUE - 1;

    /** Jumps back if a flag is raised. */
    static final int REPEAT = Integer.MAX_VALUE;

    // Of a jump.
    static final int FLAG = 2;
    static final int DESTINATION = 3;

    CallSequence(Consumer<Script> finished) {
        super(finished);
    }

    @Override
    void add(Call call) {
        Objects.checkFromIndexSize(ARGUMENTS, call.words().length, WORDS);
        set(begin(call.callee().kernel(), call.callee().number()) + ARGUMENTS, call.words());
    }

    @Override
    void flush() {}

    @Override
    int jump(int flag, boolean ifRaised) {
        int call = begin(Script.ANY_KERNEL, ifRaised ? REPEAT : SKIP);
        set(call + FLAG, flag);
        return call + DESTINATION;
    }

    @Override
    void complete(int[] script) {
        for (int call = script.length - WORDS, meeting = script.length; call >= 0; call -= WORDS) {
            meeting = script[call + OPERATION] == REPEAT ? call + WORDS : meeting;
            script[call + MEETING] = meeting;
        }
    }

    private int begin(int kernel, int operation) {
        int call = next();
        append(kernel, WORDS);
        set(call + OPERATION, operation);
        return call;
    }
}
