package org.hydrosoft.kernels.device;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.LongSupplier;
import org.hydrosoft.kernels.graph.RefusalException;
import org.hydrosoft.kernels.schedule.Engine;
import org.hydrosoft.kernels.schedule.Job;
import org.hydrosoft.kernels.schedule.Program;
import org.hydrosoft.kernels.schedule.RecentCache;

/** Runs jobs on one accelerator, one at a time. All simulators share it, and so share its compiled kernels. */
public final class DeviceEngine implements Engine {
    private static final int TIMINGS = 2;

    /** Jobs that are alike enough to share a timing: their sizes are within a factor of four. */
    private record Workload(Program program, int batchScale, int pointScale) {}

    private final Accelerator device;
    private final List<Layout> layouts;
    private final LongSupplier clock;
    private final KernelPool pool;
    private final RecentCache<Workload, Layout> fastest = new RecentCache<>(256);

    /** With more than one layout, it takes the one that the clock finds fastest. */
    public DeviceEngine(Accelerator device, List<Layout> layouts, LongSupplier clock) {
        this.device = device;
        this.layouts = List.copyOf(layouts);
        this.clock = clock;
        pool = new KernelPool(device);
    }

    public Accelerator device() {
        return device;
    }

    /** Why no job at all can run. */
    public Optional<String> whyUnusable() {
        long most = device.limits().groupThreads();
        int least = layouts.stream().mapToInt(Layout::threads).min().orElseThrow();
        return most < least
                ? Optional.of("its work-groups hold " + most + " threads, and the kernels need " + least)
                : Optional.empty();
    }

    @Override
    public String description() {
        return "tornado, " + device.name() + (layouts.size() == 1 ? ", " + layouts.getFirst() : "");
    }

    @Override
    public int lanes() {
        return layouts.stream().mapToInt(layout -> layout.lanes).max().orElseThrow();
    }

    @Override
    public void warmUp(Job sample) {
        run(sample);
    }

    @Override
    public synchronized void run(Job job) {
        job.stopIfCancelled();
        if (job.size() > 0) {
            Layout layout = choose(job);
            pool.prepare(job, layout);
            pool.run(job, layout);
        }
    }

    /** The text that the driver compiles for a program, in each layout. */
    public synchronized String source(Program program) {
        StringBuilder text = new StringBuilder();
        for (Layout layout : layouts) {
            text.append("// ").append(layout).append('\n').append(device.source(pool.classOf(program, layout)));
        }
        return text.toString();
    }

    /** Kernels stay loaded for the next simulator: they take seconds to compile, and the pool is bounded. */
    @Override
    public void close() {}

    private Layout choose(Job job) {
        List<Layout> possible = new ArrayList<>();
        List<String> reasons = new ArrayList<>();
        for (Layout layout : layouts) {
            pool.whyNot(job, layout)
                    .ifPresentOrElse(why -> reasons.add("with " + layout + " " + why), () -> possible.add(layout));
        }
        if (possible.isEmpty()) {
            throw new RefusalException(device.name() + " cannot run this job: " + reasons.getLast());
        }
        if (possible.size() == 1) {
            return possible.getFirst();
        }
        int points = job.geometry().points().pointCount();
        return fastest.get(new Workload(job.program(), scale(job.size()), scale(points)), _ -> race(job, possible));
    }

    private Layout race(Job job, List<Layout> possible) {
        Layout winner = possible.getFirst();
        long best = Long.MAX_VALUE;
        for (Layout layout : possible) {
            job.stopIfCancelled();
            pool.prepare(job, layout);
            for (int i = 0; i < TIMINGS; i++) {
                Job trial = Trial.forTiming(job);
                long start = clock.getAsLong();
                pool.run(trial, layout);
                long elapsed = clock.getAsLong() - start;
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
