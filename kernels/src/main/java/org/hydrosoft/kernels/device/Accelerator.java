package org.hydrosoft.kernels.device;

import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.hydrosoft.kernels.code.KernelCode;

/** A device that runs kernels. It is used by one thread at a time. */
public interface Accelerator {
    /** The service that finds one backend's devices. */
    interface Finder {
        /** The backend's name, as users give it. */
        String backend();

        /**
         * Describes the installed drivers without starting any, in words that change when they do.
         *
         * @throws DeviceException to say why there is none
         */
        String drivers();

        /** False only if it is plain, without starting the drivers, that they have no GPU to offer now. */
        default boolean mayOfferGpu() {
            return true;
        }

        /** The settings with which the drivers offer only some of their devices. */
        default String filters() {
            return Stream.of(
                            "CUDA_VISIBLE_DEVICES",
                            "NVIDIA_VISIBLE_DEVICES",
                            "ROCR_VISIBLE_DEVICES",
                            "HIP_VISIBLE_DEVICES",
                            "GPU_DEVICE_ORDINAL",
                            "ZE_AFFINITY_MASK",
                            "RUSTICL_ENABLE",
                            "POCL_DEVICES")
                    .filter(name -> System.getenv(name) != null)
                    .map(name -> name + "=" + System.getenv(name))
                    .collect(Collectors.joining(" "));
        }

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
     * @param memoryBytes for all programs together
     * @param bufferBytes for one program
     * @param groupThreads in one work-group
     * @param localBytes for one work-group
     */
    record Limits(long memoryBytes, long bufferBytes, long groupThreads, long localBytes) {}

    /** The backend's name, as users give it. */
    String backend();

    String name();

    boolean isGpu();

    Limits limits();

    /** What NVIDIA calls SMs. */
    int computeUnits();

    /** Why kernels cannot use the local memory that it has. */
    default Optional<String> whyNoLocalMemory() {
        return Optional.empty();
    }

    /** Whether it is of a make whose threads can read each other's registers. That is tried before it is relied on. */
    boolean mayHaveTeamSums();

    /** How many floats past the start of a cache line the memory's first float lies. */
    default int misalignment() {
        return 0;
    }

    /** Whether loading kernels again, for a larger memory, compiles them again. */
    boolean compilesForEachMemory();

    /** Compiles kernels, now or at their first launch, with room for so many floats and words of script. */
    LoadedProgram load(List<KernelCode> kernels, int floats, int scriptWords);

    /** The text that the device's driver is given for a kernel. */
    String source(KernelCode kernel);
}
