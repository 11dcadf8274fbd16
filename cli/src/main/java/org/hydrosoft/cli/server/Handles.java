package org.hydrosoft.cli.server;

import io.grpc.Status;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;

/**
 * The open handles. Their names are random, so that no client can reach another's. One that is closed while calls are
 * using it is freed when the last of them ends. Thread-safe.
 */
final class Handles {
    private final Limits limits;
    private final Map<String, Handle> open = new HashMap<>();

    Handles(Limits limits) {
        this.limits = limits;
    }

    synchronized int count() {
        return open.size();
    }

    synchronized void requireRoom() {
        if (open.size() >= limits.handles()) {
            throw Refusals.exhausted(
                    "the server has its limit of " + limits.handles() + " open handles (--max-handles): close some");
        }
    }

    /** Names a handle. */
    synchronized String add(Handle handle) {
        requireRoom();
        String name = UUID.randomUUID().toString();
        open.put(name, handle);
        return name;
    }

    synchronized Handle acquire(String name) {
        Handle handle = open.get(name);
        if (handle == null) {
            String idle = limits.idle().isZero()
                    ? ""
                    : ", or left unused for " + limits.idle().toSeconds() + " s (--idle-seconds)";
            throw Status.NOT_FOUND
                    .withDescription("no such handle: it was closed" + idle)
                    .asRuntimeException();
        }
        handle.users++;
        return handle;
    }

    synchronized void release(Handle handle) {
        handle.users--;
        handle.lastUsed = System.nanoTime();
        freeIfDone(handle);
    }

    synchronized void close(String name) {
        Handle handle = open.remove(name);
        if (handle != null) {
            handle.closed = true;
            freeIfDone(handle);
        }
    }

    synchronized void closeIdle() {
        long now = System.nanoTime();
        for (Map.Entry<String, Handle> entry : List.copyOf(open.entrySet())) {
            Handle handle = entry.getValue();
            if (handle.users == 0 && now - handle.lastUsed > limits.idle().toNanos()) {
                close(entry.getKey());
            }
        }
    }

    private void freeIfDone(Handle handle) {
        if (handle.closed && handle.users == 0) {
            handle.close();
        }
    }
}
