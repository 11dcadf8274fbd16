package org.hydrosoft.cli.server;

import java.util.Locale;
import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;

/**
 * The memory that handles and running calls may have between them. A call waits for what other calls hold, since that
 * will come back, and is refused what handles hold. Each call reserves once, so waiting cannot deadlock. Thread-safe.
 */
final class Memory {
    private static final long POLL_MILLISECONDS = 20;

    private final long capacity;
    private long kept;
    private long lent;

    Memory(long capacity) {
        this.capacity = capacity;
    }

    synchronized long reserved() {
        return kept + lent;
    }

    /** Reserves memory for a call, and returns the bytes to {@link #giveBack}. */
    synchronized long borrow(double bytes, String what, BooleanSupplier cancelled) {
        while (kept + lent + bytes > capacity) {
            requireRoom(bytes, what);
            if (cancelled.getAsBoolean()) {
                throw new CancellationException("the call ended while it waited for memory");
            }
            try {
                wait(POLL_MILLISECONDS);
            } catch (InterruptedException stopping) {
                Thread.currentThread().interrupt();
                throw new CancellationException("the server is stopping");
            }
        }
        lent += (long) bytes;
        return (long) bytes;
    }

    synchronized void giveBack(long bytes) {
        lent -= bytes;
        notifyAll();
    }

    /** Passes borrowed memory to a handle, until {@link #release}. */
    synchronized void keep(long bytes) {
        lent -= bytes;
        kept += bytes;
    }

    synchronized void release(long bytes) {
        kept -= bytes;
        notifyAll();
    }

    private void requireRoom(double bytes, String what) {
        if (kept + bytes > capacity) {
            throw Refusals.exhausted(String.format(
                    Locale.ROOT,
                    "%s needs %,.0f MB; the server's limit is %,d MB (--max-memory-mb), of which open handles hold %,d",
                    what,
                    Math.ceil(bytes / Limits.MEGABYTE),
                    capacity / Limits.MEGABYTE,
                    kept / Limits.MEGABYTE));
        }
    }
}
