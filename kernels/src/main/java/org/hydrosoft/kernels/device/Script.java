package org.hydrosoft.kernels.device;

import java.util.List;
import java.util.function.Consumer;
import java.util.function.LongSupplier;

/** Calls that every trajectory makes, as they go to the device. A long horizon takes several scripts. */
final class Script {
    /** A reverse pass takes about a thousand calls a control step. */
    static final int MOST_CALLS = 1 << 16;
    /** The kernel of a call that every kernel can make. */
    static final int ANY_KERNEL = -1;

    /** Consecutive calls that one kernel makes in one launch. */
    record Stretch(int kernel, int from, int to) {
        int calls() {
            return to - from;
        }
    }

    private final int[] words;
    /** The stretches that cannot be cut: a whole search, or a single call. */
    private final List<Stretch> pieces;

    Script(int[] words, List<Stretch> pieces) {
        this.words = words;
        this.pieces = List.copyOf(pieces);
        for (int call = words.length - Call.WORDS, meeting = words.length; call >= 0; call -= Call.WORDS) {
            meeting = words[call + Call.OPERATION] == Call.REPEAT ? call + Call.WORDS : meeting;
            words[call + Call.MEETING] = meeting;
        }
    }

    void upload(LoadedProgram device) {
        device.writeScript(words);
    }

    /** Hands over stretches in order, each of at most as many calls as are allowed when it starts, if it can be. */
    void cut(LongSupplier allowedCalls, Consumer<Stretch> launch) {
        for (int next = 0; next < pieces.size(); ) {
            long allowed = allowedCalls.getAsLong();
            Stretch first = pieces.get(next++);
            int kernel = first.kernel();
            for (; next < pieces.size(); next++) {
                Stretch piece = pieces.get(next);
                boolean needsOther = kernel != ANY_KERNEL && piece.kernel() != ANY_KERNEL && piece.kernel() != kernel;
                if (needsOther || piece.to() - first.from() > allowed) {
                    break;
                }
                kernel = Math.max(kernel, piece.kernel());
            }
            launch.accept(new Stretch(
                    Math.max(kernel, 0), first.from(), pieces.get(next - 1).to()));
        }
    }
}
