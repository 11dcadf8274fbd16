package org.hydrosoft.kernels.cpu;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BooleanSupplier;
import org.hydrosoft.kernels.lowered.PointTable;
import org.hydrosoft.kernels.schedule.Engine;
import org.hydrosoft.kernels.schedule.Job;
import org.hydrosoft.kernels.schedule.Program;

/**
 * Runs jobs on the processor's cores.
 *
 * <p>Vector kernels take seconds to compile, and far longer on a busy machine. Until then an engine runs the scalar
 * kernels, which give the same bits. Once a program has run long enough to repay it, warming goes on in the background. No job
 * waits for that: it changes over between two trajectories.
 */
public final class CpuEngine implements Engine {
    private static final Target STAND_IN = new ScalarInstructions(true);

    private static final long MOST_TAPE_BYTES = 256L << 20;

    private record Key(Program program, Target target) {}

    private final Target target;
    private final int threads;
    private final Map<Key, Runner> runners = new ConcurrentHashMap<>();

    private final Map<PointTable, float[]> tables = new ConcurrentHashMap<>();

    private CpuEngine(Target target, int threads) {
        this.target = target;
        this.threads = threads;
    }

    public static CpuEngine scalar(int threads) {
        return new CpuEngine(new ScalarInstructions(false), threads);
    }

    /** Runs a small job on this thread, and keeps nothing. */
    public static void runOnce(Job job) {
        try (CpuEngine engine = scalar(1)) {
            engine.run(job);
        }
    }

    /** Only where {@link Platform#whyNoVectors} has no objection. */
    public static CpuEngine vector(int threads) {
        return new CpuEngine(new VectorInstructions(Platform.vectorLanes()), threads);
    }

    /** Only where {@link NativeTarget#whyUnusable} has no objection. */
    public static CpuEngine of(NativeTarget target, int threads) {
        return new CpuEngine(target, threads);
    }

    @Override
    public String description() {
        String kind = target instanceof NativeTarget ? "native, " : "vector, ";
        String width = lanes() == 1 ? "scalar" : kind + lanes() * Float.SIZE + "-bit (" + lanes() + " lanes)";
        return width + ", " + threads + (threads == 1 ? " thread" : " threads");
    }

    @Override
    public int lanes() {
        return target.lanes();
    }

    @Override
    public void warmUp(Job sample) {
        if (lanes() > 1) {
            Readiness.of(sample.program(), target).await(sample);
        }
        run(sample);
    }

    @Override
    public void run(Job job) {
        job.drawOnHost();
        job.bringKeptRunsHome();
        int done = lanes() > 1 ? runUntilWarm(job) : 0;
        run(job, done, target, threads, () -> false);
    }

    @Override
    public void close() {
        if (!runners.isEmpty()) {
            Workers.dropLargeWorkspaces();
        }
        runners.clear();
        tables.clear();
    }

    /** Returns how many trajectories are done. */
    private int runUntilWarm(Job job) {
        Readiness readiness = Readiness.of(job.program(), target);
        int done = 0;
        if (!readiness.isWorthWarming(0) && !readiness.isWarm()) {
            runnerOf(job, STAND_IN);
            long began = System.nanoTime();
            BooleanSupplier stops = () -> readiness.isWarm() || readiness.isWorthWarming(System.nanoTime() - began);
            done = run(job, 0, STAND_IN, threads, stops);
            readiness.spend(System.nanoTime() - began);
        }
        while (done < job.size() && !readiness.isWarm()) {
            readiness.begin(job);
            // The compiler needs a core.
            done = run(job, done, STAND_IN, Math.max(1, threads - 1), () -> !readiness.isWarming());
        }
        return done;
    }

    /** Runs the trajectories from a given one on, and returns how many are done. Only the scalar kernels may stop early. */
    private int run(Job job, int first, Target chosen, int mostThreads, BooleanSupplier stops) {
        if (first == job.size()) {
            return first;
        }
        long slotBytes = (long) chosen.lanes() * Float.BYTES;
        long room = job.room();
        int workers = Math.min(mostThreads, Math.ceilDiv(job.size() - first, chosen.lanes()));
        // Pages are given out as points touch, but a group cannot stop halfway, so there must be room for all of them.
        job.fitTape(Math.min(MOST_TAPE_BYTES, room / 2 / Math.max(workers, 2)) / slotBytes);
        long bytes = Workspace.slotsFor(job) * slotBytes;
        return first + new Workers(job, runnerOf(job, chosen), first, stops).run(Math.clamp(room / bytes, 1, workers));
    }

    private Runner runnerOf(Job job, Target chosen) {
        return runners.computeIfAbsent(
                new Key(job.program(), chosen), _ -> new Runner(job.program(), job.geometry(), chosen, tables));
    }
}
