package org.hydrosoft.kernels.cpu;

import static java.lang.foreign.MemorySegment.ofArray;
import static java.lang.foreign.ValueLayout.ADDRESS;
import static java.lang.foreign.ValueLayout.JAVA_INT;

import java.lang.foreign.FunctionDescriptor;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.SymbolLookup;
import java.lang.invoke.MethodHandle;
import java.lang.ref.Reference;
import org.hydrosoft.kernels.graph.Space;

/**
 * Plays a {@link Playlist} in C, up to the next call that needs Java: a sweep or a transfer. A hand makes thousands of calls in a
 * step, most of which take no longer than Java takes to make one.
 */
final class NativePlayer implements Playlist.Shortcut {
    private static final MethodHandle PLAY = NativeStage.critical(
            FunctionDescriptor.of(JAVA_INT, ADDRESS, ADDRESS, ADDRESS, ADDRESS, JAVA_INT, JAVA_INT));

    /** For each operation: its function or zero, how many records it takes, and their places. */
    private static final int ROW = 2 + Space.values().length;

    /** It returns after so many calls in any case, since the collector and any cancellation wait for it. */
    private static final String SOURCE = """
            int play(float *memory, int *records, const long *operations, const int *words, int at, int end) {
              for (int calls = 0; at < end && calls < 1024; calls++) {
                const int call = words[at], *given = words + at + 1;
                if (call == JUMP_IF_RAISED || call == JUMP_UNLESS_RAISED) {
                  M raised = LESS(ALL(0.0f), FIXED[given[0]]);
                  at = ANY(raised) == (call == JUMP_IF_RAISED) ? given[1] : at + 3;
                } else if (call >= 0 && operations[call * ROW]) {
                  const long *operation = operations + call * ROW;
                  for (int i = 0; i < operation[1]; i++) records[operation[2 + i]] = given[i];
                  ((void (*)(float *, const int *)) operation[0])(memory, records);
                  at += 1 + operation[1];
                } else if (call == CLEAR_SLOTS) {
                  for (V *slot = FIXED + given[0], *past = slot + given[1]; slot < past; slot++) *slot = ALL(0.0f);
                  at += 3;
                } else if (call == COPY_SLOTS) {
                  V *from = FIXED + given[0], *to = FIXED + given[1];
                  for (int i = 0, count = given[2]; i < count; i++) to[i] = from[i];
                  at += 4;
                } else {
                  break;
                }
              }
              return at;
            }
            """;

    // These keep the libraries loaded.
    private final SymbolLookup library;
    private final Runner.Operation[] operations;

    private final long function;
    private final long[] table;

    NativePlayer(NativeTarget target, Runner.Operation[] operations) {
        this.operations = operations;
        String source = CPrelude.ofStage(target.lanes(), true)
                + CPrelude.define("ROW", ROW)
                + CPrelude.define("JUMP_IF_RAISED", Playlist.JUMP_IF_RAISED)
                + CPrelude.define("JUMP_UNLESS_RAISED", Playlist.JUMP_UNLESS_RAISED)
                + CPrelude.define("CLEAR_SLOTS", Playlist.CLEAR)
                + CPrelude.define("COPY_SLOTS", Playlist.COPY)
                + SOURCE;
        library = target.library(source, true).orElseThrow();
        function = library.findOrThrow("play").address();
        table = new long[ROW * operations.length];
        for (int number = 0; number < operations.length; number++) {
            if (operations[number] instanceof Runner.OfStage(Space[] records, NativeStage code)) {
                table[ROW * number] = code.plainFunction();
                table[ROW * number + 1] = records.length;
                for (int i = 0; i < records.length; i++) {
                    table[ROW * number + 2 + i] = Workspace.placeOf(records[i]);
                }
            }
        }
    }

    @Override
    public int play(Workspace workspace, int[] words, int at, int end) {
        try {
            return (int) PLAY.invokeExact(
                    MemorySegment.ofAddress(function),
                    ofArray(workspace.memory),
                    ofArray(workspace.records),
                    ofArray(table),
                    ofArray(words),
                    at,
                    end);
        } catch (Error error) {
            throw error;
        } catch (Throwable impossible) {
            throw new AssertionError(impossible);
        } finally {
            Reference.reachabilityFence(library);
            Reference.reachabilityFence(operations);
        }
    }
}
