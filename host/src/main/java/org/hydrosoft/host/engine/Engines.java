package org.hydrosoft.host.engine;

import java.util.Optional;
import java.util.function.Supplier;
import org.hydrosoft.Backend;
import org.hydrosoft.Compute;
import org.hydrosoft.InvalidInputException;
import org.hydrosoft.kernels.cpu.CpuEngine;
import org.hydrosoft.kernels.cpu.Platform;
import org.hydrosoft.kernels.schedule.Engine;

/** The one place that picks a backend. */
public final class Engines {
    /** An engine, and why it is not a faster one, if that needs saying. */
    public record Choice(Backend backend, Engine engine, Optional<String> caveat) {}

    private static final Optional<String> WHY_NO_VECTORS = Platform.whyNoVectors();

    private Engines() {}

    public static Optional<String> whyNoVectors() {
        return WHY_NO_VECTORS;
    }

    public static Choice choose(Compute compute) {
        return choose(compute, Accelerators::installed);
    }

    /** Devices are looked for only if one might be used, since that starts their drivers. */
    static Choice choose(Compute compute, Supplier<Accelerators> accelerators) {
        boolean namesDevice = compute.device().isPresent();
        if (namesDevice && (compute.backend() == Backend.VECTOR || compute.backend() == Backend.SCALAR)) {
            throw new InvalidInputException("a device can be chosen only for the tornado backend");
        }
        return switch (compute.backend()) {
            case AUTO ->
                namesDevice || accelerators.get().firstGpu().isPresent()
                        ? tornado(compute, accelerators.get())
                        : cpu(compute);
            case VECTOR -> vector(compute);
            case SCALAR -> scalar(compute, Optional.empty());
            case TORNADO -> tornado(compute, accelerators.get());
        };
    }

    private static Choice tornado(Compute compute, Accelerators accelerators) {
        return new Choice(Backend.TORNADO, accelerators.pick(compute.device()), Optional.empty());
    }

    private static Choice cpu(Compute compute) {
        return WHY_NO_VECTORS.isEmpty() ? vector(compute) : scalar(compute, WHY_NO_VECTORS);
    }

    private static Choice vector(Compute compute) {
        if (WHY_NO_VECTORS.isPresent()) {
            throw new InvalidInputException("the vector backend cannot be used: " + WHY_NO_VECTORS.get());
        }
        return new Choice(Backend.VECTOR, CpuEngine.vector(compute.threads()), Optional.empty());
    }

    private static Choice scalar(Compute compute, Optional<String> caveat) {
        return new Choice(Backend.SCALAR, CpuEngine.scalar(compute.threads()), caveat);
    }
}
