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

    /** A time within the call. As a test, it holds once that time has come. */
    final class Limit implements BooleanSupplier {
        private final double nanos;

        private Limit(double nanos) {
            this.nanos = nanos;
        }

        /** Infinite without a budget. */
        double nanosLeft() {
            return Double.isInfinite(nanos) ? nanos : nanos - elapsedNanos();
        }

        @Override
        public boolean getAsBoolean() {
            return nanosLeft() <= 0;
        }
    }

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

    /** The end of a share of the working time that is left now. */
    Limit after(double share) {
        return after(share, 0);
    }

    /** The same, of what is left once some is set aside. */
    Limit after(double share, double reservedNanos) {
        long now = elapsedNanos();
        return new Limit(
                hasBudget()
                        ? now + share * (WORKING_SHARE * budgetNanos - reservedNanos - now)
                        : Double.POSITIVE_INFINITY);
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
