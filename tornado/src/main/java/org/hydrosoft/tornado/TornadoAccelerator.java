package org.hydrosoft.tornado;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.hydrosoft.kernels.device.Accelerator;
import org.hydrosoft.kernels.device.DeviceException;
import org.hydrosoft.kernels.device.DeviceKernel;
import org.hydrosoft.kernels.device.Dialect;
import org.hydrosoft.kernels.device.KernelClass;
import org.hydrosoft.kernels.device.TornadoDialect;
import uk.ac.manchester.tornado.api.TornadoRuntime;
import uk.ac.manchester.tornado.api.common.TornadoDevice;
import uk.ac.manchester.tornado.api.enums.TornadoDeviceType;
import uk.ac.manchester.tornado.api.runtime.TornadoRuntimeProvider;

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
                device.getDeviceLocalMemorySize(),
                device.getPhysicalDevice().getDeviceMaxWorkGroupSize()[0]);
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
    public Dialect dialect() {
        return new TornadoDialect();
    }

    @Override
    public DeviceKernel load(KernelClass kernel, int floats, int scriptWords) {
        return load(kernel, kernel.define(), floats, scriptWords);
    }

    @Override
    public String source(KernelClass kernel) {
        try (TornadoKernel planned = planned(kernel, kernel.define(), 1, 1)) {
            return planned.source();
        }
    }

    DeviceKernel load(KernelClass kernel, Class<?> type, int floats, int scriptWords) {
        TornadoKernel planned = planned(kernel, type, floats, scriptWords);
        try {
            planned.compile();
            return planned;
        } catch (DeviceException e) {
            try (planned) {
                throw e;
            }
        }
    }

    private TornadoKernel planned(KernelClass kernel, Class<?> type, int floats, int scriptWords) {
        return TornadoThread.call(
                "compile a kernel for " + name,
                () -> new TornadoKernel(
                        this,
                        Tasks.calling(type, kernel.entryType()),
                        kernel.layout().threads(),
                        floats,
                        scriptWords));
    }
}
