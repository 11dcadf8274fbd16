package org.hydrosoft.kernels.device;

import java.lang.ref.WeakReference;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import org.hydrosoft.kernels.schedule.Geometry;
import org.hydrosoft.kernels.schedule.Job;
import org.hydrosoft.kernels.schedule.KeptRuns;
import org.jspecify.annotations.Nullable;

/**
 * A program and its memory on a device. It remembers what the memory holds, so that only a job's inputs go up. It is
 * used only under its pool's monitor.
 */
final class ProgramMemory implements KeptRuns.Remote, AutoCloseable {
    /** All that a script depends on, besides the geometry. */
    private record Shape(List<Integer> registers, List<Traffic> inputs, List<Traffic> outputs) {}

    private final KernelPool pool;
    /** Weak, like the geometry, so that the pool keeps nothing of a closed simulator in the heap. */
    private final WeakReference<DeviceProgram> program;

    private final LoadedProgram device;
    private final int floats;
    private final int keptFloats;
    /** Weak, since nothing closes the owner of kept runs. */
    private final WeakReference<@Nullable KeptRuns> kept;
    /** By the order of magnitude of the work-groups, which a GPU's time is far from proportional to. */
    private final Map<Integer, Pace> paces = new HashMap<>();

    /** The one whose tables are on the device. */
    private WeakReference<@Nullable Geometry> uploaded = new WeakReference<>(null);

    private int keptAt;
    /** Those of whole jobs, the most recently used last. A planner takes turns with a few: rough and exact, short and long. */
    private final LinkedHashMap<Shape, Script> scripts = new LinkedHashMap<>(16, 0.75f, true);

    private @Nullable Script onDevice;
    private boolean hasCheckedDraws;
    private boolean closed;

    ProgramMemory(KernelPool pool, DeviceProgram program, int floats, @Nullable KeptRuns runs) {
        this.pool = pool;
        this.program = new WeakReference<>(program);
        this.floats = floats;
        kept = new WeakReference<>(runs);
        keptFloats = runs == null ? 0 : runs.size();
        device = pool.device.load(program.loadedKernels(), floats, Script.MOST_WORDS);
    }

    int floats() {
        return floats;
    }

    @SuppressWarnings("ReferenceEquality") // Both are their identities.
    boolean serves(DeviceProgram wanted, @Nullable KeptRuns runs) {
        return program.get() == wanted && (runs == null ? keptFloats == 0 : kept.get() == runs);
    }

    boolean isAbandoned() {
        return program.get() == null || (keptFloats > 0 && kept.get() == null);
    }

    /** How many of a job's trajectories fit at once, with its tape as long as they leave room for. */
    int fit(Job job) {
        return pool.fit(job, groundFor(job), floats);
    }

    void run(Job job) {
        Chunk.Ground wanted = groundFor(job);
        int most = fit(job);
        if (most == 0) {
            throw new DeviceException(
                    pool.device.name() + " has too little memory to check the kernel against the CPU");
        }
        if (!job.geometry().equals(uploaded.get())) {
            scripts.clear();
            paces.clear();
            wanted.tables().upload(device);
            uploaded = new WeakReference<>(job.geometry());
            keptAt = wanted.keptAt();
        }
        for (int first = 0, size; first < job.size(); first += size) {
            size = Math.min(most, job.size() - first);
            Chunk chunk = new Chunk(job, wanted, first, size);
            chunk.upload(device);
            chunk.draw(device);
            eachScript(job, wanted, script -> launch(job, chunk, script));
            chunk.download(device);
            if (!hasCheckedDraws) {
                hasCheckedDraws = chunk.checkDraw(device, pool.device.name());
            }
        }
    }

    @Override
    public Object monitor() {
        return pool;
    }

    @Override
    public float[] download(int at, int count) {
        if (closed) {
            throw new DeviceException(
                    pool.device.name() + " failed, and the simulations' forces were lost: reset them");
        }
        return device.read(keptAt + at, count);
    }

    /** Takes any kept runs back to the host first. */
    @Override
    public void close() {
        try (device) {
            KeptRuns runs = kept.get();
            if (runs != null) {
                runs.moveTo(null);
            }
        } finally {
            closed = true;
        }
    }

    private Chunk.Ground groundFor(Job job) {
        // The job's geometry keeps it alive.
        return pool.groundOf(Objects.requireNonNull(program.get()), job.geometry(), keptFloats);
    }

    private void eachScript(Job job, Chunk.Ground ground, Consumer<Script> use) {
        Shape shape = new Shape(
                Arrays.stream(job.registers()).boxed().toList(), Traffic.inputsOf(job), Traffic.outputsOf(job));
        Consumer<Script> uploadAndUse = script -> {
            if (!script.equals(onDevice)) {
                onDevice = script;
                script.upload(device);
            }
            if (script.isWholeJob()) {
                scripts.put(shape, script);
            }
            while (scripts.values().stream().mapToInt(Script::size).sum() > Script.MOST_WORDS) {
                scripts.pollFirstEntry();
            }
            use.accept(script);
        };
        Script known = scripts.get(shape);
        if (known == null) {
            ScriptWriter.unroll(job, ground.program(), ground.tables(), uploadAndUse);
        } else {
            uploadAndUse.accept(known);
        }
    }

    private void launch(Job job, Chunk chunk, Script script) {
        Pace pace = paces.computeIfAbsent(
                Integer.highestOneBit(chunk.groups()), groups -> new Pace(groups, pool.device.computeUnits()));
        script.cut(pace::words, stretch -> {
            for (int first = 0, groups; first < chunk.groups(); first += groups) {
                job.stopIfCancelled();
                groups = Math.min(pace.groupsFor(stretch.words()), chunk.groups() - first);
                long start = pool.clock.getAsLong();
                chunk.launch(device, script, stretch, first, groups);
                pace.record(stretch.words(), groups, pool.clock.getAsLong() - start);
            }
        });
    }
}
