package org.hydrosoft.cli.server;

import java.util.Collections;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.locks.LockSupport;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import org.hydrosoft.kernels.memory.Allowance;
import org.jspecify.annotations.Nullable;

/**
 * The memory that handles and running calls may have between them. A call waits for what other calls hold, since that
 * will come back, and is refused what handles hold. A call learns its needs as it runs, so all may come to wait for one
 * another. One of them then goes over the limit until it ends. Thread-safe.
 */
final class Memory {
    private static final long POLL_NANOSECONDS = 10_000_000;

    /** Something that stays in memory until the last account that holds it lets go. */
    private static final class Holding {
        long bytes;
        int accounts;
    }

    /** Not a monitor, so that a thread which is {@code BLOCKED} is waiting for something else. */
    private final ReentrantLock lock = new ReentrantLock();

    private final long capacity;
    private final IdentityHashMap<Object, Holding> holdings = new IdentityHashMap<>();
    private final Set<Loan> loans = new HashSet<>();
    private @Nullable Loan overdrawn;
    private long kept;
    private long lent;

    Memory(long capacity) {
        this.capacity = capacity;
    }

    long reserved() {
        return locked(() -> kept + lent);
    }

    /** What one handle keeps. */
    final class Account implements AutoCloseable {
        private final Set<Object> owners = Collections.newSetFromMap(new IdentityHashMap<>());

        @Override
        public void close() {
            change(() -> List.copyOf(owners).forEach(this::release));
        }

        /** What closing it would free. */
        private long unshared() {
            return owners.stream()
                    .map(holdings::get)
                    .mapToLong(holding -> holding != null && holding.accounts == 1 ? holding.bytes : 0)
                    .sum();
        }

        private void hold(Object owner, long bytes) {
            Holding holding = holdings.computeIfAbsent(owner, _ -> new Holding());
            holding.accounts += owners.add(owner) ? 1 : 0;
            kept += Math.max(0, bytes - holding.bytes);
            holding.bytes = Math.max(bytes, holding.bytes);
        }

        private void release(Object owner) {
            Holding holding = holdings.get(owner);
            if (owners.remove(owner) && holding != null && --holding.accounts == 0) {
                kept -= holding.bytes;
                holdings.remove(owner);
            }
        }
    }

    /** What one call has: a reservation that it makes beforehand, and on top of that the most that any step has needed. */
    final class Loan extends Allowance implements AutoCloseable {
        private final BooleanSupplier cancelled;
        private final Account own;
        private volatile Account account;
        private @Nullable Thread thread;
        private long reservation;
        private long step;
        private int waiters;

        /** What the call leaves behind goes to the account. */
        Loan(Account account, BooleanSupplier cancelled) {
            own = account;
            this.account = account;
            this.cancelled = cancelled;
        }

        void chargeTo(Account other) {
            account = other;
        }

        /** Gives back what it has, and then reserves. */
        void reserve(double bytes, String what) {
            close();
            await(() -> {
                if (!hasRoom(bytes, what)) {
                    return false;
                }
                reservation = (long) bytes;
                lent += reservation;
                thread = Thread.currentThread();
                loans.add(this);
                return true;
            });
        }

        @Override
        public long room(long besides) {
            return locked(() -> Math.max(0, capacity - kept - reservation - besides));
        }

        @Override
        public void need(long bytes, String what) {
            await(() -> {
                long more = Math.max(0, bytes - step);
                if (more > 0 && !mayGrow(more, what)) {
                    return false;
                }
                step += more;
                lent += more;
                return true;
            });
        }

        @Override
        public void hold(Object owner, long bytes, String what) {
            await(() -> {
                Holding known = holdings.get(owner);
                long more = bytes - (known == null ? 0 : known.bytes);
                if (more > 0 && !mayGrow(more, what)) {
                    return false;
                }
                account.hold(owner, bytes);
                return true;
            });
        }

        @Override
        public void release(Object owner) {
            change(() -> account.release(owner));
        }

        @Override
        public void close() {
            change(() -> {
                lent -= reservation + step;
                reservation = 0;
                step = 0;
                loans.remove(this);
                overdrawn = equals(overdrawn) ? null : overdrawn;
            });
        }

        private boolean mayGrow(long more, String what) {
            if (loans.add(this)) {
                thread = Thread.currentThread();
            }
            if (hasRoom((double) more, what) || equals(overdrawn)) {
                return true;
            }
            if (loans.stream().allMatch(other -> equals(other) || other.isStalled())) {
                overdrawn = this;
            }
            return equals(overdrawn);
        }

        /** A call that is blocked may be waiting for its turn at a handle, which a call that waits for memory has. */
        private boolean isStalled() {
            return (waiters > 0 && !equals(overdrawn)) || (thread != null && thread.getState() == Thread.State.BLOCKED);
        }

        /** Whether there is room now. It throws if there would be none even with no other call. */
        private boolean hasRoom(double more, String what) {
            double whole = reservation + step + more;
            if (kept + whole > capacity) {
                // A handle that is still being opened is part of what the call needs.
                long opening = own.unshared();
                throw Refusals.exhausted(String.format(
                        Locale.ROOT,
                        "%s needs %,.0f MB or more; the server's limit is %,d MB (--max-memory-mb), of which open"
                                + " handles hold %,d",
                        what,
                        Math.ceil((whole + opening) / Limits.MEGABYTE),
                        capacity / Limits.MEGABYTE,
                        (kept - opening) / Limits.MEGABYTE));
            }
            return kept + lent + more <= capacity;
        }

        private void await(Supplier<Boolean> attempt) {
            if (locked(attempt)) {
                return;
            }
            change(() -> waiters++);
            try {
                do {
                    if (cancelled.getAsBoolean() || Thread.currentThread().isInterrupted()) {
                        throw new CancellationException("the call ended while it waited for memory");
                    }
                    LockSupport.parkNanos(POLL_NANOSECONDS);
                } while (!locked(attempt));
            } finally {
                change(() -> waiters--);
            }
        }
    }

    private void change(Runnable work) {
        var _ = locked(() -> {
            work.run();
            return true;
        });
    }

    private <T> T locked(Supplier<T> work) {
        lock.lock();
        try {
            return work.get();
        } finally {
            lock.unlock();
        }
    }
}
