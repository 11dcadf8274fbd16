package org.hydrosoft.host.engine;

import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.ServiceLoader;
import org.hydrosoft.InvalidInputException;
import org.hydrosoft.kernels.device.Accelerator;
import org.hydrosoft.kernels.device.DeviceEngine;
import org.hydrosoft.kernels.device.DeviceException;
import org.hydrosoft.kernels.device.Layout;

/** The devices of the tornado backend in the order of their numbers, or why there are none. */
public record Accelerators(List<DeviceEngine> engines, Optional<String> whyNone) {
    private static final String LAYOUT_PROPERTY = "hydrosoft.device.layout";

    private static final class Installed {
        static final Accelerators ONCE = search();
    }

    public static Accelerators installed() {
        return Installed.ONCE;
    }

    static Accelerators of(Accelerator.Finder finder, String layout) {
        try {
            List<Layout> layouts = layouts(layout);
            return new Accelerators(
                    finder.find().stream()
                            .map(device -> new DeviceEngine(device, layouts, System::nanoTime))
                            .toList(),
                    Optional.empty());
        } catch (DeviceException e) {
            return none(String.valueOf(e.getMessage()));
        }
    }

    /** What a usable device offers. */
    public String detail(DeviceEngine engine) {
        Accelerator device = engine.device();
        String memory = (device.limits().memoryBytes() >> 20) + " MB for kernels";
        if (!device.isGpu()) {
            return "not a GPU, so auto never takes it; " + memory;
        }
        return (firstGpu().equals(Optional.of(engine)) ? "the GPU that auto takes; " : "GPU; ") + memory;
    }

    Optional<DeviceEngine> firstGpu() {
        return engines.stream()
                .filter(engine ->
                        engine.device().isGpu() && engine.whyUnusable().isEmpty())
                .findFirst();
    }

    /** The numbered device, or else the first GPU, or else the first device. */
    DeviceEngine pick(OptionalInt number) {
        whyNone.ifPresent(Accelerators::refuse);
        if (number.orElse(0) >= engines.size()) {
            throw new InvalidInputException("there is no device " + number.orElse(0) + ": the last is number "
                    + (engines.size() - 1) + ". See 'hydrosoft devices'");
        }
        DeviceEngine engine =
                number.isPresent() ? engines.get(number.getAsInt()) : firstGpu().orElse(engines.getFirst());
        engine.whyUnusable().ifPresent(why -> refuse(engine.device().name() + ": " + why));
        return engine;
    }

    private static void refuse(String why) {
        throw new InvalidInputException("the tornado backend cannot be used: " + why);
    }

    private static Accelerators search() {
        return ServiceLoader.load(Accelerator.Finder.class, Accelerators.class.getClassLoader())
                .findFirst()
                .map(finder -> of(finder, System.getProperty(LAYOUT_PROPERTY, "auto")))
                .orElseGet(() -> none("this build has no hydrosoft-tornado module. Install the TornadoVM SDK"
                        + " 5.2.0-jdk25, set TORNADOVM_HOME to its folder, and build again; see docs/gpu.md"));
    }

    private static List<Layout> layouts(String name) {
        return switch (name) {
            case "auto" -> List.of(Layout.values());
            case "thread" -> List.of(Layout.THREAD);
            case "group" -> List.of(Layout.GROUP);
            default -> throw new DeviceException(LAYOUT_PROPERTY + " must be auto, thread or group, not " + name);
        };
    }

    private static Accelerators none(String why) {
        return new Accelerators(List.of(), Optional.of(why));
    }
}
