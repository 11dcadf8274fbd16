package org.hydrosoft.kernels.device;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;
import java.util.function.LongSupplier;
import org.hydrosoft.kernels.activity.Activity;
import org.hydrosoft.kernels.graph.RefusalException;
import org.hydrosoft.kernels.memory.Allowance;
import org.hydrosoft.kernels.memory.Derived;
import org.hydrosoft.kernels.memory.RecentCache;
import org.hydrosoft.kernels.schedule.Geometry;
import org.hydrosoft.kernels.schedule.Job;
import org.hydrosoft.kernels.schedule.KeptRuns;
import org.hydrosoft.kernels.schedule.Program;
import org.jspecify.annotations.Nullable;

/**
 * The programs that are loaded on one device. The least recently used make way for new ones. Callers hold its monitor.
 */
final class KernelPool {
    private static final int MOST_LOADED = 16;
    private static final String TEAM_SUMS_PROPERTY = "hydrosoft.device.subGroups";
    /** Addresses are ints. */
    private static final long MOST_FLOATS = Integer.MAX_VALUE - (1 << 20);

    private record ProgramKey(Program program, Variant variant) {}

    private record TablesKey(DeviceProgram program) implements Derived.Key<Tables> {}

    final Accelerator device;
    final LongSupplier clock;

    /** Beyond these, a program lasts as long as a geometry that has tables for it. */
    private final RecentCache<ProgramKey, DeviceProgram> programs =
            new RecentCache<>(RecentCache.partOfHeap(16), DeviceProgram::bytes);

    /** The most recently used is last. */
    private final List<ProgramMemory> loaded = new ArrayList<>();

    private final long mostFloats;
    private final Consumer<Job> cpu;

    /** What a memory may take, unless one trajectory needs more. It falls when the device refuses one, as it may beside PyTorch. */
    private long grantedFloats;

    private @Nullable Boolean hasTeamSums;

    KernelPool(Accelerator device, LongSupplier clock, Consumer<Job> cpu) {
        this.cpu = cpu;
        this.device = device;
        this.clock = clock;
        // A planner takes turns with two programs, so one never takes all the memory.
        Accelerator.Limits limits = device.limits();
        mostFloats = Math.min(MOST_FLOATS, Math.min(limits.bufferBytes(), limits.memoryBytes() / 3) / Float.BYTES);
        grantedFloats = mostFloats;
    }

    DeviceProgram programOf(Job job, Layout layout) {
        Variant variant = layout == Layout.THREAD
                ? Variant.THREAD
                : Variant.wide(job, device.limits().localBytes(), hasTeamSums());
        DeviceProgram written =
                programs.get(new ProgramKey(job.program(), variant), _ -> new DeviceProgram(job.program(), variant));
        Allowance.current().hold(written, written.bytes(), "writing the device's kernels");
        return written;
    }

    Chunk.Ground groundOf(DeviceProgram program, Geometry geometry, long keptFloats) {
        Tables ofGeometry = geometry.derived().get(new TablesKey(program), () -> new Tables(program, geometry));
        return new Chunk.Ground(program, ofGeometry, keptFloats, device.misalignment());
    }

    /** Why the device cannot run even one trajectory of a job. */
    Optional<String> whyNot(Job job, Layout layout) {
        job.fitTape(0);
        long least = groundOf(job, layout).floatsFor(job, 1);
        if (least > mostFloats) {
            return Optional.of("it needs " + megabytes(least) + " MB of device memory, and one program can have "
                    + megabytes(mostFloats) + " MB: use fewer points, bodies, steps or simulations");
        }
        return Optional.empty();
    }

    /** Whether the runs that a job keeps are already on the device, in this layout. */
    boolean keeps(Job job, Layout layout) {
        return job.keptRuns() != null && find(job, layout).isPresent();
    }

    /** Loads what a job needs, and checks it against the CPU, unless that has been done. */
    ProgramMemory prepare(Job job, Layout layout) {
        Chunk.Ground ground = groundOf(job, layout);
        while (true) {
            job.fitTape(0);
            long forOne = ground.floatsFor(job, 1);
            long room = Math.max(grantedFloats, forOne);
            fit(job, ground, room);
            long wanted = Math.min(room, ground.floatsFor(job, job.size()));
            Optional<ProgramMemory> present = reusable(job, layout, wanted);
            if (present.isPresent()) {
                return present.get();
            }
            Job trial = ShortJobs.forChecking(job);
            trial.fitTape(0);
            long least = Math.max(forOne, Math.min(room, ground.floatsFor(trial, trial.size())));
            long floats =
                    Math.clamp(slack() > 1 ? Math.max(slack() * wanted, room / MOST_LOADED) : wanted, least, room);
            try {
                return Activity.preparing(
                        "compiling and checking the kernels for " + device.name() + ", with "
                                + ground.program().variant,
                        () -> load(job, ground.program(), (int) floats));
            } catch (DeviceException e) {
                if (!e.lacksMemory() || (floats == forOne && loaded.isEmpty())) {
                    grantedFloats = mostFloats;
                    throw e;
                }
                makeDoWithLessThan(floats);
            }
        }
    }

