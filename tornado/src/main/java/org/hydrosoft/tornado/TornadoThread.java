package org.hydrosoft.tornado;

import java.util.stream.Stream;

import java.util.Objects;

import org.hydrosoft.host.io.SignalHandlers;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.Executor;
import java.util.concurrent.Executors;
import java.util.function.Supplier;
import org.hydrosoft.kernels.device.DeviceException;

/** The one thread that calls TornadoVM, since a plan's command queue belongs to the thread that first ran it. */
final class TornadoThread {
    /** The compiler recurses over kernels of thousands of blocks. */
    private static final long STACK_BYTES = 64L << 20;

    private static final Executor THREAD = Executors.newSingleThreadExecutor(Thread.ofPlatform()
            .name("hydrosoft-tornado")
            .stackSize(STACK_BYTES)
            .daemon()
            .factory());

    /** Colours, and word of a fallback that does not happen here. */
    private static final String NOISE = "\\e\\[[0-9;]*m|\\[(WARNING|ERROR)]|Deoptimizing to sequential execution\\.?";

    /** By name, since this class loads without TornadoVM. */
    private static final String OUT_OF_MEMORY = "TornadoOutOfMemoryException";

    private TornadoThread() {}

    /** Waits for the work. Whatever it throws becomes a {@link DeviceException} that names what was being done. */
    static <T> T call(String action, Supplier<T> work) {
        try {
            return CompletableFuture.supplyAsync(() -> SignalHandlers.keptThrough(work), THREAD).join();
        } catch (CompletionException e) {
            boolean lacksMemory = Stream.<Throwable>iterate(e, Objects::nonNull, Throwable::getCause)
                    .anyMatch(cause -> cause.getClass().getSimpleName().equals(OUT_OF_MEMORY));
            throw new DeviceException("TornadoVM could not " + action + ": " + reason(e), e, lacksMemory);
        }
    }

    static void run(String action, Runnable work) {
        call(action, () -> {
            work.run();
            return true;
        });
    }

    /** The innermost message, on one line. */
    private static String reason(Throwable failure) {
        Throwable cause = failure;
        while (cause.getCause() != null) {
            cause = cause.getCause();
        }
        String text = cause.getMessage() == null ? cause.toString() : cause.getMessage();
        return text.replaceAll(NOISE, "").replaceAll("\\s+", " ").strip();
    }
}
