package org.hydrosoft.host.io;

import java.lang.foreign.Arena;
import java.lang.foreign.FunctionDescriptor;
import java.lang.foreign.Linker;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import java.lang.invoke.MethodHandle;
import java.util.Optional;
import java.util.function.Supplier;

/**
 * Keeps a driver from taking the JVM's signals. The JVM causes and handles segmentation faults as a matter of course.
 * A driver that compiles with LLVM installs handlers that last for one signal, so two faults at once end the process.
 */
@SuppressWarnings("restricted") // Java has no other way to sigaction.
public final class SignalHandlers {
    private static final int SIGNALS = 32;
    /** More than any system's {@code struct sigaction}. */
    private static final int ACTION_BYTES = 256;

    private static final Optional<MethodHandle> SIGACTION = Linker.nativeLinker()
            .defaultLookup()
            .find("sigaction")
            .map(address -> Linker.nativeLinker()
                    .downcallHandle(
                            address,
                            FunctionDescriptor.of(
                                    ValueLayout.JAVA_INT,
                                    ValueLayout.JAVA_INT,
                                    ValueLayout.ADDRESS,
                                    ValueLayout.ADDRESS)));

    private SignalHandlers() {}

    /** Does some work, and puts back the handlers that there were before it. Windows has none. */
    public static <T> T keptThrough(Supplier<T> work) {
        try (Arena arena = Arena.ofConfined()) {
            MemorySegment saved = arena.allocate((long) SIGNALS * ACTION_BYTES, Long.BYTES);
            for (int signal = 1; signal < SIGNALS; signal++) {
                sigaction(signal, MemorySegment.NULL, saved.asSlice((long) signal * ACTION_BYTES));
            }
            try {
                return work.get();
            } finally {
                for (int signal = 1; signal < SIGNALS; signal++) {
                    sigaction(signal, saved.asSlice((long) signal * ACTION_BYTES), MemorySegment.NULL);
                }
            }
        }
    }

    /** It fails only for the signals that nobody can handle. */
    private static void sigaction(int signal, MemorySegment action, MemorySegment old) {
        try {
            if (SIGACTION.isPresent()) {
                int _ = (int) SIGACTION.get().invokeExact(signal, action, old);
            }
        } catch (Throwable impossible) {
            throw new AssertionError(impossible);
        }
    }
}
