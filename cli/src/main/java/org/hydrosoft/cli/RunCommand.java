package org.hydrosoft.cli;

import java.nio.file.Path;
import java.util.List;
import org.hydrosoft.cli.view.RunOutput;
import org.hydrosoft.host.io.Names;
import org.hydrosoft.mpc.Episode;
import org.hydrosoft.mpc.Plan;
import org.hydrosoft.mpc.Task;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(name = "run", description = "Drive the objects to their goals: one episode of planning against a finer plant.")
final class RunCommand implements Runnable {
    private static final int PROGRESS_LINES = 15;

    /** Warming up takes about as long as so many plans on cold kernels, and longer if they go on beside it. */
    private static final int STEPS_WORTH_WARMING = 8;

    @Mixin
    private SceneOptions scene;

    @Option(
            names = "--out",
            order = 1,
            paramLabel = "DIR",
            description = "Write episode.npz and replay.html into this folder.")
    private @Nullable Path out;

    @Mixin
    private PlanningOptions planning;

    @Mixin
    private ComputeOptions compute;

    @Mixin
    private Console console;

    private Plan.Phase shownPhase = Plan.Phase.LOCAL;

    @Override
    public void run() {
        Residuals.silenceLibrary();
        Task task = planning.applyTo(scene.task(console), compute);
        if (out != null) {
            OutputFolder.requireUsable(out, RunOutput.EPISODE, RunOutput.PAGE);
        }
        planning.warnOfExactFeedback(task, console);
        boolean hasBudget = task.settings().budget().isPresent();
        PlanningSummary summary = PlanningSummary.begin(task, compute.compute(), console, hasBudget);
        boolean warmsUpLater = !hasBudget && summary.isOnVectors() && task.steps() > STEPS_WORTH_WARMING;
        Episode episode = planning.runner(out == null ? task : RunOutput.recorded(task), compute)
                .withListener((step, plan, errorMm) -> {
                    showProgress(step + 1, task.steps(), plan, errorMm);
                    if (step == 0 && warmsUpLater) {
                        console.progress("Warming up");
                        summary.warmUp();
                    }
                })
                .run();
        if (out != null) {
            RunOutput.write(episode, out);
            console.progress("Wrote episode.npz and replay.html into " + out);
        }
        episode.reason().ifPresent(reason -> console.warn("the goal was not reached: " + reason));
        summary.add(episode);
        EstimateSummary estimates = new EstimateSummary(task, List.of(EstimateSummary.Ending.of(episode)));
        summary.print(
                console,
                estimates
                        .report()
                        .put("start_error_mm", episode.startErrorMm())
                        .put("error_mm", episode.errorMm())
                        .put("steps", episode.steps())
                        .put("phase", episode.plans().getLast().phase())
                        .put("reason", episode.reason().orElse("")),
                Console.format(
                                "Error:     %.4f mm after %d steps, from %.1f mm%n",
                                episode.errorMm(), episode.steps(), episode.startErrorMm())
                        + estimates.text());
    }

    private void showProgress(int done, int steps, Plan plan, double errorMm) {
        if (done == 1
                || done == steps
                || (done < steps && done % Math.ceilDiv(steps, PROGRESS_LINES) == 0)
                || plan.phase() != shownPhase) {
            shownPhase = plan.phase();
            console.progress(Console.format(
                            "step %3d/%s  error %9.4f mm  planned in %d ms%s",
                            done,
                            done > steps ? "more" : steps,
                            errorMm,
                            plan.elapsed().toMillis(),
                            plan.phase() == Plan.Phase.LOCAL ? "" : "  " + Names.of(plan.phase()))
                    + (plan.phase() == Plan.Phase.BACKING_OFF
                            ? plan.reason().map(": "::concat).orElse("")
                            : ""));
        }
    }
}
