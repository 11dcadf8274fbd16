package org.hydrosoft.cli.server;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.grpc.Context;
import io.grpc.Metadata;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;

/** What one call holds until its reply has gone out or it is cancelled: memory, and the use of handles. */
final class Call implements AutoCloseable {
    /** Warnings travel in the trailers, so that a reply of any type can have them. */
    static final Metadata.Key<byte[]> WARNING =
            Metadata.Key.of("hydrosoft-warning-bin", Metadata.BINARY_BYTE_MARSHALLER);

    private final Metadata trailers = new Metadata();
    private final Context context = Context.current();
    private final Handles handles;
    private final List<Handle> used = new ArrayList<>();
    private final Memory.Loan loan;
    /** What the call keeps while it has no handle. A handle that it opens takes this over. */
    private final Memory.Account account;

    private boolean hasOpened;

    Call(Memory memory, Handles handles) {
        this.handles = handles;
        account = memory.new Account();
        loan = memory.new Loan(account, this::isCancelled);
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

    /** Does the call's work, with what the library allocates for it counted. */
    <T> T run(Supplier<T> work) {
        return loan.count(work);
    }

    /** Replaces this call's reservation, which is for what the library does not count. */
    void reserve(double bytes, String what) {
        loan.reserve(bytes, what);
    }

    /** Counts memory that stays until the handle is closed. */
    void keep(double bytes, String what) {
        loan.hold(new Object(), (long) bytes, what);
    }

    Handle use(String name) {
        Handle handle = handles.acquire(name);
        used.add(handle);
        loan.chargeTo(handle.account());
        return handle;
    }

    /** Registers a handle, which takes over what this call has kept. */
    String register(Function<Memory.Account, Handle> handle) {
        String name = handles.add(handle.apply(account));
        hasOpened = true;
        if (isCancelled()) {
            handles.close(name); // Nobody will learn its name.
        }
        return name;
    }

    @Override
    public void close() {
        loan.close();
        if (!hasOpened) {
            account.close();
        }
        used.forEach(handles::release);
        used.clear();
    }
}
