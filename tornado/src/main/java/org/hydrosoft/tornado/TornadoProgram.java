package org.hydrosoft.tornado;

import static java.lang.foreign.ValueLayout.JAVA_FLOAT;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.util.ArrayList;
import java.util.List;
import org.hydrosoft.kernels.device.DeviceClock;
import org.hydrosoft.kernels.device.DeviceException;
import org.hydrosoft.kernels.device.Header;
import org.hydrosoft.kernels.device.Layout;
import org.hydrosoft.kernels.device.LoadedProgram;
import org.jspecify.annotations.Nullable;
import uk.ac.manchester.tornado.api.DataRange;
import uk.ac.manchester.tornado.api.GridScheduler;
import uk.ac.manchester.tornado.api.KernelContext;
import uk.ac.manchester.tornado.api.TaskGraph;
import uk.ac.manchester.tornado.api.TornadoExecutionPlan;
import uk.ac.manchester.tornado.api.TornadoExecutionResult;
import uk.ac.manchester.tornado.api.WorkerGrid;
import uk.ac.manchester.tornado.api.WorkerGrid1D;
import uk.ac.manchester.tornado.api.common.TornadoFunctions.Task4;
import uk.ac.manchester.tornado.api.enums.DataTransferMode;
import uk.ac.manchester.tornado.api.enums.ProfilerMode;
import uk.ac.manchester.tornado.api.enums.TornadoVMBackendType;
import uk.ac.manchester.tornado.api.exceptions.TornadoExecutionPlanException;
import uk.ac.manchester.tornado.api.types.arrays.FloatArray;
import uk.ac.manchester.tornado.api.types.arrays.IntArray;
import uk.ac.manchester.tornado.api.types.arrays.TornadoNativeArray;

/**
 * An execution plan: one task unpacks what has been uploaded, and the others are the kernels. A plan runs all its
 * tasks, so each kernel has a header of its own, which is zeros unless it is the one launched.
 */
final class TornadoProgram implements LoadedProgram {
    private static final boolean PROFILES = Boolean.getBoolean(DeviceClock.PROPERTY);

    private final String deviceName;
 private final int groupThreads;
    private final Staging staging = new Staging(this::flush);
    private final List<IntArray> headers = new ArrayList<>();
    /** The host's side of the memory. Only ranges that are read are ever copied to it. */
    private final Arena mirror = Arena.ofShared();

    private final FloatArray memory;
    private final List<WorkerGrid> grids = new ArrayList<>();
    private final TornadoExecutionPlan plan;
    private @Nullable TornadoExecutionResult lastResult;

    /** Only on the {@link TornadoThread}. */
    TornadoProgram(
            TornadoAccelerator device,
            List<Task4<KernelContext, FloatArray, IntArray, IntArray>> kernels, int groupThreads, int floats,
            int scriptWords) {
        long start = System.nanoTime();
        deviceName = device.name();
 this.groupThreads = groupThreads;
        GridScheduler scheduler = new GridScheduler("hydrosoft.unpack", gridOf(Staging.THREADS));
        IntArray script = new IntArray(scriptWords);
        memory = FloatArray.fromSegmentShallow(
                mirror.allocate(TornadoNativeArray.ARRAY_HEADER + (long) floats * Float.BYTES, Long.BYTES));
        try {
            TaskGraph graph = new TaskGraph("hydrosoft")
                    .transferToDevice(DataTransferMode.EVERY_EXECUTION, staging.floats, staging.words)
                    .task(
                            "unpack",
                            Staging::unpack,
                            new KernelContext(),
                            staging.floats,
                            staging.words,
                            memory,
                            script);
            for (int i = 0; i < kernels.size(); i++) {
                headers.add(new IntArray(Header.WORDS));
                grids.add(gridOf(groupThreads));
                scheduler.addWorkerGrid("hydrosoft.kernel" + i, grids.get(i));
                graph.transferToDevice(DataTransferMode.EVERY_EXECUTION, headers.get(i))
                        .task("kernel" + i, kernels.get(i), new KernelContext(), memory, script, headers.get(i));
            }
            graph.transferToHost(DataTransferMode.UNDER_DEMAND, memory, script);
            plan = new TornadoExecutionPlan(graph.snapshot());
            plan.withDevice(device.device()).withGridScheduler(scheduler);
            plan.withCompilerFlags(TornadoVMBackendType.OPENCL, "-w");
        } catch (RuntimeException | Error e) {
            mirror.close();
            throw e;
        }
        count(DeviceClock.COMPILE, System.nanoTime() - start);
    }

