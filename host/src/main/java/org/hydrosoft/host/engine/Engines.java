package org.hydrosoft.host.engine;

import java.util.Optional;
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
        return switch (compute.backend()) {
            case AUTO -> WHY_NO_VECTORS.isEmpty() ? vector(compute) : scalar(compute, WHY_NO_VECTORS);
            case VECTOR -> vector(compute);
            case SCALAR -> scalar(compute, Optional.empty());
            case TORNADO -> throw new InvalidInputException("the tornado backend is not in this build");
        };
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
