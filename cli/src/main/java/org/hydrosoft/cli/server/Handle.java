package org.hydrosoft.cli.server;

import io.grpc.Status;
import org.hydrosoft.Simulator;
import org.hydrosoft.host.model.Model;
import org.hydrosoft.mpc.Controller;
import org.hydrosoft.mpc.Task;

/** What a client has open: a simulator, with the simulations, controller or sensor that goes with it, if any. */
final class Handle {
    private final Task task;
    private final Simulator simulator;
    private final Object content;
    private final Memory.Account account;

    // Guarded by the Handles that hold this.
    int users;
    long lastUsed = System.nanoTime();
    boolean closed;

    Handle(Task task, Simulator simulator, Object content, Memory.Account account) {
        this.task = task;
        this.simulator = simulator;
        this.content = content;
        this.account = account;
    }

    Task task() {
        return task;
    }

    Simulator simulator() {
        return simulator;
    }

    Footprint footprint() {
        return new Footprint(Model.of(task.scene()));
    }

    /** The memory that it holds while it is open. */
    Memory.Account account() {
        return account;
    }

    void close() {
        if (content instanceof Controller controller) {
            controller.close();
        }
        simulator.close();
        account.close();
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
