package org.hydrosoft.cli;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.hydrosoft.Backend;
import org.hydrosoft.Batch;
import org.hydrosoft.Compute;
import org.hydrosoft.DerivativeMode;
import org.hydrosoft.Device;
import org.hydrosoft.Direction;
import org.hydrosoft.InvalidInputException;
import org.hydrosoft.Simulator;
import org.hydrosoft.host.audition.Audition;
import org.hydrosoft.host.audition.InstalledEngines;
import org.hydrosoft.host.engine.Accelerators;
import org.hydrosoft.host.io.Names;
import org.hydrosoft.host.scene.Workload;
import org.hydrosoft.kernels.device.DeviceException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** Checks and times devices, for a bug report. */
@Command(
        name = "check-device",
        description = {
            "Check each device against the CPU and time it, and print a report to paste into a bug report.",
            "It compiles several kernels, which can take a minute for each device. Then --backend auto chooses again."
        })
final class CheckDeviceCommand implements Runnable {
    private static final int MOST_TRAJECTORIES = 1 << 20;
    private static final int DIFFERENTIATED = 16;

    /** A driver for CPUs is as fast on this as on more, which would take it minutes. */
    private static final int SMALL_BATCH = 128;
    /** Of the largest derivative of a trajectory. */
    private static final double DERIVATIVE_TOLERANCE = 0.01;

    @Option(names = "--backend", paramLabel = "NAME", description = "Only this backend's devices: opencl or tornado.")
    private @Nullable Backend backend;

    @Option(names = "--device", paramLabel = "N", description = "Only the device that has this number.")
    private @Nullable Integer number;

    @Option(
            names = "--batch",
            paramLabel = "B",
            description =
                    "Trajectories in a timed call. Default: ${DEFAULT-VALUE}. Unless it is given, a device that is no GPU takes "
                            + SMALL_BATCH + ".")
    private int batch = Audition.LARGE_BATCH;

    @Spec
    private CommandSpec spec;

    @Mixin
    private Console console;

    private final List<Report> rows = new ArrayList<>();
    private final List<String> lines = new ArrayList<>();
    private final Map<Timed, Double> cpuSeconds = new HashMap<>();
    private int failures;

    private record Timed(Work work, int size) {}

    private enum Work {
        ROLLOUTS,
        FORWARD,
        REVERSE;

        /** The costs, or their derivatives. */
        float[] run(Simulator simulator, int size) {
            Batch batch = Audition.batch(simulator.scene(), size);
            return switch (this) {
                case ROLLOUTS -> simulator.rollout(batch).costs();
                case FORWARD ->
                    simulator
                            .derivative(
                                    batch,
                                    Direction.ofActions(Workload.actions(simulator.scene(), size, batch.horizon(), 1)))
                            .costs();
                case REVERSE ->
                    simulator.gradient(batch, DerivativeMode.REVERSE).actions();
            };
        }
    }

    @Override
    public void run() {
        Arguments.inRange("--batch", batch, 1, MOST_TRAJECTORIES);
        List<Device> devices = Device.all().stream()
                .filter(device -> device.backend() == Backend.OPENCL || device.backend() == Backend.TORNADO)
                .filter(device -> backend == null || device.backend() == backend)
                .filter(device -> number == null || device.number().orElse(number) == number)
                .toList();
        if (devices.stream().noneMatch(Device::isUsable)) {
            throw new InvalidInputException("there is no such device to check"
                    + devices.stream()
                            .map(device -> "\n  " + Names.of(device.backend()) + ": " + device.detail())
                            .collect(Collectors.joining()));
        }
        String system = Console.format(
                "%s, Java %s, %s %s on %s",
                new Commands.Version().getVersion()[0],
                Runtime.version(),
                System.getProperty("os.name"),
                System.getProperty("os.version"),
                System.getProperty("os.arch"));
        try (Simulator cpu = Simulator.of(Audition.scene(), Audition.processor())) {
            lines.add(system);
            lines.add("Speeds are against the CPU: " + cpu.description());
            devices.forEach(device -> check(device, cpu));
            InstalledEngines.reconsider();
            String auto = Simulator.of(cpu.scene()).description();
            lines.add("\nauto takes " + auto);
            console.result(
                    new Report()
                            .put("system", system)
                            .put("cpu", cpu.description())
                            .put("batch", batch)
                            .put("checks", rows)
                            .put("auto", auto),
                    String.join("\n", lines));
        }
        if (failures > 0) {
            throw new CommandFailedException(failures + " of " + rows.size() + " checks failed");
        }
    }

