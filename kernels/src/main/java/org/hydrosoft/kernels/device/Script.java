package org.hydrosoft.kernels.device;

import java.util.List;
import java.util.function.Consumer;
import java.util.function.LongSupplier;

/** Calls that every trajectory makes, as they go to the device. A long horizon takes several scripts. */
final class Script {
    /** A reverse pass takes some tens of thousands a control step. */
    static final int MOST_WORDS = 1 << 20;

    /** The kernel of a call that every kernel can make. */
    static final int ANY_KERNEL = -1;

    /** Consecutive words that one kernel follows in one launch. */
    record Stretch(int kernel, int from, int to) {
        int words() {
            return to - from;
        }
    }

    private final int[] words;

    /** The stretches that cannot be cut: a whole search, a round or a single call. */
    private final List<Stretch> pieces;

    private final boolean isFirst;
    private final boolean isLast;

    Script(int[] words, List<Stretch> pieces, boolean isFirst, boolean isLast) {
        this.words = words;
        this.pieces = List.copyOf(pieces);
        this.isFirst = isFirst;
        this.isLast = isLast;
    }

    int size() {
        return words.length;
    }

    boolean isWholeJob() {
        return isFirst && isLast;
    }

    boolean beginsJob(Stretch stretch) {
        return isFirst && stretch.from() == 0;
    }

    boolean endsJob(Stretch stretch) {
        return isLast && stretch.to() == words.length;
    }

    void upload(LoadedProgram device) {
        device.writeScript(words);
    }

    /** Hands over stretches in order, each of at most as many words as are allowed when it starts, if it can be. */
    void cut(LongSupplier allowedWords, Consumer<Stretch> launch) {
        for (int next = 0; next < pieces.size(); ) {
            long allowed = allowedWords.getAsLong();
            Stretch first = pieces.get(next++);
            int kernel = first.kernel();
            for (; next < pieces.size(); next++) {
                Stretch piece = pieces.get(next);
                if (areApart(kernel, piece.kernel()) || piece.to() - first.from() > allowed) {
                    break;
                }
                kernel = Math.max(kernel, piece.kernel());
            }
            launch.accept(new Stretch(
                    Math.max(kernel, 0), first.from(), pieces.get(next - 1).to()));
        }
    }

    /** Whether no kernel is both. */
    static boolean areApart(int kernel, int other) {
        return kernel != ANY_KERNEL && other != ANY_KERNEL && kernel != other;
    }
}
