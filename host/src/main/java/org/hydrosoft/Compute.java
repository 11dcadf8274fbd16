package org.hydrosoft;

import java.util.OptionalInt;

/** Where a simulator runs. Immutable. */
public final class Compute {
    /** The fastest backend there is, on all cores. */
    public static final Compute DEFAULT =
            new Compute(Backend.AUTO, Runtime.getRuntime().availableProcessors(), OptionalInt.empty());

    private final Backend backend;
    private final int threads;
    private final OptionalInt device;

    private Compute(Backend backend, int threads, OptionalInt device) {
        this.backend = backend;
        this.threads = threads;
        this.device = device;
    }

    /** {@return the backend asked for} */
    public Backend backend() {
        return backend;
    }

    /** {@return the most threads that one call uses, the caller's included} */
    public int threads() {
        return threads;
    }

    /** {@return the number of the TornadoVM device asked for, if one was} */
    public OptionalInt device() {
        return device;
    }

    /** {@return a copy with another backend} One that cannot be used is an error, not a reason to fall back. */
    public Compute withBackend(Backend value) {
        return new Compute(value, threads, device);
    }

    /** {@return a copy with another number of threads} Results do not depend on it. */
    public Compute withThreads(int value) {
        return new Compute(backend, Require.between("threads", value, 1, 4096), device);
    }

    /** {@return a copy that names a TornadoVM device} */
    public Compute withDevice(int value) {
        return new Compute(backend, threads, OptionalInt.of(Require.between("device", value, 0, 4096)));
    }
}
