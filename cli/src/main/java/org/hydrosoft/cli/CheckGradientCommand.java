package org.hydrosoft.cli;

import java.util.concurrent.Callable;
import org.hydrosoft.GradientCheck;
import org.hydrosoft.Simulator;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Runs a {@link GradientCheck} on a scene. */
@Command(
        name = "check-gradient",
        description = {
            "Compare reverse mode with forward mode and finite differences, on random actions.",
            "The exit status is 1 if they disagree, or if the cost does not change with the actions."
        })
final class CheckGradientCommand implements Callable<Integer> {
    @Mixin
    private SceneOptions input;

    @Option(names = "--batch", paramLabel = "B", description = "Trajectories to check. Default: ${DEFAULT-VALUE}.")
    private int size = 32;

    @Option(names = "--horizon", paramLabel = "K", description = "Control steps in each. Default: ${DEFAULT-VALUE}.")
    private int horizon = 3;

    @Mixin
    private ComputeOptions compute;

    @Mixin
    private Console console;

    @Override
    public Integer call() {
        try (Simulator simulator = Simulator.of(input.scene(console), compute.compute())) {
            console.progress("backend: " + simulator.description());
            GradientCheck check = GradientCheck.of(simulator, size, horizon, compute.seed());
            Report report = new Report()
                    .put("passed", check.passed())
                    .put("checked", check.checked())
                    .put("mode_error", check.modeError())
                    .put("difference_error", check.differenceError())
                    .put("backend", simulator.backend());
            console.result(report, check.toString());
            return check.passed() ? ExitCode.OK : ExitCode.SOFTWARE;
        }
    }
}
