package org.hydrosoft.kernels.device;

import java.util.LinkedHashMap;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import org.hydrosoft.kernels.schedule.Job;
import org.hydrosoft.kernels.schedule.Program;
import org.hydrosoft.kernels.schedule.RecentCache;

/** The kernels that are loaded on one device. The least recently used make way for new ones. Not thread-safe. */
final class KernelPool {
    private static final int MOST_KERNELS = 16;
    /** Indices are ints. */
    private static final long MOST_FLOATS = Integer.MAX_VALUE - (1 << 20);

    private record Key(Program program, Layout layout) {}

    private final Accelerator device;
    private final RecentCache<Key, KernelClass> classes = new RecentCache<>(4 * MOST_KERNELS);
    private final LinkedHashMap<Key, Resident> loaded = new LinkedHashMap<>(16, 0.75f, true);
    private final long mostFloats;

    KernelPool(Accelerator device) {
        this.device = device;
        // A planner takes turns with two kernels, so one never takes all the memory.
        Accelerator.Limits limits = device.limits();
        mostFloats = Math.min(MOST_FLOATS, Math.min(limits.bufferBytes(), limits.memoryBytes() / 3) / Float.BYTES);
    }

    KernelClass classOf(Program program, Layout layout) {
        return classes.get(new Key(program, layout), _ -> new KernelClass(program, layout, device.dialect()));
    }

    /** Why the device cannot run even one work-group of a job. */
    Optional<String> whyNot(Job job, Layout layout) {
        Accelerator.Limits limits = device.limits();
        long localBytes = (long) classOf(job.program(), layout).localFloats() * Float.BYTES;
        if (layout.threads() > limits.groupThreads() || localBytes > limits.localBytes()) {
            return Optional.of("it needs work-groups of " + layout.threads() + " threads with " + localBytes
                    + " bytes of local memory, and the device allows " + limits.groupThreads() + " with "
                    + limits.localBytes());
        }
        job.fitTape(0);
        long least = Chunk.floatsFor(job, layout, 1);
        if (least > mostFloats) {
            return Optional.of("it needs " + megabytes(least) + " MB of device memory, and one kernel can have "
                    + megabytes(mostFloats) + " MB: use fewer points, bodies or steps, or raise"
                    + " -Dtornado.device.memory");
        }
        return Optional.empty();
    }

    /** Compiles what a job needs, and checks it against the CPU, unless that has been done. */
    void prepare(Job job, Layout layout) {
        Key key = new Key(job.program(), layout);
        fitTape(job, layout, mostFloats);
        long wanted = Math.min(mostFloats, Chunk.floatsFor(job, layout, job.size()));
        Resident resident = loaded.get(key);
        // TornadoVM compiles again for a new buffer. So buffers are roomy, and two chunks are put up with.
        if (resident != null && wanted <= 2L * resident.floats() && fits(job, layout, resident)) {
            return;
        }
        unload(key);
        Job trial = Trial.forChecking(job);
        trial.fitTape(0);
        long least = Math.max(mostFloats / MOST_KERNELS, Chunk.floatsFor(trial, layout, trial.size()));
        int floats = (int) Math.min(mostFloats, Math.max(least, 2 * wanted));
        while (!loaded.isEmpty() && (loaded.size() == MOST_KERNELS || !hasRoomFor(floats))) {
            unload(loaded.firstEntry().getKey());
        }
        loaded.put(key, new Resident(device, classOf(job.program(), layout), floats));
        guarded(key, () -> check(job, layout));
    }

    /** Runs a job that has been prepared for, or a smaller one. */
    void run(Job job, Layout layout) {
        Key key = new Key(job.program(), layout);
        Resident resident = Objects.requireNonNull(loaded.get(key));
        fitTape(job, layout, resident.floats());
        if (Chunk.mostIn(resident.floats(), job, layout) == 0) {
            throw new DeviceException(device.name() + " has too little memory to check the kernel against the CPU");
        }
        guarded(key, () -> resident.run(job));
    }

    private void check(Job job, Layout layout) {
        Trial.disagreement(job, trial -> run(trial, layout)).ifPresent(difference -> {
            throw new DeviceException(device.name() + " computes wrong results with " + layout + ": " + difference
                    + ". Its driver may have miscompiled the kernel; use another device or --backend vector");
        });
    }

    /** A kernel that has failed is in an unknown state, and is never used again. */
    private void guarded(Key key, Runnable work) {
        try {
            work.run();
        } catch (CancellationException e) {
            throw e;
        } catch (RuntimeException | Error e) {
            unload(key);
            throw e;
        }
    }

    private static boolean fits(Job job, Layout layout, Resident resident) {
        fitTape(job, layout, resident.floats());
        return Chunk.mostIn(resident.floats(), job, layout) > 0;
    }

    /** Checkpoints cost less than chunks, which leave a device idle. */
    private static void fitTape(Job job, Layout layout, long floats) {
        job.fitTape(floats / 2 / ((long) Math.ceilDiv(job.size(), layout.lanes) * layout.lanes));
        // Without a tape the choice means nothing, and a fixed one keeps the script the same.
        if (job.program().mode() != Program.Mode.ADJOINT || Chunk.mostIn(floats, job, layout) == 0) {
            job.fitTape(0);
        }
    }

    private boolean hasRoomFor(int floats) {
        long used = loaded.values().stream().mapToLong(Resident::floats).sum() + floats;
        long scripts = (loaded.size() + 1L) * Script.MOST_CALLS * Script.WORDS;
        return (used + scripts) * Float.BYTES <= device.limits().memoryBytes() * 0.95;
    }

    private void unload(Key key) {
        Resident resident = loaded.remove(key);
        if (resident != null) {
            resident.close();
        }
    }

    private static long megabytes(long floats) {
        return Math.ceilDiv(floats * Float.BYTES, 1 << 20);
    }
}