    private void check(Device device, Simulator cpu) {
        lines.add("\n" + Names.of(device.backend()) + ", " + device.name() + ": " + device.detail());
        if (!device.isUsable()) {
            return;
        }
        Compute compute = Compute.DEFAULT
                .withBackend(device.backend())
                .withDevice(device.number().orElseThrow());
        int size =
                isGpu(device) || spec.commandLine().getParseResult().hasMatchedOption("--batch") ? batch : SMALL_BATCH;
        lines.add(Console.format("  timed on %,d trajectories", size));
        for (Compute.Layout layout : List.of(Compute.Layout.THREAD, Compute.Layout.WIDE)) {
            try (Simulator simulator = Simulator.of(cpu.scene(), compute.withLayout(layout))) {
                for (Work work : Work.values()) {
                    console.progress("checking " + Names.of(work) + " on " + simulator.description());
                    Report row = new Report()
                            .put("backend", device.backend())
                            .put("device", device.name())
                            .put("layout", layout)
                            .put("work", work)
                            .put("batch", size);
                    rows.add(row);
                    lines.add(Console.format(
                            "  %-7s %-9s %s",
                            Names.of(layout), Names.of(work), outcome(work, size, simulator, cpu, row)));
                }
            }
        }
    }

    private static boolean isGpu(Device device) {
        return Accelerators.installed().stream()
                .filter(backend -> backend.backend() == device.backend())
                .anyMatch(backend -> backend.engines()
                        .get(device.number().orElseThrow())
                        .device()
                        .isGpu());
    }

    private String outcome(Work work, int size, Simulator device, Simulator cpu, Report row) {
        try {
            long began = System.nanoTime();
            double error = work == Work.ROLLOUTS ? Audition.poseError(device, cpu) : derivativeError(work, device, cpu);
            double warmUp = (System.nanoTime() - began) / 1e9;
            double seconds = Audition.seconds(() -> work.run(device, size));
            double speedUp =
                    cpuSeconds.computeIfAbsent(new Timed(work, size), _ -> timeWarm(work, size, cpu)) / seconds;
            double rate = (double) size * Audition.steps() / seconds;
            row.put("passed", true)
                    .put("error", error)
                    .put("warmup_seconds", warmUp)
                    .put("steps_per_second", rate)
                    .put("speed_over_cpu", speedUp);
            return Console.format(
                    "passed, error %.1e; warm-up %.1f s; %,.0f steps/s, %.2f times the CPU",
                    error, warmUp, rate, speedUp);
        } catch (DeviceException | InvalidInputException e) {
            failures++;
            row.put("passed", false).put("message", e.getMessage());
            return "FAILED: " + e.getMessage();
        }
    }

    private double timeWarm(Work work, int size, Simulator cpu) {
        cpu.warmUp(work == Work.FORWARD ? DerivativeMode.FORWARD : DerivativeMode.REVERSE);
        Settling.repeat(() -> work.run(cpu, size));
        return Audition.seconds(() -> work.run(cpu, size));
    }

    /** The median over the trajectories, since one may sit on a kink. */
    private static double derivativeError(Work work, Simulator device, Simulator cpu) {
        float[] expected = work.run(cpu, DIFFERENTIATED);
        float[] actual = work.run(device, DIFFERENTIATED);
        int length = expected.length / DIFFERENTIATED;
        double[] errors = new double[DIFFERENTIATED];
        for (int trajectory = 0; trajectory < DIFFERENTIATED; trajectory++) {
            double largest = Double.MIN_NORMAL;
            for (int i = trajectory * length; i < (trajectory + 1) * length; i++) {
                largest = Math.max(largest, Math.abs(expected[i]));
                errors[trajectory] = Math.max(errors[trajectory], Math.abs(actual[i] - expected[i]));
            }
            errors[trajectory] /= largest;
        }
        Arrays.sort(errors);
        double error = errors[DIFFERENTIATED / 2];
        if (!(error <= DERIVATIVE_TOLERANCE)) {
            throw new DeviceException("the derivatives differ from the CPU's by " + error + " of their size");
        }
        return error;
    }
}
