package org.hydrosoft.tornado;

import java.util.Optional;

import java.lang.management.ManagementFactory;

import java.util.Set;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.hydrosoft.kernels.code.KernelCode;
import org.hydrosoft.kernels.device.Accelerator;
import org.hydrosoft.kernels.device.DeviceException;
import org.hydrosoft.kernels.device.LoadedProgram;
import uk.ac.manchester.tornado.api.KernelContext;
import uk.ac.manchester.tornado.api.TornadoRuntime;
import uk.ac.manchester.tornado.api.common.TornadoDevice;
import uk.ac.manchester.tornado.api.common.TornadoFunctions.Task4;
import uk.ac.manchester.tornado.api.enums.TornadoDeviceType;
import uk.ac.manchester.tornado.api.runtime.TornadoRuntimeProvider;
import uk.ac.manchester.tornado.api.types.arrays.FloatArray;
import uk.ac.manchester.tornado.api.types.arrays.IntArray;
import uk.ac.manchester.tornado.api.types.arrays.TornadoNativeArray;

/** One of TornadoVM's devices. */
record TornadoAccelerator(TornadoDevice device, String name, Limits limits) implements Accelerator {
    static List<Accelerator> all() {
        TornadoRuntime runtime = TornadoRuntimeProvider.getTornadoRuntime();
        List<Accelerator> devices = new ArrayList<>();
        for (int backend = 0; backend < runtime.getNumBackends(); backend++) {
            runtime.getBackend(backend).getAllDevices().forEach(device -> devices.add(of(device)));
        }
        return devices;
    }

    private static Accelerator of(TornadoDevice device) {
        String name = device.getPhysicalDevice().getDeviceName().strip() + " (" + device.getTornadoVMBackend() + ", "
                + device.getPlatformName().strip() + ")";
        Limits limits = new Limits(
                Math.min(device.getMaxGlobalMemory(), allowedBytes()),
                // TornadoVM puts a header in front of each array.
                device.getMaxAllocMemory() - 1024,
                device.getPhysicalDevice().getDeviceMaxWorkGroupSize()[0], device.getDeviceLocalMemorySize());
        return new TornadoAccelerator(device, name, limits);
    }

    /** TornadoVM's own cap on device memory, which its API does not report. */
    private static long allowedBytes() {
        String text = System.getProperty("tornado.device.memory", "4GB").toUpperCase(Locale.ROOT);
        int unit = text.endsWith("B") ? "KMGT".indexOf(text.charAt(text.length() - 2)) + 1 : 0;
        return Long.parseLong(text.replaceAll("[A-Z]", "")) << (10 * unit);
    }

    @Override
    public boolean isGpu() {
        return device.getDeviceType() == TornadoDeviceType.GPU;
    }

    @Override
    public int computeUnits() {
        return device.getPhysicalDevice().getDeviceMaxComputeUnits();
    }

    @Override
 public Optional<String> whyNoLocalMemory() {
   return ManagementFactory.getRuntimeMXBean().getInputArguments().contains(TornadoFinder.EARLY_INLINING)
      ? Optional.empty() : Optional.of("Java was started without '" + TornadoFinder.EARLY_INLINING + "'");
 }

 /** Its OpenCL backend has no word for them. */
 @Override
 public boolean mayHaveTeamSums() {
   return isGpu() && Set.of("CUDA", "PTX", "METAL").contains(device.getTornadoVMBackend().name());
 }

 @Override public String backend() {
        return TornadoFinder.BACKEND;
    }

    /** TornadoVM's buffers are aligned, and its header comes first. */
    @Override
    public int misalignment() {
        return (int) TornadoNativeArray.ARRAY_HEADER / Float.BYTES;
    }

    @Override
    public boolean compilesForEachMemory() {
        return true;
    }

    @Override
    public LoadedProgram load(List<KernelCode> kernels, int floats, int scriptWords) {
        return loadTasks(kernels.stream().map(Tasks::calling).toList(), kernels.getFirst().threads(), floats, scriptWords);
    }

    @Override
    public String source(KernelCode kernel) {
        try (TornadoProgram planned = planned(List.of(Tasks.calling(kernel)), kernel.threads(), 1, 1)) {
            return planned.source();
        }
    }

    LoadedProgram loadTasks(
            List<Task4<KernelContext, FloatArray, IntArray, IntArray>> tasks, int threads, int floats, int scriptWords) { TornadoProgram planned = planned(tasks, threads, floats, scriptWords);
        try {
            planned.compile();
            return planned;
        } catch (DeviceException e) {
            try (planned) {
                throw e;
            }
        }
    }

    private TornadoProgram planned(
            List<Task4<KernelContext, FloatArray, IntArray, IntArray>> tasks, int threads, int floats, int scriptWords) { return TornadoThread.call(
                "compile a kernel for " + name, () -> new TornadoProgram(this, tasks, threads, floats, scriptWords));
    }
}
