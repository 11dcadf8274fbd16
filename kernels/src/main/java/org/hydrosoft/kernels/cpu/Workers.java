package org.hydrosoft.kernels.cpu;

import java.lang.ref.SoftReference;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentLinkedDeque;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.IntConsumer;
import org.hydrosoft.kernels.schedule.Job;

/** Shares a job's groups of lanes between the calling thread and some others. */
final class Workers {
    private static final ExecutorService HELPERS = Executors.newCachedThreadPool(
            Thread.ofPlatform().name("hydrosoft-", 1).daemon().factory());

    /** Shared by all simulators, and given back to the heap when it runs short. */
    private static final Deque<SoftReference<Workspace>> IDLE = new ConcurrentLinkedDeque<>();

    private final Job job;
    private final Runner runner;
    private final int groups;
    private final int[] order;
    private final AtomicInteger nextGroup = new AtomicInteger();
    private final AtomicReference<Throwable> failure = new AtomicReference<>();

    Workers(Job job, Runner runner) {
        this.job = job;
        this.runner = runner;
        order = LaneOrder.of(job, runner.lanes());
        groups = Math.ceilDiv(job.size(), runner.lanes());
    }

    /** Returns, or throws the first failure, only when no thread is writing to the job's arrays any more. */
    void run(int threads) {
        List<CompletableFuture<Void>> helpers = new ArrayList<>();
        for (int i = 1; i < Math.min(threads, groups); i++) {
            helpers.add(CompletableFuture.runAsync(this::work, HELPERS));
        }
        work();
        helpers.forEach(CompletableFuture::join);
        switch (failure.get()) {
            case RuntimeException exception -> throw exception;
            case Error error -> throw error;
            case null, default -> {}
        }
    }

    private static Workspace takeWorkspace() {
        for (SoftReference<Workspace> idle = IDLE.pollFirst(); idle != null; idle = IDLE.pollFirst()) {
            Workspace workspace = idle.get();
            if (workspace != null) {
                return workspace;
            }
        }
        return new Workspace();
    }

    private void work() {
        Workspace workspace = takeWorkspace();
        try {
            IntConsumer runGroup = runner.on(job, order, workspace);
            for (int group = nextGroup.getAndIncrement(); group < groups; group = nextGroup.getAndIncrement()) {
                job.stopIfCancelled();
                runGroup.accept(group * runner.lanes());
            }
        } catch (RuntimeException | Error e) {
            failure.compareAndSet(null, e);
            nextGroup.set(groups);
        } finally {
            IDLE.addFirst(new SoftReference<>(workspace));
        }
    }
}
