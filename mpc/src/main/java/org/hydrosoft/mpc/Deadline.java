package org.hydrosoft.mpc;

import java.time.Duration;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** When one call of the controller must stop. The simulator's threads poll it too. */
final class Deadline {
    /** The rest of the budget is for the lanes that are running when time is up, and for building the result. */
    private static final double WORKING_SHARE = 0.94;

    private final long began = System.nanoTime();
    private final Thread caller = Thread.currentThread();
    private final long budgetNanos;
    private final BooleanSupplier callerCancelled;
    private volatile boolean cancelled;

    Deadline(@Nullable Duration budget, BooleanSupplier callerCancelled) {
        this.budgetNanos = budget == null ? Long.MAX_VALUE : budget.toNanos();
        this.callerCancelled = callerCancelled;
    }

    boolean hasBudget() {
        return budgetNanos != Long.MAX_VALUE;
    }

    long elapsedNanos() {
        return System.nanoTime() - began;
    }

    boolean isOverrunAt(long elapsedNanos) {
        return elapsedNanos > budgetNanos;
    }

    /** {@return a test of whether a share of the working time that is left now has gone} */
    BooleanSupplier after(double share) {
        if (!hasBudget()) {
            return () -> false;
        }
        long now = elapsedNanos();
        double end = now + share * (WORKING_SHARE * budgetNanos - now);
        return () -> elapsedNanos() >= end;
    }

    void cancel() {
        cancelled = true;
    }

    boolean isCancelled() {
        if (!cancelled && (caller.isInterrupted() || callerCancelled.getAsBoolean())) {
            cancelled = true;
        }
        return cancelled;
    }
}
