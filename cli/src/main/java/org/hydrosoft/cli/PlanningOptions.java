package org.hydrosoft.cli;

import java.time.Duration;
import java.util.function.BiFunction;
import org.hydrosoft.InvalidInputException;
import org.hydrosoft.mpc.EpisodeRunner;
import org.hydrosoft.mpc.Planner;
import org.hydrosoft.mpc.PlannerSettings;
import org.hydrosoft.mpc.Task;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** A mixin for the options that override a scene's {@code planner} section. */
public final class PlanningOptions {
    @Option(
            names = "--planner",
            order = 10,
            paramLabel = "P",
            description = "cem-gradient (the default), cem, mppi or predictive.")
    private @Nullable String planner;

    @Option(
            names = "--steps",
            order = 11,
            paramLabel = "N",
            description =
                    "Control steps in an episode. Default: 40, or more for a far goal, a long path or a change of contact.")
    private @Nullable Integer steps;

    @Option(
            names = "--open-loop",
            order = 12,
            description = "Plan from the model's own predictions, and never look at the plant after the start.")
    private boolean openLoop;

    @Option(
            names = "--samples",
            order = 13,
            paramLabel = "N",
            description = "Trajectories an iteration. Default: 2048.")
    private @Nullable Integer samples;

    @Option(
            names = "--horizon",
            order = 14,
            paramLabel = "K",
            description = "Steps to look ahead. Default: the scene's, or 4.")
    private @Nullable Integer horizon;

    @Option(
            names = "--iterations",
            order = 15,
            paramLabel = "N",
            description = "The most iterations a control step. Default: 1 for cem-gradient, 2 for the others.")
    private @Nullable Integer iterations;

    @Option(
            names = "--budget",
            order = 16,
            paramLabel = "SECONDS",
            description = "Stop each plan after this long, as in 0.1 for 10 Hz. Results then vary with the machine.")
    private @Nullable Double budget;

    @Option(names = "--adapt", order = 17, description = "Estimate each mass, stiffness and friction while acting.")
    private boolean adapt;

    @Mixin
    private FeedbackOptions feedback;

    /** The task, with whatever the options change. */
    public Task applyTo(Task task, ComputeOptions compute) {
        PlannerSettings settings =
                task.settings().withSeed(compute.seedOr(task.settings().seed()));
        settings = changed(settings, "--planner", planner, (old, name) -> old.withPlanner(Planner.named(name)));
        settings = adapt ? settings.withAdapt(true) : settings;
        settings = changed(settings, "--samples", samples, PlannerSettings::withSamples);
        settings = changed(settings, "--horizon", horizon, PlannerSettings::withHorizon);
        settings = changed(settings, "--iterations", iterations, PlannerSettings::withIterations);
        settings = changed(
                settings, "--budget", budget, (old, s) -> old.withBudget(Duration.ofNanos(Math.round(s * 1e9))));
        return changed(task.withSettings(settings), "--steps", steps, Task::withSteps);
    }

    /** Warns of a run that is easier than it looks. */
    void warnOfExactFeedback(Task task, Console console) {
        if (feedback.isExact()
                && task.scene().bodies().stream()
                        .anyMatch(body -> body.uncertainty().isPresent())) {
            console.warn(
                    "with exact feedback the planner is told where the uncertain bodies are. To have it find them, use --feedback touch");
        }
    }

    public EpisodeRunner runner(Task task, ComputeOptions compute) {
        return feedback.feedback().runner(task).withCompute(compute.compute()).withOpenLoop(openLoop);
    }

    static <T, V> T changed(T target, String option, @Nullable V value, BiFunction<T, V, T> wither) {
        try {
            return value == null ? target : wither.apply(target, value);
        } catch (InvalidInputException refusal) {
            throw new InvalidInputException(option + ": " + refusal.getMessage(), refusal);
        }
    }
}
