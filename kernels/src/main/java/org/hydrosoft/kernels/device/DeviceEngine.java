package org.hydrosoft.kernels.device;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.LongSupplier;
import org.hydrosoft.kernels.code.KernelCode;
import org.hydrosoft.kernels.graph.RefusalException;
import org.hydrosoft.kernels.memory.Derived;
import org.hydrosoft.kernels.schedule.Engine;
import org.hydrosoft.kernels.schedule.Job;

/** Runs jobs on one accelerator, one at a time. All simulators share it, and so share its compiled kernels. */
public final class DeviceEngine implements Engine {
    private static final int TIMINGS = 2;

    /** Jobs that are alike enough to share a timing: their sizes are within a factor of four. */
    private record Workload(KernelPool pool, int batchScale, int pointScale) implements Derived.Key<Layout> {}

    private final Accelerator device;
    private final List<Layout> layouts;
    private final KernelPool pool;
    private final Optional<String> whyNotWide;
    private boolean hasWarned;

    /** With more than one layout, it takes the one that the clock finds fastest. New kernels are held to the CPU's results. */
    public DeviceEngine(Accelerator device, List<Layout> layouts, LongSupplier clock, Consumer<Job> cpu) {
        this(new KernelPool(device, clock, cpu), layouts);
    }

    private DeviceEngine(KernelPool pool, List<Layout> layouts) {
        this.pool = pool;
        device = pool.device;
        whyNotWide = layouts.contains(Layout.WIDE) ? whyNotWide(device) : Optional.empty();
        this.layouts = whyNotWide.isPresent() ? List.of(Layout.THREAD) : List.copyOf(layouts);
    }

    /** An engine that shares this one's kernels and memory, and uses one layout. */
    public DeviceEngine only(Layout layout) {
        return new DeviceEngine(pool, List.of(layout));
    }

    public Accelerator device() {
        return device;
    }

    private static Optional<String> whyNotWide(Accelerator device) {
        Accelerator.Limits limits = device.limits();
        return limits.groupThreads() < Layout.WIDE.threads || limits.localBytes() < Variant.LEAST_LOCAL_BYTES
                ? Optional.of("its work-groups have only " + limits.groupThreads() + " threads and "
                        + limits.localBytes() + " bytes of local memory")
                : device.whyNoLocalMemory();
    }

    /** Why no job at all can run. */
    public Optional<String> whyUnusable() {
        long most = device.limits().groupThreads();
        return most < Layout.THREAD.threads
                ? Optional.of(
                        "its work-groups hold " + most + " threads, and the kernels need " + Layout.THREAD.threads)
                : Optional.empty();
    }

    @Override
    public String description() {
        return device.backend() + ", " + device.name() + (layouts.size() == 1 ? ", " + layouts.getFirst() : "");
    }

    @Override
    public int lanes() {
        return layouts.stream().mapToInt(Layout::lanes).max().orElseThrow();
    }

    @Override
    public void warmUp(Job sample) {
        run(sample);
    }

    @Override
    public void run(Job job) {
        synchronized (pool) {
            job.stopIfCancelled();
            if (whyNotWide.isPresent() && !hasWarned) {
                hasWarned = true;
                System.getLogger("org.hydrosoft")
                        .log(
                                System.Logger.Level.WARNING,
                                "{0} runs every batch in the thread layout, since {1}",
                                device.name(),
                                whyNotWide.get());
            }
            if (job.size() > 0) {
                ProgramMemory memory = pool.prepare(job, choose(job));
                pool.use(memory, () -> memory.run(job));
            }
        }
    }

    /** The texts that the driver compiles for a job, by kernel and layout. */
    public Map<String, String> sources(Job job) {
        Map<String, String> sources = new LinkedHashMap<>();
        synchronized (pool) {
            for (Layout layout : layouts) {
                DeviceProgram program = pool.programOf(job, layout);
                for (KernelCode kernel : program.kernels()) {
                    sources.put(kernel.name() + ", " + program.variant, device.source(kernel));
                }
            }
        }
        return sources;
    }

    /** The last few kernels stay loaded for the next simulator, since they take seconds to compile. */
    @Override
    public void close() {}

    private Layout choose(Job job) {
        List<Layout> possible = new ArrayList<>();
        List<String> reasons = new ArrayList<>();
        for (Layout layout : layouts) {
            if (pool.keeps(job, layout)) {
                return layout;
            }
            pool.whyNot(job, layout)
                    .ifPresentOrElse(why -> reasons.add("with " + layout + " " + why), () -> possible.add(layout));
        }
        if (possible.isEmpty()) {
            throw new RefusalException(device.name() + " cannot run this job: " + reasons.getLast());
        }
        if (possible.size() == 1) {
            return possible.getFirst();
        }
        // A thread for each would leave compute units idle, so that layout is not worth compiling to find out.
        if (job.size() < device.computeUnits() * Layout.THREAD.threads) {
            return Layout.WIDE;
        }
        int points = job.geometry().pointCount();
        return job.program()
                .derived()
                .get(new Workload(pool, scale(job.size()), scale(points)), () -> race(job, possible));
    }

    private Layout race(Job job, List<Layout> possible) {
        Job trial = ShortJobs.forTiming(job);
        Layout winner = possible.getFirst();
        long best = Long.MAX_VALUE;
        for (Layout layout : possible) {
            job.stopIfCancelled();
            ProgramMemory memory = pool.prepare(trial, layout);
            for (int i = 0; i < TIMINGS; i++) {
                long start = pool.clock.getAsLong();
                pool.use(memory, () -> memory.run(trial));
                long elapsed = pool.clock.getAsLong() - start;
                if (elapsed < best) {
                    best = elapsed;
                    winner = layout;
                }
            }
        }
        return winner;
    }

    private static int scale(int count) {
        return Integer.numberOfLeadingZeros(count) / 2;
    }
}
