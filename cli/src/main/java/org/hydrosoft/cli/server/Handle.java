package org.hydrosoft.cli.server;

import io.grpc.Status;
import org.hydrosoft.Simulator;
import org.hydrosoft.mpc.Task;

/** What a client has open: a simulator, with the simulations, controller or sensor that goes with it, if any. */
final class Handle {
    private final Task task;
    private final Simulator simulator;
    private final Object content;
    private final Footprint footprint;
    private final long bytes;

    // Guarded by the Handles that hold this.
    int users;
    long lastUsed = System.nanoTime();
    boolean closed;

    Handle(Task task, Simulator simulator, Object content, Footprint footprint, double bytes) {
        this.task = task;
        this.simulator = simulator;
        this.content = content;
        this.footprint = footprint;
        this.bytes = (long) bytes;
    }

    Task task() {
        return task;
    }

    Simulator simulator() {
        return simulator;
    }

    Footprint footprint() {
        return footprint;
    }

    /** The memory that it holds while it is open. */
    long bytes() {
        return bytes;
    }

    boolean holds(Class<?> kind) {
        return kind.isInstance(content);
    }

    <T> T as(Class<T> kind, String what) {
        if (!holds(kind)) {
            throw Status.FAILED_PRECONDITION
                    .withDescription("this method needs the handle of " + what)
                    .asRuntimeException();
        }
        return kind.cast(content);
    }
}
