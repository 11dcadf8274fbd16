package org.hydrosoft.cli;

import org.hydrosoft.Backend;
import org.hydrosoft.Compute;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** A mixin for where a command computes, and with which random numbers. */
public final class ComputeOptions {
    private static final int MOST_THREADS = 1024;

    @Option(
            names = "--backend",
            order = 60,
            paramLabel = "NAME",
            description = "auto (the default), native, vector, scalar, opencl or tornado.")
    private Backend backend = Backend.AUTO;

    @Option(names = "--threads", order = 61, paramLabel = "N", description = "CPU threads. Default: all cores.")
    private @Nullable Integer threads;

    @Option(
            names = "--device",
            order = 62,
            paramLabel = "N",
            description = "Which device of the opencl or tornado backend, as 'hydrosoft devices' numbers them.")
    private @Nullable Integer device;

    @Option(names = "--seed", order = 63, paramLabel = "S", description = "The seed of any random numbers. Default: 0.")
    private @Nullable Long seed;

    public Compute compute() {
        Compute compute = Compute.DEFAULT.withBackend(backend);
        if (threads != null) {
            compute = compute.withThreads(Arguments.inRange("--threads", threads, 1, MOST_THREADS));
        }
        return device == null ? compute : compute.withDevice(device);
    }

    public long seed() {
        return seedOr(0);
    }

    /** The seed, or a scene's own if {@code --seed} was not given. */
    public long seedOr(long fallback) {
        return seed == null ? fallback : seed;
    }
}
