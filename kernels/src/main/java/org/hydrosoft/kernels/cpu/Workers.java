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
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.BooleanSupplier;
import java.util.function.IntConsumer;
import org.hydrosoft.kernels.schedule.Job;

/** Shares a job's groups of lanes between the calling thread and some others. */
final class Workers {
    private static final ExecutorService HELPERS = Executors.newCachedThreadPool(
            Thread.ofPlatform().name("hydrosoft-", 1).daemon().factory());

    /** Shared by all simulators, and given back to the heap when it runs short. */
    private static final Deque<SoftReference<Workspace>> IDLE = new ConcurrentLinkedDeque<>();

    /** One that is no larger outlives any simulator, since some callers make one for each small job. */
    private static final long SMALL_WORKSPACE_BYTES = 8 << 20;

    private final Job job;
    private final Runner runner;
    private final BooleanSupplier stops;
    private final int groups;
    private final int[] order;
    private final AtomicInteger nextGroup = new AtomicInteger();
    private final AtomicLong workspaceBytes = new AtomicLong();
    private final AtomicReference<Throwable> failure = new AtomicReference<>();

    /** For the trajectories from a given one on. The test for stopping is made before each group. */
    Workers(Job job, Runner runner, int first, BooleanSupplier stops) {
        this.stops = stops;
        this.job = job;
        this.runner = runner;
        order = LaneOrder.of(job, first, runner.lanes());
        groups = Math.ceilDiv(order.length, runner.lanes());
    }

    /** Returns how many trajectories it ran, or throws the first failure, once no thread is writing to the job's arrays. */
    int run(int threads) {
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
        return (int) Math.min((long) nextGroup.get() * runner.lanes(), order.length);
    }

    /** Lets go of what large jobs have left. */
    static void dropLargeWorkspaces() {
        IDLE.removeIf(idle -> {
            Workspace workspace = idle.get();
            return workspace == null || workspace.exceeds(SMALL_WORKSPACE_BYTES);
        });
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

    private int takeGroup() {
        return stops.getAsBoolean() ? groups : nextGroup.getAndIncrement();
    }

    private void work() {
        Workspace workspace = takeWorkspace();
        try {
            workspace.joinJob(bytes -> job.countWorkspaces(workspaceBytes.addAndGet(bytes)));
            IntConsumer runGroup = runner.on(job, order, workspace);
            for (int group = takeGroup(); group < groups; group = takeGroup()) {
                job.stopIfCancelled();
                runGroup.accept(group * runner.lanes());
            }
        } catch (RuntimeException | Error e) {
            failure.compareAndSet(null, e);
            nextGroup.set(groups);
        } finally {
            workspace.leaveJob();
            IDLE.addFirst(new SoftReference<>(workspace));
        }
    }
}
