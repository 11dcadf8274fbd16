package org.hydrosoft.tornado;

import static java.lang.foreign.ValueLayout.JAVA_FLOAT;
import static java.lang.foreign.ValueLayout.JAVA_INT;

import java.lang.foreign.MemorySegment;
import uk.ac.manchester.tornado.api.KernelContext;
import uk.ac.manchester.tornado.api.types.arrays.FloatArray;
import uk.ac.manchester.tornado.api.types.arrays.IntArray;

/**
 * Uploads parts of arrays. TornadoVM can upload only a whole array, and compiles again for a new one. So two small
 * arrays go up with every execution, and a small kernel copies from them to their place.
 */
final class Staging {
    static final int THREADS = 4096;

    private static final int FLOATS = 1 << 16;
    private static final int WORDS = 1 << 13;

    // The first words say where the rest go.
    private static final int FLOATS_AT = 0;
    private static final int FLOAT_COUNT = 1;
    private static final int WORDS_AT = 2;
    private static final int WORD_COUNT = 3;
    private static final int FIRST_WORD = 4;

    final FloatArray floats = new FloatArray(FLOATS);
    final IntArray words = new IntArray(FIRST_WORD + WORDS);
    private final Runnable flush;

    /** The flush executes the plan, and then calls {@link #clear}. */
    Staging(Runnable flush) {
        this.flush = flush;
    }

    public static void unpack(
            KernelContext context, FloatArray floats, IntArray words, FloatArray memory, IntArray script) {
        int floatsAt = words.get(FLOATS_AT);
        int floatCount = words.get(FLOAT_COUNT);
        for (int i = context.globalIdx; i < floatCount; i += THREADS) {
            memory.set(floatsAt + i, floats.get(i));
        }
        int wordsAt = words.get(WORDS_AT);
        int wordCount = words.get(WORD_COUNT);
        for (int i = context.globalIdx; i < wordCount; i += THREADS) {
            script.set(wordsAt + i, words.get(FIRST_WORD + i));
        }
    }

    void write(int at, float[] source) {
        int count = source.length;
        for (int from = 0; from < count; from += FLOATS) {
            int length = Math.min(FLOATS, count - from);
            claim(FLOATS_AT, at + from, FLOAT_COUNT, length);
            MemorySegment.copy(source, from, floats.getSegment(), JAVA_FLOAT, 0, length);
        }
    }

    void writeScript(int[] source) {
        int count = source.length;
        for (int from = 0; from < count; from += WORDS) {
            int length = Math.min(WORDS, count - from);
            claim(WORDS_AT, from, WORD_COUNT, length);
            MemorySegment.copy(source, from, words.getSegment(), JAVA_INT, (long) FIRST_WORD * Integer.BYTES, length);
        }
    }

    void clear() {
        words.set(FLOAT_COUNT, 0);
        words.set(WORD_COUNT, 0);
    }

    private void claim(int atWord, int at, int countWord, int count) {
        if (words.get(countWord) > 0) {
            flush.run();
        }
        words.set(atWord, at);
        words.set(countWord, count);
    }
}
