package org.hydrosoft.cli.server;

import io.grpc.Context;
import java.util.ArrayList;
import java.util.List;

/** What one call holds until its reply has gone out or it is cancelled: memory, and the use of handles. */
final class Call implements AutoCloseable {
    private final Context context = Context.current();
    private final Memory memory;
    private final Handles handles;
    private final List<Handle> used = new ArrayList<>();
    private long borrowed;

    Call(Memory memory, Handles handles) {
        this.memory = memory;
        this.handles = handles;
    }

    /** Whether the client has cancelled, gone away or run out of time. Any thread may ask. */
    boolean isCancelled() {
        return context.isCancelled();
    }

    /** Replaces this call's reservation. */
    void reserve(double bytes, String what) {
        memory.giveBack(borrowed);
        borrowed = 0;
        borrowed = memory.borrow(bytes, what, this::isCancelled);
    }

    Handle use(String name) {
        Handle handle = handles.acquire(name);
        used.add(handle);
        return handle;
    }

    /** Registers a handle, which takes over the memory that it needs from this call's reservation. */
    String register(Handle handle) {
        memory.keep(handle.bytes());
        borrowed -= handle.bytes();
        String name = handles.add(handle);
        if (isCancelled()) {
            handles.close(name); // Nobody will learn its name.
        }
        return name;
    }

    @Override
    public void close() {
        memory.giveBack(borrowed);
        borrowed = 0;
        used.forEach(handles::release);
        used.clear();
    }
}
