package org.hydrosoft.host.engine;

import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.ServiceLoader;
import java.util.function.Supplier;
import org.hydrosoft.Backend;
import org.hydrosoft.InvalidInputException;
import org.hydrosoft.host.io.Names;
import org.hydrosoft.kernels.cpu.CpuEngine;
import org.hydrosoft.kernels.device.Accelerator;
import org.hydrosoft.kernels.device.DeviceEngine;
import org.hydrosoft.kernels.device.DeviceException;
import org.hydrosoft.kernels.device.Layout;
import org.jspecify.annotations.Nullable;

/** One backend's devices. Its drivers are started only when the devices are first asked for. Thread-safe. */
public final class Accelerators {
    private static final String LAYOUT_PROPERTY = "hydrosoft.device.layout";

    private static final class Installed {
        static final List<Accelerators> ONCE = List.of(
                search(Backend.OPENCL, "the hydrosoft-opencl jar is not on the class path or the module path"),
                search(
                        Backend.TORNADO,
                        "this build has no hydrosoft-tornado module. Run 'sdk install tornadovm 5.2.0-jdk25-opencl', set"
                                + " TORNADOVM_HOME to that SDK, and build again, or use --backend opencl; see docs/gpu.md"));
    }

    private final Backend backend;
    private final Supplier<Accelerator.Finder> finder;
    private final String layout;
    private @Nullable List<DeviceEngine> engines;
    private Optional<String> whyNone = Optional.empty();

    /** The supplier may throw a {@link DeviceException} to say why there is no finder. */
    Accelerators(Backend backend, Supplier<Accelerator.Finder> finder, String layout) {
        this.backend = backend;
        this.finder = finder;
        this.layout = layout;
    }

    /** Of each backend that runs on devices. */
    public static List<Accelerators> installed() {
        return Installed.ONCE;
    }

    public Backend backend() {
        return backend;
    }

    /** In the order of their numbers. */
    public synchronized List<DeviceEngine> engines() {
        if (engines == null) {
            try {
                List<Layout> layouts = layouts();
                engines = finder.get().find().stream()
                        .map(device -> new DeviceEngine(device, layouts, System::nanoTime, CpuEngine::runOnce))
                        .toList();
            } catch (DeviceException e) {
                engines = List.of();
                whyNone = Optional.of(String.valueOf(e.getMessage()));
            }
        }
        return engines;
    }

    public synchronized Optional<String> whyNone() {
        return engines().isEmpty() ? whyNone : Optional.empty();
    }

    /** Describes the drivers, if there are any that may offer a GPU, without starting them. */
    Optional<String> drivers() {
        try {
            return Optional.of(finder.get())
                    .filter(Accelerator.Finder::mayOfferGpu)
                    .map(Accelerator.Finder::drivers);
        } catch (DeviceException _) {
            return Optional.empty();
        }
    }

    /** Describes the settings with which its drivers offer only some of their devices. */
    String filters() {
        return drivers().map(_ -> finder.get().filters()).orElse("");
    }

    List<DeviceEngine> usableGpus() {
        return engines().stream()
                .filter(engine ->
                        engine.device().isGpu() && engine.whyUnusable().isEmpty())
                .toList();
    }

    /** A scheduler counts GPUs alone, and as a rule by {@code nvidia-smi}, which does not see one that is built into the processor. */
    int numberOfGpu(String address) {
        List<DeviceEngine> nvidia = usableGpus().stream()
                .filter(gpu -> gpu.device().name().contains("NVIDIA"))
                .toList();
        List<DeviceEngine> gpus = nvidia.isEmpty() ? usableGpus() : nvidia;
        if (!address.matches("\\d{1,4}") || Integer.parseInt(address) >= gpus.size()) {
            throw new DeviceException("the task was given the GPU '" + address + "', but the " + Names.of(backend)
                    + " backend has " + gpus.size() + ", numbered from 0"
                    + whyNone().map(why -> ": " + why).orElse(""));
        }
        return engines().indexOf(gpus.get(Integer.parseInt(address)));
    }

    /** The numbered device, or else the first GPU, or else the first device. */
    DeviceEngine pick(OptionalInt number) {
        whyNone().ifPresent(this::refuse);
        List<DeviceEngine> all = engines();
        if (number.orElse(0) >= all.size()) {
            throw new InvalidInputException("there is no device " + number.orElse(0) + ": the last is number "
                    + (all.size() - 1) + ". See 'hydrosoft devices'");
        }
        DeviceEngine engine = number.isPresent()
                ? all.get(number.getAsInt())
                : usableGpus().stream().findFirst().orElse(all.getFirst());
        engine.whyUnusable().ifPresent(why -> refuse(engine.device().name() + ": " + why));
        return engine;
    }

    private void refuse(String why) {
        throw new InvalidInputException("the " + Names.of(backend) + " backend cannot be used: " + why);
    }

    private static Accelerators search(Backend backend, String whyMissing) {
        Supplier<Accelerator.Finder> finder =
                () -> ServiceLoader.load(Accelerator.Finder.class, Accelerators.class.getClassLoader()).stream()
                        .map(ServiceLoader.Provider::get)
                        .filter(found -> found.backend().equals(Names.of(backend)))
                        .findFirst()
                        .orElseThrow(() -> new DeviceException(whyMissing));
        return new Accelerators(backend, finder, System.getProperty(LAYOUT_PROPERTY, "auto"));
    }

    private List<Layout> layouts() {
        return switch (layout) {
            case "auto" -> List.of(Layout.values());
            case "thread" -> List.of(Layout.THREAD);
            // The first release's name still works.
            case "wide", "group" -> List.of(Layout.WIDE);
            default -> throw new DeviceException(LAYOUT_PROPERTY + " must be auto, thread or wide, not " + layout);
        };
    }
}
