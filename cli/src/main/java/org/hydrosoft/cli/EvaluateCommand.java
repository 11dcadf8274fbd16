package org.hydrosoft.cli;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.hydrosoft.Pose;
import org.hydrosoft.mpc.Episode;
import org.hydrosoft.mpc.Task;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(name = "evaluate", description = "Run episodes over sampled goals, and report the final errors.")
final class EvaluateCommand implements Runnable {
    @Mixin
    private SceneOptions scene;

    @Option(
            names = "--goals",
            order = 1,
            paramLabel = "N",
            description = "How many goals to draw by the scene's 'goals' section. Without one, they are the scene's "
                    + "goal and others 50 to 100%% of the way to it. Default: 10.")
    private int goals = 10;

    @Mixin
    private PlanningOptions planning;

    @Mixin
    private ComputeOptions compute;

    @Mixin
    private Console console;

    @Override
    public void run() {
        Residuals.silenceLibrary();
        Task task = planning.applyTo(scene.task(console), compute);
        planning.warnOfExactFeedback(task, console);
        List<Task> trials = task.trials(goals, task.settings().seed());
        PlanningSummary summary = PlanningSummary.begin(task, compute.compute(), console, true);
        double[] starts = new double[goals];
        double[] errors = new double[goals];
        double[] steps = new double[goals];
        List<EstimateSummary.Ending> endings = new ArrayList<>();
        List<String> reasons = new ArrayList<>();
        for (int i = 0; i < goals; i++) {
            Episode episode = planning.runner(trials.get(i), compute).run();
            summary.add(episode);
            endings.add(EstimateSummary.Ending.of(episode));
            starts[i] = episode.startErrorMm();
            errors[i] = episode.errorMm();
            steps[i] = episode.steps();
            reasons.add(episode.reason().orElse(""));
            console.progress(Console.format(
                    "goal %2d/%d  error %9.4f mm, from %.1f mm%s",
                    i + 1,
                    goals,
                    errors[i],
                    starts[i],
                    episode.reason().map(reason -> ": " + reason).orElse("")));
        }
        EstimateSummary estimates = new EstimateSummary(task, endings);
        summary.print(
                console,
                estimates
                        .report()
                        .put("start_error_mm", mean(starts))
                        .put("error_mm", mean(errors))
                        .put("error_deviation_mm", deviation(errors))
                        .put("start_errors_mm", starts)
                        .put("errors_mm", errors)
                        .put("steps", steps)
                        .put("reasons", reasons)
                        .put(
                                "start_poses",
                                numbers(
                                        trials,
                                        trial -> trial.scene()
                                                .objects()
                                                .get(trial.scene().goalObject())
                                                .pose()))
                        .put("goals", numbers(trials, Task::goal)),
                Console.format(
                                "Error:     %.4f mm (mean of %d goals; deviation %.4f), from %.1f mm%n",
                                mean(errors), goals, deviation(errors), mean(starts))
                        + estimates.text());
    }

    private static List<double[]> numbers(List<Task> trials, Function<Task, Pose> pose) {
        return trials.stream().map(pose).map(Pose::toArray).toList();
    }

    private static double mean(double[] values) {
        return Arrays.stream(values).average().orElseThrow();
    }

    private static double deviation(double[] values) {
        double mean = mean(values);
        return Math.sqrt(mean(Arrays.stream(values)
                .map(value -> (value - mean) * (value - mean))
                .toArray()));
    }
}
