package org.hydrosoft.opencl;

import static org.lwjgl.opencl.CL10.CL_CONTEXT_PLATFORM;
import static org.lwjgl.opencl.CL10.CL_DEVICE_EXTENSIONS;
import static org.lwjgl.opencl.CL10.CL_DEVICE_GLOBAL_MEM_SIZE;
import static org.lwjgl.opencl.CL10.CL_DEVICE_LOCAL_MEM_SIZE;
import static org.lwjgl.opencl.CL10.CL_DEVICE_MAX_COMPUTE_UNITS;
import static org.lwjgl.opencl.CL10.CL_DEVICE_MAX_MEM_ALLOC_SIZE;
import static org.lwjgl.opencl.CL10.CL_DEVICE_MAX_WORK_GROUP_SIZE;
import static org.lwjgl.opencl.CL10.CL_DEVICE_NAME;
import static org.lwjgl.opencl.CL10.CL_DEVICE_SINGLE_FP_CONFIG;
import static org.lwjgl.opencl.CL10.CL_DEVICE_TYPE;
import static org.lwjgl.opencl.CL10.CL_DEVICE_TYPE_ALL;
import static org.lwjgl.opencl.CL10.CL_DEVICE_TYPE_GPU;
import static org.lwjgl.opencl.CL10.CL_DEVICE_VERSION;
import static org.lwjgl.opencl.CL10.CL_DRIVER_VERSION;
import static org.lwjgl.opencl.CL10.CL_PLATFORM_NAME;
import static org.lwjgl.opencl.CL10.CL_SUCCESS;
import static org.lwjgl.opencl.CL10.clCreateCommandQueue;
import static org.lwjgl.opencl.CL10.clCreateContext;
import static org.lwjgl.opencl.CL10.clGetDeviceIDs;
import static org.lwjgl.opencl.CL10.clGetDeviceInfo;
import static org.lwjgl.opencl.CL10.clGetPlatformInfo;

import java.nio.IntBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToIntBiFunction;
import org.hydrosoft.host.io.DiskCache;
import org.hydrosoft.host.io.SignalHandlers;
import org.hydrosoft.kernels.code.KernelCode;
import org.hydrosoft.kernels.code.OpenClPrinter;
import org.hydrosoft.kernels.device.Accelerator;
import org.hydrosoft.kernels.device.LoadedProgram;
import org.jspecify.annotations.Nullable;
import org.lwjgl.BufferUtils;
import org.lwjgl.PointerBuffer;
import org.lwjgl.opencl.CL10;
import org.lwjgl.opencl.CL12;
import org.lwjgl.system.MemoryStack;

/** One OpenCL device. Its context is made when it is first used, and lasts as long as the process. */
final class OpenClDevice implements Accelerator {
    private static final int MOST_FOUND = 64;

    private final long platform;
    private final long device;
    private final DiskCache cache;
    private final String name;
    private @Nullable Session session;

    /** What a device's loaded programs share. */
    record Session(long context, long queue, Compiler compiler) {}

    private OpenClDevice(long platform, long device, DiskCache cache) {
        this.platform = platform;
        this.device = device;
        this.cache = cache;
        name = text(CL_DEVICE_NAME) + " ("
                + Driver.text((value, size) -> clGetPlatformInfo(platform, CL_PLATFORM_NAME, value, size)) + " "
                + text(CL_DRIVER_VERSION) + ")";
    }

    static List<Accelerator> all(DiskCache cache) {
        Driver.nameLoader();
        return SignalHandlers.keptThrough(() -> listed(cache));
    }

    private static List<Accelerator> listed(DiskCache cache) {
        List<Accelerator> devices = new ArrayList<>();
        for (long platform : list(CL10::clGetPlatformIDs)) {
            for (long device : list((found, count) -> clGetDeviceIDs(platform, CL_DEVICE_TYPE_ALL, found, count))) {
                devices.add(new OpenClDevice(platform, device, cache));
            }
        }
        return devices;
    }

    @Override
    public String backend() {
        return "opencl";
    }

    @Override
    public String name() {
        return name;
    }

    @Override
    public boolean isGpu() {
        return (number(CL_DEVICE_TYPE) & CL_DEVICE_TYPE_GPU) != 0;
    }

    @Override
    public Limits limits() {
        return new Limits(
                number(CL_DEVICE_GLOBAL_MEM_SIZE),
                number(CL_DEVICE_MAX_MEM_ALLOC_SIZE),
                number(CL_DEVICE_MAX_WORK_GROUP_SIZE),
                number(CL_DEVICE_LOCAL_MEM_SIZE));
    }

    @Override
    public boolean mayHaveTeamSums() {
        return isGpuOf("nv") || isGpuOf("amd");
    }

    @Override
    public int computeUnits() {
        return (int) number(CL_DEVICE_MAX_COMPUTE_UNITS);
    }

    @Override
    public boolean compilesForEachMemory() {
        return false;
    }

    @Override
    public LoadedProgram load(List<KernelCode> kernels, int floats, int scriptWords) {
        return new OpenClProgram(session(), kernels, floats, scriptWords);
    }

    @Override
    public String source(KernelCode kernel) {
        return OpenClPrinter.print(kernel);
    }

    synchronized Session session() {
        if (session == null) {
            // The list is on the stack frame that holds the status.
            long context = Driver.create(
                    "open " + name,
                    status -> clCreateContext(
                            MemoryStack.stackPointers(CL_CONTEXT_PLATFORM, platform, 0), device, null, 0, status));
            long queue = Driver.create("open " + name, status -> clCreateCommandQueue(context, device, 0, status));
            // Where quotients and roots can be exact, a thread a trajectory gives the CPU's bits.
            boolean exact = (number(CL_DEVICE_SINGLE_FP_CONFIG) & CL12.CL_FP_CORRECTLY_ROUNDED_DIVIDE_SQRT) != 0;
            String options = "-cl-std=CL1.2 -w" + (exact ? " -cl-fp32-correctly-rounded-divide-sqrt" : "")
                    + (isGpu() ? "" : " -DON_A_CPU");
            String identity = name + text(CL_DEVICE_VERSION);
            session =
                    new Session(context, queue, new Compiler(context, device, identity, options, this::tuning, cache));
        }
        return session;
    }

    /** AMD's compiler would pair operations up, which takes half as many registers again. */
    private String tuning(int registers) {
        return isGpuOf("nv") ? " -cl-nv-maxrregcount=" + registers : isGpuOf("amd") ? " -Wb,-vectorize-slp=false" : "";
    }

    /** By an extension that only that maker's own driver has. */
    private boolean isGpuOf(String maker) {
        return isGpu() && text(CL_DEVICE_EXTENSIONS).contains("cl_" + maker + "_device_attribute_query");
    }

    private String text(int question) {
        return Driver.text((value, size) -> clGetDeviceInfo(device, question, value, size));
    }

    private long number(int question) {
        return Driver.number((value, size) -> clGetDeviceInfo(device, question, value, size));
    }

    /** OpenCL calls finding nothing an error. */
    private static long[] list(ToIntBiFunction<PointerBuffer, IntBuffer> query) {
        PointerBuffer found = PointerBuffer.allocateDirect(MOST_FOUND);
        IntBuffer count = BufferUtils.createIntBuffer(1);
        long[] handles =
                new long[query.applyAsInt(found, count) == CL_SUCCESS ? Math.min(count.get(0), MOST_FOUND) : 0];
        found.get(handles);
        return handles;
    }
}