    /** Some drivers finish compiling only at the first launch, so this makes one that does nothing. */
    void compile() {
        long start = System.nanoTime();
        TornadoThread.run("compile a kernel and allocate its memory on " + deviceName, plan::execute);
        count(DeviceClock.COMPILE, System.nanoTime() - start);
        if (PROFILES) {
            plan.withProfiler(ProfilerMode.SILENT);
        }
    }

    /** TornadoVM can only print a source. It does so before the driver sees it, so one that fails is still shown. */
    String source() {
        ByteArrayOutputStream text = new ByteArrayOutputStream();
        PrintStream original = System.out;
        System.setOut(new PrintStream(text, true, UTF_8));
        try {
            TornadoThread.run("compile a kernel", () -> plan.withPrintKernel().withPreCompilation());
            return text.toString(UTF_8);
        } catch (DeviceException e) {
            return text.toString(UTF_8) + "\n// " + e.getMessage() + "\n";
        } finally {
            System.setOut(original);
        }
    }

    @Override
    public void write(int at, float[] floats) {
        staging.write(at, floats);
    }

    @Override
    public void writeScript(int[] words) {
        staging.writeScript(words);
    }

    @Override
    public void launch(int kernel, int[] words, int groups) {
        headers.get(kernel).getSegment().copyFrom(MemorySegment.ofArray(words));
        resize(grids.get(kernel), groups * groupThreads);
        execute(DeviceClock.KERNEL);
        headers.get(kernel).init(0);
        resize(grids.get(kernel), groupThreads);
    }

    @Override
    public float[] read(int at, int count) {
        long start = System.nanoTime();
        DataRange range = new DataRange(memory).withOffset(at).withSize(count);
        // What a failed transfer leaves behind must not look like a result.
        memory.set(at, Float.NaN);
        TornadoThread.run(
                "read from " + deviceName, () -> requireNonNull(lastResult).transferToHost(range));
        count(DeviceClock.TRANSFER, System.nanoTime() - start);
        return memory.getSegment()
                .asSlice((long) at * Float.BYTES, (long) count * Float.BYTES)
                .toArray(JAVA_FLOAT);
    }

    @Override
    public void close() {
        TornadoThread.run("free the memory of " + deviceName, () -> {
            try (mirror) {
                plan.close();
            } catch (TornadoExecutionPlanException e) {
                throw new IllegalStateException(e);
            }
        });
    }

    private void flush() {
        execute(DeviceClock.TRANSFER);
    }

    private void execute(DeviceClock purpose) {
        // A plan keeps the result of every execution for ever. Any wither gives a view with a list of its own.
        TornadoExecutionResult result = TornadoThread.call(
                "run a kernel on " + deviceName, () -> plan.withoutThreadInfo().execute());
        lastResult = result;
        staging.clear();
        if (PROFILES) {
            DeviceClock.TRANSFER.add(result.getProfilerResult().getDeviceWriteTime());
            purpose.add(result.getProfilerResult().getDeviceKernelTime());
        }
    }

    private WorkerGrid gridOf(int threads) {
        WorkerGrid workers = new WorkerGrid1D(threads);
        resize(workers, threads);
        return workers;
    }

    private void resize(WorkerGrid workers, int threads) {
        workers.setGlobalWork(threads, 1, 1);
        workers.setLocalWork(groupThreads, 1, 1);
    }

    private static void count(DeviceClock clock, long nanoseconds) {
        if (PROFILES) {
            clock.add(nanoseconds);
        }
    }
}
