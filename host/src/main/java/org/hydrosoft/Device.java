package org.hydrosoft;

import java.util.List;
import org.hydrosoft.host.engine.Engines;
import org.hydrosoft.kernels.cpu.CpuEngine;

/** Something that kernels could run on, and whether they can. Immutable. */
public final class Device {
    private final Backend backend;
    private final String name;
    private final boolean usable;
    private final String detail;

    private Device(Backend backend, String name, boolean usable, String detail) {
        this.backend = backend;
        this.name = name;
        this.usable = usable;
        this.detail = detail;
    }

    /** {@return every backend's devices, usable or not} */
    public static List<Device> all() {
        int threads = Compute.DEFAULT.threads();
        Device vector = Engines.whyNoVectors()
                .map(reason -> new Device(Backend.VECTOR, "CPU", false, reason))
                .orElseGet(() -> new Device(
                        Backend.VECTOR, "CPU", true, CpuEngine.vector(threads).description()));
        return List.of(
                vector,
                new Device(
                        Backend.SCALAR, "CPU", true, CpuEngine.scalar(threads).description()));
    }

    /** {@return the backend that runs on it} */
    public Backend backend() {
        return backend;
    }

    /** {@return its name} */
    public String name() {
        return name;
    }

    /** {@return whether a simulator can be made on it} */
    public boolean isUsable() {
        return usable;
    }

    /** {@return what it offers, or why it cannot be used} */
    public String detail() {
        return detail;
    }
}
