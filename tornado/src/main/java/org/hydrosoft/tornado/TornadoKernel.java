package org.hydrosoft.tornado;

import static java.lang.foreign.ValueLayout.JAVA_FLOAT;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import org.hydrosoft.kernels.device.DeviceClock;
import org.hydrosoft.kernels.device.DeviceException;
import org.hydrosoft.kernels.device.DeviceKernel;
import org.hydrosoft.kernels.device.Header;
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

/** An execution plan of two tasks: one unpacks what has been uploaded, and the other is the kernel. */
final class TornadoKernel implements DeviceKernel {
    private static final boolean PROFILES = Boolean.getBoolean(DeviceClock.PROPERTY);

    private final String deviceName;
    private final int groupThreads;
    private final Staging staging = new Staging(this::flush);
    private final IntArray header = new IntArray(Header.WORDS);
    /** The host's side of the memory. Only ranges that are read are ever copied to it. */
    private final Arena mirror = Arena.ofShared();

    private final FloatArray memory;
    private final WorkerGrid grid;
    private final TornadoExecutionPlan plan;
    private @Nullable TornadoExecutionResult lastResult;

    /** Only on the {@link TornadoThread}. */
    TornadoKernel(
            TornadoAccelerator device,
            Task4<KernelContext, FloatArray, IntArray, IntArray> kernel,
            int groupThreads,
            int floats,
            int scriptWords) {
        long start = System.nanoTime();
        deviceName = device.name();
        this.groupThreads = groupThreads;
        grid = gridOf(groupThreads);
        GridScheduler scheduler = new GridScheduler("hydrosoft.rollout", grid);
        scheduler.addWorkerGrid("hydrosoft.unpack", gridOf(Staging.THREADS));
        IntArray script = new IntArray(scriptWords);
        memory = FloatArray.fromSegmentShallow(
                mirror.allocate(TornadoNativeArray.ARRAY_HEADER + (long) floats * Float.BYTES, Long.BYTES));
        try {
            TaskGraph graph = new TaskGraph("hydrosoft")
                    .transferToDevice(DataTransferMode.EVERY_EXECUTION, staging.floats, staging.words, header)
                    .task("unpack", Staging::unpack, new KernelContext(), staging.floats, staging.words, memory, script)
                    .task("rollout", kernel, new KernelContext(), memory, script, header)
                    .transferToHost(DataTransferMode.UNDER_DEMAND, memory, script);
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
    public void write(int at, float[] floats, int count) {
        staging.write(at, floats, count);
    }

    @Override
    public void writeScript(int[] words, int count) {
        staging.writeScript(words, count);
    }

    @Override
    public void launch(int[] words, int groups) {
        header.getSegment().copyFrom(MemorySegment.ofArray(words));
        execute(groups, DeviceClock.KERNEL);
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
        header.init(0);
        execute(1, DeviceClock.TRANSFER);
    }

    private void execute(int groups, DeviceClock purpose) {
        grid.setGlobalWork((long) groups * groupThreads, 1, 1);
        grid.setLocalWork(groupThreads, 1, 1);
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
        workers.setLocalWork(groupThreads, 1, 1);
        return workers;
    }

    private static void count(DeviceClock clock, long nanoseconds) {
        if (PROFILES) {
            clock.add(nanoseconds);
        }
    }
}
