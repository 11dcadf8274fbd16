package org.hydrosoft;

import java.util.OptionalInt;
import org.hydrosoft.host.io.Require;

/** Where a simulator runs. Immutable. */
public final class Compute {
    /** The fastest backend there is, on all cores. */
    public static final Compute DEFAULT =
            new Compute(Backend.AUTO, Runtime.getRuntime().availableProcessors(), OptionalInt.empty(), Layout.AUTO);

    /** How a device's threads share out a batch. Results repeat to the bit within one layout. */
    public enum Layout {
        /** The one that {@code -Dhydrosoft.device.layout} names, or else whichever is timed faster. */
        AUTO,
        /** A thread for each trajectory. */
        THREAD,
        /** A work-group for each trajectory, whose threads share out its points, pairs and joints. */
        WIDE
    }

    private final Backend backend;
    private final int threads;
    private final OptionalInt device;
    private final Layout layout;

    private Compute(Backend backend, int threads, OptionalInt device, Layout layout) {
        this.layout = layout;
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

    /** {@return the number of the device asked for, if one was} */
    public OptionalInt device() {
        return device;
    }

    /** {@return a copy with another backend} One that cannot be used is an error, not a reason to fall back. */
    public Compute withBackend(Backend value) {
        return new Compute(value, threads, device, layout);
    }

    /** {@return a copy with another number of threads} Results do not depend on it. */
    public Compute withThreads(int value) {
        return new Compute(backend, Require.between("threads", value, 1, 4096), device, layout);
    }

    /** {@return a copy that names one of its backend's devices} With {@link Backend#AUTO}, that is TornadoVM's if it has any, or else OpenCL's. */
    public Compute withDevice(int value) {
        return new Compute(backend, threads, OptionalInt.of(Require.between("device", value, 0, 4096)), layout);
    }

    /** {@return the layout asked for} */
    public Layout layout() {
        return layout;
    }

    /** {@return a copy with another layout} It means nothing on the CPU. */
    public Compute withLayout(Layout value) {
        return new Compute(backend, threads, device, value);
    }
}
