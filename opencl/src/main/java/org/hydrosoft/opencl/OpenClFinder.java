package org.hydrosoft.opencl;

import java.io.File;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.hydrosoft.host.io.DiskCache;
import org.hydrosoft.kernels.device.Accelerator;
import org.hydrosoft.kernels.device.DeviceException;

/** Lists OpenCL's devices. No native code is loaded until they are asked for, and then only if there is a driver. */
public final class OpenClFinder implements Accelerator.Finder {
    private static final String ADVICE = "Install the GPU's OpenCL driver; see docs/gpu.md";
    /** These appear when a container is given a GPU. */
    private static final List<String> GPU_FILES =
            List.of("/dev/dri", "/dev/kfd", "/dev/nvidia0", "/dev/nvidiactl", "/dev/nvmap", "/dev/dxg");

    /** For the service loader. */
    public OpenClFinder() {}

    @Override
    public String backend() {
        return "opencl";
    }

    @Override
    public String drivers() {
        List<File> drivers = driverFiles();
        if (drivers.isEmpty()) {
            throw new DeviceException("no OpenCL driver is installed. " + ADVICE);
        }
        return drivers.stream()
                        .map(file -> file + " " + file.lastModified())
                        .sorted()
                        .toList() + " "
                + gpuFiles();
    }

    @Override
    public boolean mayOfferGpu() {
        return mayOfferGpu(driverFiles(), gpuFiles(), System.getenv());
    }

    /** PoCL takes half a second to start. It reaches a GPU only through a device file, or a server that its variable names. */
    static boolean mayOfferGpu(List<File> drivers, List<String> gpuFiles, Map<String, String> environment) {
        return !gpuFiles.isEmpty()
                || environment.containsKey("POCL_DEVICES")
                || drivers.stream().anyMatch(driver -> !driver.getName().equals("pocl.icd"));
    }

    @Override
    public List<Accelerator> find() {
        String drivers = drivers();
        List<Accelerator> devices;
        try {
            devices = OpenClDevice.all(DiskCache.standard());
        } catch (LinkageError e) {
            throw new DeviceException("the OpenCL library cannot be loaded: " + e + ". " + ADVICE, e);
        }
        if (devices.isEmpty()) {
            throw new DeviceException("the OpenCL drivers " + drivers + " offer no device. " + ADVICE);
        }
        return devices;
    }

    private static List<String> gpuFiles() {
        return GPU_FILES.stream().filter(name -> new File(name).exists()).toList();
    }

    /** What the system's loader of drivers would read. */
    private static List<File> driverFiles() {
        String system = System.getProperty("os.name");
        if (system.startsWith("Mac")) {
            return List.of(new File("/System/Library/Frameworks/OpenCL.framework"));
        }
        if (system.startsWith("Windows")) {
            return Stream.of(new File(System.getenv("SystemRoot"), "System32/OpenCL.dll"))
                    .filter(File::exists)
                    .toList();
        }
        Map<String, String> environment = System.getenv();
        File vendors = new File(environment.getOrDefault(
                "OCL_ICD_VENDORS", environment.getOrDefault("OPENCL_VENDOR_PATH", "/etc/OpenCL/vendors")));
        File[] listed = vendors.listFiles((_, name) -> name.endsWith(".icd"));
        // The variable may also name one driver, by its file or its library.
        Stream<File> found = listed != null
                ? Arrays.stream(listed)
                : Stream.of(vendors).filter(_ -> environment.containsKey("OCL_ICD_VENDORS"));
        return Stream.concat(
                        found,
                        Stream.ofNullable(environment.get("OCL_ICD_FILENAMES")).map(File::new))
                .toList();
    }
}
