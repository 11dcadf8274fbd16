package org.hydrosoft.cli;

import org.hydrosoft.DerivativeMode;
import org.hydrosoft.host.engine.Engines;
import org.hydrosoft.host.engine.Model;
import org.hydrosoft.kernels.device.DeviceEngine;
import org.hydrosoft.kernels.schedule.Listing;
import org.hydrosoft.kernels.schedule.Program;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Prints what the compiler makes of a scene. */
@Command(
        name = "kernels",
        description = "Print a scene's generated kernels. On the tornado backend, also what its driver compiles.")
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
        Program program = new Model(input.scene(console)).program(mode);
        Engines.Choice choice = Engines.choose(compute.compute());
        String listing = Listing.of(program);
        String source = choice.engine() instanceof DeviceEngine device ? device.source(program) : null;
        console.result(
                new Report()
                        .put("backend", choice.backend())
                        .put("listing", listing)
                        .put("device_source", source),
                "# " + choice.engine().description() + "\n" + listing + (source == null ? "" : "\n" + source));
    }
}
