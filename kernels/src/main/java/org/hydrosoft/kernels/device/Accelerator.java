package org.hydrosoft.kernels.device;

import java.util.List;

/** A device that runs kernels. It is used by one thread at a time. */
public interface Accelerator {
    /** The service that finds devices. */
    interface Finder {
        /**
         * At least one device.
         *
         * @throws DeviceException to say why there is none
         */
        List<Accelerator> find();
    }

    /**
     * What a device allows.
     *
     * @param memoryBytes for all kernels together
     * @param bufferBytes for one kernel
     * @param localBytes for one work-group
     * @param groupThreads in one work-group
     */
    record Limits(long memoryBytes, long bufferBytes, long localBytes, long groupThreads) {}

    String name();

    boolean isGpu();

    Limits limits();

    Dialect dialect();

    /** Compiles a kernel, now or at its first launch, with room for so many floats and words of script. */
    DeviceKernel load(KernelClass kernel, int floats, int scriptWords);

    /** The text that the device's driver is given for a kernel. */
    String source(KernelClass kernel);
}
