package org.hydrosoft.tornado;

import static java.lang.foreign.ValueLayout.JAVA_INT;

import java.lang.foreign.FunctionDescriptor;
import java.lang.foreign.Linker;
import java.lang.foreign.MemoryLayout;
import java.util.Arrays;
import java.util.function.Supplier;

/** TornadoVM's native code reports a missing driver on standard output, where it would spoil a command's JSON. */
final class NativeOutput {
    private static final int OUT = 1;
    private static final int ERROR = 2;

    private NativeOutput() {}

    /** Sends standard output to standard error during some work, if the program allows native access. */
    static <T> T diverted(Supplier<T> work) {
        boolean possible = NativeOutput.class.getModule().isNativeAccessEnabled()
                && Linker.nativeLinker().defaultLookup().find("dup2").isPresent();
        int saved = possible ? call("dup", OUT) : -1;
        if (saved < 0) {
            return work.get();
        }
        try {
            call("dup2", ERROR, OUT);
            return work.get();
        } finally {
            call("dup2", saved, OUT);
            call("close", saved);
        }
    }

    @SuppressWarnings("restricted") // The caller has checked that native access is allowed.
    private static int call(String function, Integer... arguments) {
        Linker linker = Linker.nativeLinker();
        MemoryLayout[] types = new MemoryLayout[arguments.length];
        Arrays.fill(types, JAVA_INT);
        try {
            return (int) linker.downcallHandle(
                            linker.defaultLookup().findOrThrow(function), FunctionDescriptor.of(JAVA_INT, types))
                    .invokeWithArguments(Arrays.asList(arguments));
        } catch (Throwable e) {
            throw new LinkageError("cannot call " + function, e);
        }
    }
}
