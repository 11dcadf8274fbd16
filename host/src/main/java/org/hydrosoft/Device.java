package org.hydrosoft;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import org.hydrosoft.host.engine.Accelerators;
import org.hydrosoft.host.engine.Engines;
import org.hydrosoft.host.engine.NativeBackend;
import org.hydrosoft.kernels.cpu.CpuEngine;
import org.hydrosoft.kernels.device.Accelerator;
import org.hydrosoft.kernels.device.DeviceEngine;

/** Something that kernels could run on, and whether they can. Immutable. */
public final class Device {
    private final Backend backend;
    private final OptionalInt number;
    private final String name;
    private final boolean usable;
    private final String detail;

    private Device(Backend backend, String name, boolean usable, String detail) {
        this(backend, OptionalInt.empty(), name, usable, detail);
    }

    private Device(Backend backend, OptionalInt number, String name, boolean usable, String detail) {
        this.number = number;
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
        List<Device> devices = new ArrayList<>();
        devices.add(vector);
        devices.add(new Device(
                Backend.SCALAR, "CPU", true, CpuEngine.scalar(threads).description()));
        NativeBackend inC = NativeBackend.installed();
        devices.add(new Device(
                Backend.NATIVE,
                "CPU",
                inC.target().isPresent(),
                inC.whyNone()
                        .orElseGet(() -> CpuEngine.of(inC.target().orElseThrow(), threads)
                                .description())));
        Accelerators.installed().forEach(backend -> devices.addAll(of(backend)));
        return List.copyOf(devices);
    }

    private static List<Device> of(Accelerators found) {
        List<Device> devices = new ArrayList<>();
        String family = found.backend() == Backend.TORNADO ? "TornadoVM" : "OpenCL";
        found.whyNone().ifPresent(why -> devices.add(new Device(found.backend(), family, false, why)));
        for (DeviceEngine engine : found.engines()) {
            Optional<String> objection = engine.whyUnusable();
            devices.add(new Device(
                    found.backend(),
                    OptionalInt.of(devices.size()),
                    engine.device().name(),
                    objection.isEmpty(),
                    objection.orElseGet(() -> detailOf(engine.device()))));
        }
        return devices;
    }

    private static String detailOf(Accelerator device) {
        return (device.isGpu() ? "GPU; " : "not a GPU, so auto never takes it; ")
                + (device.limits().memoryBytes() >> 20) + " MB for kernels";
    }

    /** {@return the number that {@link Compute#withDevice} takes for it, unless it is the CPU's own} */
    public OptionalInt number() {
        return number;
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
