package org.hydrosoft.kernels.device;

import java.util.Arrays;
import java.util.function.ToIntFunction;

/**
 * One call of a procedure.
 *
 * @param guards the slots of flags that must all be raised
 * @param reads the slots that it reads, as a first one and a count for each range
 */
@SuppressWarnings("ArrayRecordComponent") // It is never compared.
record Call(Callee callee, int[] guards, int[] words, int[] reads, int[] writes) {
    /** With the values of the words that the callee may ask for. */
    static Call of(Callee callee, int[] guards, ToIntFunction<Enum<?>> values) {
        int[] words = new int[callee.words().size()];
        Arrays.setAll(words, i -> values.applyAsInt(callee.words().get(i)));
        return new Call(callee, guards, words, ranges(callee, false, values), ranges(callee, true, values));
    }

    private static int[] ranges(Callee callee, boolean written, ToIntFunction<Enum<?>> values) {
        int[] ranges = new int[2 * callee.accesses().size()];
        int length = 0;
        for (Callee.Access access : callee.accesses()) {
            if (access.writes() == written) {
                ranges[length++] = values.applyAsInt(access.base()) + access.offset();
                ranges[length++] =
                        access.count() == Callee.Access.COUNTED ? values.applyAsInt(Word.COUNT) : access.count();
            }
        }
        return Arrays.copyOf(ranges, length);
    }
}