    private boolean hasTeamSums() {
        if (hasTeamSums == null) {
            String asked = System.getProperty(TEAM_SUMS_PROPERTY, "auto");
            hasTeamSums = switch (asked) {
                case "auto" -> device.mayHaveTeamSums() && TeamSumProbe.passesOn(device);
                case "on" -> true;
                case "off" -> false;
                default -> throw new DeviceException(TEAM_SUMS_PROPERTY + " must be auto, on or off, not " + asked);
            };
        }
        return hasTeamSums;
    }

    /** Where a new memory costs a compile, memories are roomy, and two chunks are put up with. */
    private int slack() {
        return device.compilesForEachMemory() ? 2 : 1;
    }

    /** The memory that a job's program has, if it is large enough. Otherwise that is unloaded. */
    private Optional<ProgramMemory> reusable(Job job, Layout layout, long wanted) {
        Optional<ProgramMemory> present = find(job, layout);
        if (present.isPresent()
                && wanted <= (long) slack() * present.get().floats()
                && present.get().fit(job) > 0) {
            loaded.remove(present.get());
            loaded.add(present.get());
            return present;
        }
        present.ifPresent(this::unload);
        return Optional.empty();
    }

    private void makeDoWithLessThan(long floats) {
        List.copyOf(loaded).forEach(this::unload);
        grantedFloats = floats / 2;
        System.getLogger("org.hydrosoft")
                .log(
                        System.Logger.Level.WARNING,
                        "{0} has no room for {1} MB, so batches run in smaller chunks",
                        device.name(),
                        megabytes(floats));
    }

    /** A program that has failed is in an unknown state, and is never used again. */
    void use(ProgramMemory memory, Runnable work) {
        try {
            work.run();
        } catch (CancellationException | RefusalException e) {
            throw e;
        } catch (RuntimeException | Error e) {
            discard(memory, e);
            throw e;
        }
    }

    /** Fits a job's tape to a memory, and returns how many trajectories that takes at once. */
    int fit(Job job, Chunk.Ground ground, long floats) {
        int lanes = ground.program().layout.lanes();
        // Checkpoints cost less than chunks, which leave a device idle. The choice is against the most memory there
        // could be, or a small memory would never be outgrown.
        job.fitTape(grantedFloats / 2 / ((long) Math.ceilDiv(job.size(), lanes) * lanes));
        // Without a tape the choice means nothing, and a fixed one keeps the script the same.
        if (job.program().mode() != Program.Mode.ADJOINT || ground.mostIn(floats, job) == 0) {
            job.fitTape(0);
        }
        return ground.mostIn(floats, job);
    }

    private ProgramMemory load(Job job, DeviceProgram program, int floats) {
        loaded.stream().filter(ProgramMemory::isAbandoned).toList().forEach(this::unload);
        while (!loaded.isEmpty() && (loaded.size() == MOST_LOADED || !hasRoomFor(floats))) {
            unload(loaded.getFirst());
        }
        KeptRuns kept = job.keptRuns();
        ProgramMemory memory = new ProgramMemory(this, program, floats, kept);
        loaded.add(memory);
        try {
            SelfCheck.disagreement(job, cpu, memory::run).ifPresent(difference -> {
                throw new DeviceException(
                        device.name() + " computes wrong results with " + program.layout + ": " + difference
                                + ". Its driver may have miscompiled the kernel; use another device or --backend vector");
            });
        } catch (RuntimeException | Error e) {
            discard(memory, e);
            throw e;
        }
        if (kept != null) {
            kept.moveTo(memory);
        }
        return memory;
    }

    private Chunk.Ground groundOf(Job job, Layout layout) {
        KeptRuns kept = job.keptRuns();
        return groundOf(programOf(job, layout), job.geometry(), kept == null ? 0 : kept.size());
    }

    private Optional<ProgramMemory> find(Job job, Layout layout) {
        DeviceProgram program = programOf(job, layout);
        return loaded.stream()
                .filter(memory -> memory.serves(program, job.keptRuns()))
                .findFirst();
    }

    private boolean hasRoomFor(int floats) {
        long used = loaded.stream().mapToLong(ProgramMemory::floats).sum() + floats;
        long scripts = (loaded.size() + 1L) * Script.MOST_WORDS;
        return (used + scripts) * Float.BYTES <= device.limits().memoryBytes() * 0.95;
    }

    private void discard(ProgramMemory memory, Throwable cause) {
        try {
            unload(memory);
        } catch (DeviceException also) {
            cause.addSuppressed(also);
        }
    }

    private void unload(ProgramMemory memory) {
        loaded.remove(memory);
        memory.close();
    }

    private static long megabytes(long floats) {
        return Math.ceilDiv(floats * Float.BYTES, 1 << 20);
    }
}
