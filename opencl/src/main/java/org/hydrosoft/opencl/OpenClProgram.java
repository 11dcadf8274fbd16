package org.hydrosoft.opencl;

import static org.lwjgl.opencl.CL10.CL_MEM_READ_WRITE;
import static org.lwjgl.opencl.CL10.clCreateBuffer;
import static org.lwjgl.opencl.CL10.clEnqueueNDRangeKernel;
import static org.lwjgl.opencl.CL10.clEnqueueReadBuffer;
import static org.lwjgl.opencl.CL10.clEnqueueWriteBuffer;
import static org.lwjgl.opencl.CL10.clFinish;
import static org.lwjgl.opencl.CL10.clSetKernelArg1p;

import java.lang.foreign.Arena;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.hydrosoft.host.io.SignalHandlers;
import org.hydrosoft.kernels.code.KernelCode;
import org.hydrosoft.kernels.code.OpenClPrinter;
import org.hydrosoft.kernels.device.DeviceClock;
import org.hydrosoft.kernels.device.Header;
import org.hydrosoft.kernels.device.LoadedProgram;
import org.lwjgl.opencl.CL10;
import org.lwjgl.system.MemoryStack;

/** Kernels, and the three buffers that they take. Every transfer waits, so no array is used after its call. */
final class OpenClProgram implements LoadedProgram {
    private static final int MEMORY = 0;
    private static final int SCRIPT = 1;
    private static final int HEADER = 2;

    private final long queue;
    private final List<Integer> groupThreads;
    private final List<Long> buffers = new ArrayList<>();
    private final List<Long> kernels = new ArrayList<>();
    private final Set<Integer> launched = new HashSet<>();

    OpenClProgram(OpenClDevice.Session session, List<KernelCode> code, int floats, int scriptWords) {
        groupThreads = code.stream().map(KernelCode::threads).toList();
        queue = session.queue();
        long start = System.nanoTime();
        try {
            for (long length : new long[] {floats, scriptWords, Header.WORDS}) {
                long bytes = length * Float.BYTES;
                buffers.add(Driver.create(
                        "allocate " + (bytes >> 20) + " MB",
                        status -> clCreateBuffer(session.context(), CL_MEM_READ_WRITE, bytes, status)));
            }
            for (KernelCode kernel : code) {
                kernels.add(session.compiler().kernel(OpenClPrinter.print(kernel), kernel.name(), kernel.registers()));
                for (int i = 0; i < buffers.size(); i++) {
                    Driver.check(clSetKernelArg1p(kernels.getLast(), i, buffers.get(i)), "give a kernel its memory");
                }
            }
        } catch (RuntimeException e) {
            close();
            throw e;
        }
        DeviceClock.COMPILE.add(System.nanoTime() - start);
    }

    @Override
    public void write(int at, float[] floats) {
        upload(MEMORY, at, floats.length, bytes -> bytes.asFloatBuffer().put(floats));
    }

    @Override
    public void writeScript(int[] words) {
        upload(SCRIPT, 0, words.length, bytes -> bytes.asIntBuffer().put(words));
    }

    @Override
    public void launch(int kernel, int[] header, int groups) {
        // A driver may finish compiling at the first launch.
        if (launched.add(kernel)) {
            SignalHandlers.keptThrough(() -> {
                enqueue(kernel, header, groups);
                return kernel;
            });
        } else {
            enqueue(kernel, header, groups);
        }
    }

    private void enqueue(int kernel, int[] header, int groups) {
        upload(HEADER, 0, header.length, bytes -> bytes.asIntBuffer().put(header));
        long start = System.nanoTime();
        try (MemoryStack stack = MemoryStack.stackPush()) {
            long threads = groupThreads.get(kernel);
            Driver.check(
                    clEnqueueNDRangeKernel(
                            queue,
                            kernels.get(kernel),
                            1,
                            null,
                            stack.pointers(groups * threads),
                            stack.pointers(threads),
                            null,
                            null),
                    "launch a kernel");
            Driver.check(clFinish(queue), "run a kernel");
        }
        DeviceClock.KERNEL.add(System.nanoTime() - start);
    }

    @Override
    public float[] read(int at, int count) {
        float[] floats = new float[count];
        transfer(count, bytes -> {
            Driver.check(
                    clEnqueueReadBuffer(queue, buffers.get(MEMORY), true, (long) at * Float.BYTES, bytes, null, null),
                    "read from the device");
            bytes.asFloatBuffer().get(floats);
        });
        return floats;
    }

    @Override
    public void close() {
        kernels.forEach(CL10::clReleaseKernel);
        buffers.forEach(CL10::clReleaseMemObject);
        kernels.clear();
        buffers.clear();
    }

    private void upload(int buffer, int at, int count, Consumer<ByteBuffer> fill) {
        transfer(count, bytes -> {
            fill.accept(bytes);
            Driver.check(
                    clEnqueueWriteBuffer(queue, buffers.get(buffer), true, (long) at * Float.BYTES, bytes, null, null),
                    "write to the device");
        });
    }

    /** Through native memory, since handing a driver an array would hold up the garbage collector. */
    private static void transfer(int count, Consumer<ByteBuffer> work) {
        long start = System.nanoTime();
        try (Arena arena = Arena.ofConfined()) {
            // OpenCL refuses an empty transfer.
            if (count > 0) {
                work.accept(arena.allocate((long) count * Float.BYTES, Float.BYTES)
                        .asByteBuffer()
                        .order(ByteOrder.nativeOrder()));
            }
        }
        DeviceClock.TRANSFER.add(System.nanoTime() - start);
    }
}
