package org.hydrosoft.mpc.contact;

import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import org.hydrosoft.kernels.activity.Activity;

/** A search on a thread of its own, so that it can outlast the call that began it. */
final class RunningSearch {
    private static final long POLL_NANOS = 500_000;

    private final FutureTask<ContactSearch.Finding> task;
    private volatile boolean isStopped;

    /** Starts a search, which is given the test of whether it must stop. */
    RunningSearch(Function<BooleanSupplier, ContactSearch.Finding> search) {
        task = new FutureTask<>(() -> {
            try (var _ = Activity.working("searching for contact")) {
                return search.apply(() -> isStopped);
            }
        });
        Thread.ofPlatform().daemon().name("hydrosoft-contact-search").start(task);
    }

    /** Whether it ended before the condition held. */
    boolean await(BooleanSupplier late) {
        while (!task.isDone() && !late.getAsBoolean()) {
            LockSupport.parkNanos(POLL_NANOS);
        }
        return task.isDone();
    }

    ContactSearch.Finding finding() {
        if (task.state() == Future.State.FAILED) {
            throw task.exceptionNow() instanceof RuntimeException fault
                    ? fault
                    : new IllegalStateException("the search for contact failed", task.exceptionNow());
        }
        return task.resultNow();
    }

    /** Returns once it has let go of all that it shares. */
    void stop() {
        isStopped = true;
        await(() -> false);
    }
}
