package org.hydrosoft.opencl;

import static org.lwjgl.opencl.CL10.CL_PROGRAM_BINARIES;
import static org.lwjgl.opencl.CL10.CL_PROGRAM_BINARY_SIZES;
import static org.lwjgl.opencl.CL10.CL_PROGRAM_BUILD_LOG;
import static org.lwjgl.opencl.CL10.CL_SUCCESS;
import static org.lwjgl.opencl.CL10.clBuildProgram;
import static org.lwjgl.opencl.CL10.clCreateKernel;
import static org.lwjgl.opencl.CL10.clCreateProgramWithBinary;
import static org.lwjgl.opencl.CL10.clCreateProgramWithSource;
import static org.lwjgl.opencl.CL10.clGetProgramBuildInfo;
import static org.lwjgl.opencl.CL10.clGetProgramInfo;
import static org.lwjgl.opencl.CL10.clReleaseProgram;

import java.lang.foreign.Arena;
import java.lang.foreign.ValueLayout;
import java.nio.ByteBuffer;
import java.util.LinkedHashMap;
import java.util.Optional;
import java.util.function.IntFunction;
import org.hydrosoft.host.io.DiskCache;
import org.hydrosoft.host.io.SignalHandlers;
import org.hydrosoft.kernels.device.DeviceException;
import org.lwjgl.BufferUtils;
import org.lwjgl.PointerBuffer;
import org.lwjgl.system.MemoryStack;
import org.lwjgl.system.MemoryUtil;

/** Builds programs for one device, and keeps them in memory and on disk. It is used by one thread at a time. */
final class Compiler {
    private static final int MOST_PROGRAMS = 64;
    private static final int LONGEST_LOG = 2000;

    private final long context;
    private final long device;
    private final String identity;
    private final String options;
    private final IntFunction<String> tuning;
    private final DiskCache cache;
    private final LinkedHashMap<String, Long> built = new LinkedHashMap<>(16, 0.75f, true);

    /**
     * Opens a device's compiler.
     *
     * @param identity it changes whenever the device or its driver does
     * @param tuning the maker's own options for a kernel of so many registers. They change no result, so a driver may refuse them.
     */
    Compiler(long context, long device, String identity, String options, IntFunction<String> tuning, DiskCache cache) {
        this.tuning = tuning;
        this.context = context;
        this.device = device;
        this.identity = identity;
        this.options = options;
        this.cache = cache;
        // A driver takes the signals at its first build, and holds them until that is over. So that one is short.
        clReleaseProgram(SignalHandlers.keptThrough(() -> fromSource("kernel void first() {}", "")));
    }

    /** A new kernel, which the caller releases. It keeps its program alive. */
    long kernel(String source, String name, int registers) {
        long program = built.computeIfAbsent(
                DiskCache.nameOf(source),
                _ -> SignalHandlers.keptThrough(() -> build(source, tuning.apply(registers))));
        if (built.size() > MOST_PROGRAMS) {
            clReleaseProgram(built.pollFirstEntry().getValue());
        }
        return Driver.create("make the kernel " + name, status -> clCreateKernel(program, name, status));
    }

    private long build(String source, String tuned) {
        String key = identity + options + tuned + source;
        return cache.get(key).flatMap(this::fromBinary).orElseGet(() -> {
            long program = fromSource(source, tuned);
            cache.put(key, binaryOf(program));
            return program;
        });
    }

    private long fromSource(String source, String tuned) {
        // Not on LWJGL's stack, which a source outgrows.
        try (Arena arena = Arena.ofConfined();
                MemoryStack stack = MemoryStack.stackPush()) {
            PointerBuffer texts = stack.pointers(arena.allocateFrom(source).address());
            long program =
                    Driver.create("read a kernel", status -> clCreateProgramWithSource(context, texts, null, status));
            if (clBuildProgram(program, device, options + tuned, null, 0) != CL_SUCCESS
                    && (tuned.isEmpty() || clBuildProgram(program, device, options, null, 0) != CL_SUCCESS)) {
                String log = Driver.text(
                        (value, size) -> clGetProgramBuildInfo(program, device, CL_PROGRAM_BUILD_LOG, value, size));
                clReleaseProgram(program);
                throw new DeviceException(
                        "OpenCL could not compile a kernel: " + log.substring(0, Math.min(log.length(), LONGEST_LOG)));
            }
            return program;
        }
    }

    /** A driver may refuse a binary that it once made. */
    private Optional<Long> fromBinary(byte[] binary) {
        long program;
        try (Arena arena = Arena.ofConfined();
                MemoryStack stack = MemoryStack.stackPush()) {
            ByteBuffer bytes = arena.allocateFrom(ValueLayout.JAVA_BYTE, binary).asByteBuffer();
            program = clCreateProgramWithBinary(context, stack.pointers(device), bytes, null, stack.callocInt(1));
        }
        if (program == MemoryUtil.NULL) {
            return Optional.empty();
        }
        if (clBuildProgram(program, device, options, null, 0) != CL_SUCCESS) {
            clReleaseProgram(program);
            return Optional.empty();
        }
        return Optional.of(program);
    }

    private static byte[] binaryOf(long program) {
        byte[] binary = new byte
                [(int) Driver.number((value, size) -> clGetProgramInfo(program, CL_PROGRAM_BINARY_SIZES, value, size))];
        ByteBuffer bytes = BufferUtils.createByteBuffer(binary.length);
        try (MemoryStack stack = MemoryStack.stackPush()) {
            Driver.check(clGetProgramInfo(program, CL_PROGRAM_BINARIES, stack.pointers(bytes), null), "save a kernel");
        }
        bytes.get(binary);
        return binary;
    }
}
