package org.hydrosoft.host.engine;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.hydrosoft.Backend;
import org.hydrosoft.Compute;
import org.hydrosoft.InvalidInputException;
import org.hydrosoft.kernels.cpu.CpuEngine;
import org.hydrosoft.kernels.cpu.NativeTarget;
import org.hydrosoft.kernels.cpu.Platform;
import org.hydrosoft.kernels.device.DeviceEngine;
import org.hydrosoft.kernels.device.Layout;
import org.hydrosoft.kernels.schedule.Engine;

/** The one place that picks a backend. */
public final class Engines {
    /** An engine, and why it was taken, if that needs saying. */
    public record Choice(Backend backend, Engine engine, Optional<String> caveat) {}

    /** Loading the Vector API takes a tenth of a second, which the native backend need not wait for. */
    private static final class Vectors {
        static final Optional<String> WHY_NONE = Platform.whyNoVectors();
    }

    private Engines() {}

    public static Optional<String> whyNoVectors() {
        return Vectors.WHY_NONE;
    }

    public static boolean isOnCpu(Backend backend) {
        return backend == Backend.NATIVE || backend == Backend.VECTOR || backend == Backend.SCALAR;
    }

    /** The best backend that the processor has. */
    public static Compute onCpu() {
        return Compute.DEFAULT.withBackend(
                cpu(Compute.DEFAULT, Optional.empty()).backend());
    }

    public static Choice choose(Compute compute, List<Accelerators> accelerators, AutoChoice auto) {
        boolean namesDevice = compute.device().isPresent();
        if (namesDevice && isOnCpu(compute.backend())) {
            throw new InvalidInputException("a device can be chosen only for the opencl and tornado backends");
        }
        return switch (compute.backend()) {
            case AUTO -> {
                if (namesDevice) {
                    yield device(compute, of(Backend.AUTO, accelerators));
                }
                yield auto.outcome()
                        .device()
                        .map(choice -> withCpu(
                                inLayout(choice, compute),
                                compute,
                                auto.outcome().speedUp()))
                        .orElseGet(() -> cpu(compute, auto.outcome().reason()));
            }
            case NATIVE -> inC(compute, Optional.empty());
            case VECTOR -> vector(compute, Optional.empty());
            case SCALAR -> scalar(compute, Optional.empty());
            case OPENCL, TORNADO -> device(compute, of(compute.backend(), accelerators));
        };
    }

    static Choice cpu(Compute compute, Optional<String> whyNoGpu) {
        Optional<String> whyNoC = NativeBackend.installed().whyNone();
        if (whyNoC.isEmpty()) {
            return inC(compute, whyNoGpu);
        }
        Optional<String> reasons = Stream.of(Vectors.WHY_NONE, whyNoC, whyNoGpu)
                .flatMap(Optional::stream)
                .reduce((first, second) -> first + "; " + second);
        return Vectors.WHY_NONE.isEmpty() ? vector(compute, reasons) : scalar(compute, reasons);
    }

    /** The same settings, on the GPU that a cluster's scheduler calls by an address. */
    public static Compute onGpu(Compute compute, String address, List<Accelerators> accelerators) {
        return compute.withDevice(of(compute.backend(), accelerators).numberOfGpu(address));
    }

    private static Choice withCpu(Choice gpu, Compute compute, double speedUp) {
        int fewest = (int) Math.ceil(AutoChoice.TIMED_BATCH / speedUp);
        Engine cpu = cpu(compute, Optional.empty()).engine();
        return new Choice(
                gpu.backend(),
                new GpuAndCpu(gpu.engine(), cpu, fewest),
                gpu.caveat().map(why -> why + "; batches under " + fewest + " run on the CPU"));
    }

    /** Under {@code auto}, a device's number is TornadoVM's if that is set up. */
    private static Accelerators of(Backend backend, List<Accelerators> accelerators) {
        if (backend == Backend.AUTO) {
            Accelerators tornado = of(Backend.TORNADO, accelerators);
            return tornado.drivers().isPresent() ? tornado : of(Backend.OPENCL, accelerators);
        }
        return accelerators.stream()
                .filter(each -> each.backend() == backend)
                .findFirst()
                .orElseThrow();
    }

    private static Choice device(Compute compute, Accelerators accelerators) {
        return inLayout(
                new Choice(accelerators.backend(), accelerators.pick(compute.device()), Optional.empty()), compute);
    }

    private static Choice inLayout(Choice choice, Compute compute) {
        if (compute.layout() == Compute.Layout.AUTO || !(choice.engine() instanceof DeviceEngine engine)) {
            return choice;
        }
        Layout layout = compute.layout() == Compute.Layout.THREAD ? Layout.THREAD : Layout.WIDE;
        return new Choice(choice.backend(), engine.only(layout), choice.caveat());
    }

    private static Choice inC(Compute compute, Optional<String> caveat) {
        NativeBackend found = NativeBackend.installed();
        NativeTarget target = found.target()
                .orElseThrow(() -> new InvalidInputException(
                        "the native backend cannot be used: " + found.whyNone().orElseThrow()));
        return new Choice(Backend.NATIVE, CpuEngine.of(target, compute.threads()), caveat);
    }

    private static Choice vector(Compute compute, Optional<String> caveat) {
        if (Vectors.WHY_NONE.isPresent()) {
            throw new InvalidInputException("the vector backend cannot be used: " + Vectors.WHY_NONE.get());
        }
        return new Choice(Backend.VECTOR, CpuEngine.vector(compute.threads()), caveat);
    }

    private static Choice scalar(Compute compute, Optional<String> caveat) {
        return new Choice(Backend.SCALAR, CpuEngine.scalar(compute.threads()), caveat);
    }
}
