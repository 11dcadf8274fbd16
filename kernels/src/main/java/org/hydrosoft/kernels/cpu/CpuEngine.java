package org.hydrosoft.kernels.cpu;

import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.DoubleAdder;
import java.util.concurrent.locks.LockSupport;
import org.hydrosoft.kernels.graph.Address;
import org.hydrosoft.kernels.lowered.MemoryMap;
import org.hydrosoft.kernels.schedule.Engine;
import org.hydrosoft.kernels.schedule.Job;
import org.hydrosoft.kernels.schedule.Program;
import org.hydrosoft.kernels.schedule.RecentCache;
import org.hydrosoft.kernels.schedule.Register;
import org.jspecify.annotations.Nullable;

/**
 * Runs jobs on the processor's cores.
 *
 * <p>Vector kernels take seconds to warm up, and far longer on a busy machine. Until then the vector engine runs the scalar
 * kernels, which give the same bits. Once a program has been given enough work to repay it, warming goes on in the background,
 * and a job waits for that only in proportion to its own size.
 */
public final class CpuEngine implements Engine {
    private static final Instructions SCALAR = new ScalarInstructions();
    /** Passes over a point, in or out of contact, that scalar code does in about a second. */
    private static final double SCALAR_PASSES_A_SECOND = 1.5e8;

    /** A job waits for the vector kernels this many times as long as the scalar ones would take. */
    private static final double PATIENCE = 4;

    private static final long POLL_MILLIS = 20;

    /** One program at a time, so that the first to be wanted is the first to be ready. */
    private static final ExecutorService WARMER = Executors.newSingleThreadExecutor(
            Thread.ofPlatform().name("hydrosoft-warm-up").daemon().factory());

    private static final long MOST_TAPE_BYTES = 256L << 20;
    private static final RecentCache<Program, Readiness> READINESS = new RecentCache<>(256);

    private static final class Readiness {
        final DoubleAdder scalarSeconds = new DoubleAdder();
        private volatile @Nullable Future<?> warming;

        boolean isWarm() {
            return warming != null && warming.state() == Future.State.SUCCESS;
        }

        synchronized Future<?> begin(Runnable work) {
            if (warming == null || warming.state() == Future.State.FAILED) {
                warming = WARMER.submit(work);
            }
            return warming;
        }
    }

    private record Key(Program program, Instructions instructions) {}

    private final Instructions instructions;
    private final int threads;
    private final Map<Key, Runner> runners = new ConcurrentHashMap<>();

    private CpuEngine(Instructions instructions, int threads) {
        this.instructions = instructions;
        this.threads = threads;
    }

    public static CpuEngine scalar(int threads) {
        return new CpuEngine(SCALAR, threads);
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

    @Override
    public String description() {
        String width = lanes() == 1 ? "scalar" : "vector, " + lanes() * Float.SIZE + "-bit (" + lanes() + " lanes)";
        return width + ", " + threads + (threads == 1 ? " thread" : " threads");
    }

    @Override
    public int lanes() {
        return instructions.lanes();
    }

    @Override
    public void warmUp(Job sample) {
        if (lanes() > 1) {
            awaitVectors(sample, Double.POSITIVE_INFINITY);
        }
        run(sample);
    }

    @Override
    public void run(Job job) {
        Instructions chosen = lanes() > 1 && isWorthVectors(job) ? instructions : SCALAR;
        long slotBytes = (long) chosen.lanes() * Float.BYTES;
        long heap = Runtime.getRuntime().maxMemory();
        int workers = Math.min(threads, Math.ceilDiv(job.size(), chosen.lanes()));
        job.fitTape(Math.min(MOST_TAPE_BYTES, heap / 4 / Math.max(workers, 2)) / slotBytes);
        long bytes = Workspace.slotsFor(job) * slotBytes;

        Runner runner = runners.computeIfAbsent(
                new Key(job.program(), chosen), _ -> new Runner(job.program(), job.geometry(), chosen));
        job.bringKeptRunsHome();
        new Workers(job, runner).run(Math.clamp(heap / 2 / bytes, 1, threads));
    }

    @Override
    public void close() {
        runners.clear();
    }

    private boolean isWorthVectors(Job job) {
        Readiness readiness = READINESS.get(job.program(), _ -> new Readiness());
        if (!readiness.isWarm()) {
            double passes =
                    (double) job.get(Register.STEPS) * job.get(Register.SUBSTEPS) * (job.get(Register.ITERATIONS) + 1);
            double weight = job.program().mode() == Program.Mode.VALUE ? 1 : 2;
            double seconds = weight * passes * job.size() * job.forceSlots() / Address.FORCE / SCALAR_PASSES_A_SECOND;
            readiness.scalarSeconds.add(seconds);
            if (readiness.scalarSeconds.sum() > 1) {
                awaitVectors(job, PATIENCE * seconds);
            }
        }
        return readiness.isWarm();
    }

    private void awaitVectors(Job job, double seconds) {
        Program program = job.program();
        int recordSlots = MemoryMap.recordSlots(job);
        Future<?> warming = READINESS.get(program, _ -> new Readiness()).begin(() -> heat(program, recordSlots));
        for (long began = System.nanoTime(); !warming.isDone() && System.nanoTime() - began < 1e9 * seconds; ) {
            job.stopIfCancelled();
            LockSupport.parkNanos((long) Math.min(1e6 * POLL_MILLIS, 1e9 * seconds));
        }
        if (warming.state() == Future.State.FAILED) {
            throw warming.exceptionNow() instanceof RuntimeException fault
                    ? fault
                    : new IllegalStateException(warming.exceptionNow());
        }
    }

    private void heat(Program program, int recordSlots) {
        List<CompiledStage> stages = compiled(program);
        int columns = stages.stream()
                .mapToInt(stage -> stage.lowered().columns().size())
                .max()
                .orElse(0);
        List<Kernel> cold = stages.stream()
                .flatMap(stage -> stage.kernels().stream())
                .filter(kernel -> !kernel.hot)
                .distinct()
                .toList();
        if (!cold.isEmpty()) {
            new WarmUp(lanes(), recordSlots, columns).heat(cold);
        }
    }

    private List<CompiledStage> compiled(Program program) {
        return program.schedule().stages().stream()
                .map(stage -> CompiledStage.of(stage, instructions))
                .toList();
    }
}
