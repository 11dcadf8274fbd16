package org.hydrosoft.kernels.cpu;

import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;
import org.hydrosoft.kernels.lowered.MemoryMap;
import org.hydrosoft.kernels.memory.Derived;
import org.hydrosoft.kernels.schedule.Job;
import org.hydrosoft.kernels.schedule.Program;
import org.jspecify.annotations.Nullable;

/** How far one program's vector kernels, of one target, are from full speed. All engines share it. */
final class Readiness {
    private record Key(Target target) implements Derived.Key<Readiness> {}

    /** A program that has run this long on the scalar kernels is likely to repay its warming. */
    private static final Duration WORTH_WARMING = Duration.ofSeconds(1);

    private static final Duration POLL = Duration.ofMillis(20);

    /** One program at a time, so that the first to be wanted is the first to be ready. */
    private static final ExecutorService WARMER = Executors.newSingleThreadExecutor(
            Thread.ofPlatform().name("hydrosoft-warm-up").daemon().factory());

    private final AtomicLong scalarNanos = new AtomicLong();
    private volatile @Nullable Future<?> warming;

    private final Target target;

    private Readiness(Program program, Target target) {
        this.target = target;
        warming = target.recall(program) ? CompletableFuture.completedFuture(null) : null;
    }

    static Readiness of(Program program, Target target) {
        return program.derived().get(new Key(target), () -> new Readiness(program, target));
    }

    boolean isWarm() {
        Future<?> work = warming;
        return work != null && work.state() == Future.State.SUCCESS;
    }

    boolean isWarming() {
        Future<?> work = warming;
        return work != null && !work.isDone();
    }

    /** Counts time on the scalar kernels. */
    void spend(long nanos) {
        scalarNanos.addAndGet(nanos);
    }

    /** Whether to begin, if so much more time on the scalar kernels is counted. */
    boolean isWorthWarming(long moreNanos) {
        return scalarNanos.get() + moreNanos > WORTH_WARMING.toNanos();
    }

    /** Begins to warm up in the background, unless it has begun. If the last try failed, this throws its cause, once. */
    synchronized void begin(Job sample) {
        Future<?> work = warming;
        if (work == null) {
            Program program = sample.program();
            int recordSlots = MemoryMap.recordSlots(sample);
            warming = WARMER.submit(() -> target.heat(program, recordSlots));
        } else if (work.state() == Future.State.FAILED) {
            warming = null;
            throw work.exceptionNow() instanceof RuntimeException fault
                    ? fault
                    : new IllegalStateException(work.exceptionNow());
        }
    }

    void await(Job sample) {
        while (!isWarm()) {
            begin(sample);
            sample.stopIfCancelled();
            LockSupport.parkNanos(POLL.toNanos());
        }
    }
}
