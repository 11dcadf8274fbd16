package org.hydrosoft.kernels.device;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import org.hydrosoft.kernels.graph.RefusalException;

/** Lays calls out as a layout's kernels read them, and hands over a job's scripts in order. */
abstract sealed class ScriptBuilder permits CallSequence, Rounds {
    private final Consumer<Script> finished;
    private final List<Script.Stretch> pieces = new ArrayList<>();
    private int[] words = new int[1 << 12];
    private int size;
    private int openJumps;
    private boolean isFirst = true;

    ScriptBuilder(Consumer<Script> finished) {
        this.finished = finished;
    }

    abstract void add(Call call);

    /** Writes out any calls that have been held back. */
    abstract void flush();

    /**
     * Writes a jump that is taken if a flag is raised, or unless it is.
     *
     * @return the place of the word that says where it goes
     */
    abstract int jump(int flag, boolean ifRaised);

    /** Completes a script's words. */
    void complete(int[] script) {}

    final void ifRaised(int flag, Runnable body) {
        flush();
        int destination = jump(flag, false);
        openJumps++;
        body.run();
        flush();
        openJumps--;
        set(destination, size);
    }

    final void whileRaised(int flag, Runnable body) {
        ifRaised(flag, () -> {
            int start = size;
            body.run();
            flush();
            set(jump(flag, true), start);
        });
    }

    final void finish() {
        flush();
        handOver(true);
    }

    /** The place of the next words. A jump stays within its script, so a script ends early enough to leave a search plenty of room. */
    final int next() {
        if (openJumps == 0 && size >= Script.MOST_WORDS / 2) {
            handOver(false);
        }
        return size;
    }

    /** Adds zeros at the {@link #next} place, which a launch does not stop within. */
    final void append(int kernel, int count) {
        if (size + count > Script.MOST_WORDS) {
            throw new RefusalException("the scene has too many pairs in contact for a device");
        }
        if (size + count > words.length) {
            words = Arrays.copyOf(words, 2 * words.length);
        }
        Arrays.fill(words, size, size + count, 0);
        Script.Stretch piece = openJumps == 0 ? new Script.Stretch(kernel, size, size) : pieces.removeLast();
        if (Script.areApart(kernel, piece.kernel())) {
            throw new IllegalArgumentException("a branch holds stages of both kernels");
        }
        size += count;
        pieces.add(new Script.Stretch(Math.max(kernel, piece.kernel()), piece.from(), size));
    }

    final void set(int place, int... values) {
        System.arraycopy(values, 0, words, place, values.length);
    }

    private void handOver(boolean isLast) {
        int[] script = Arrays.copyOf(words, size);
        complete(script);
        finished.accept(new Script(script, pieces, isFirst, isLast));
        pieces.clear();
        size = 0;
        isFirst = false;
    }
}
