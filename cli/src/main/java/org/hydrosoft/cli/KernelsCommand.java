package org.hydrosoft.cli;

import java.util.Map;
import java.util.stream.Collectors;
import org.hydrosoft.DerivativeMode;
import org.hydrosoft.host.audition.InstalledEngines;
import org.hydrosoft.host.engine.Engines;
import org.hydrosoft.host.engine.GpuAndCpu;
import org.hydrosoft.host.engine.KernelModel;
import org.hydrosoft.host.model.Model;
import org.hydrosoft.kernels.device.DeviceEngine;
import org.hydrosoft.kernels.schedule.Job;
import org.hydrosoft.kernels.schedule.Listing;
import org.hydrosoft.kernels.schedule.Program;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Prints what the compiler makes of a scene. */
@Command(
        name = "kernels",
        description = "Print a scene's generated kernels. On a device, also what its driver compiles.")
final class KernelsCommand implements Runnable {
    @Mixin
    private SceneOptions input;

    @Mixin
    private ComputeOptions compute;

    @Mixin
    private Console console;

    @Option(
            names = "--gradient",
            paramLabel = "MODE",
            description = "Print the kernels of a derivative: reverse or forward.")
    private @Nullable DerivativeMode gradient;

    @Override
    public void run() {
        Program.Mode mode = gradient == null
                ? Program.Mode.VALUE
                : gradient == DerivativeMode.REVERSE ? Program.Mode.ADJOINT : Program.Mode.DUAL;
        Job job = new KernelModel(Model.of(input.scene(console))).job(mode, 1, 1, () -> false);
        Engines.Choice choice = InstalledEngines.choose(compute.compute());
        String listing = Listing.of(job.program());
        Map<String, String> sources = (choice.engine() instanceof GpuAndCpu both ? both.gpu() : choice.engine())
                        instanceof DeviceEngine device
                ? device.sources(job)
                : Map.of();
        String source = sources.isEmpty()
                ? null
                : sources.entrySet().stream()
                        .map(each -> "// " + each.getKey() + "\n" + each.getValue())
                        .collect(Collectors.joining());
        console.result(
                new Report()
                        .put("backend", choice.backend())
                        .put("listing", listing)
                        .put("device_source", source)
                        .put("device_kernels", sources),
                "# " + choice.engine().description() + "\n" + listing + (source == null ? "" : "\n" + source));
    }
}
