package org.hydrosoft.cli.server;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.grpc.Context;
import io.grpc.Metadata;
import java.util.ArrayList;
import java.util.List;

/** What one call holds until its reply has gone out or it is cancelled: memory, and the use of handles. */
final class Call implements AutoCloseable {
    /** Warnings travel in the trailers, so that a reply of any type can have them. */
    static final Metadata.Key<byte[]> WARNING =
            Metadata.Key.of("hydrosoft-warning-bin", Metadata.BINARY_BYTE_MARSHALLER);

    private final Metadata trailers = new Metadata();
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

    /** Tells the client of something that is allowed but probably not meant. */
    void warn(String message) {
        trailers.put(WARNING, message.getBytes(UTF_8));
    }

    Metadata trailers() {
        return trailers;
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
