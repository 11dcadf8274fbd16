package org.hydrosoft.bench.tables;

import static org.hydrosoft.bench.tables.Trials.digits;
import static org.hydrosoft.bench.tables.Trials.errors;
import static org.hydrosoft.bench.tables.Trials.header;
import static org.hydrosoft.bench.tables.Trials.mean;
import static org.hydrosoft.bench.tables.Trials.row;

import java.util.List;
import org.hydrosoft.Body;
import org.hydrosoft.Cost;
import org.hydrosoft.Range;
import org.hydrosoft.Scene;
import org.hydrosoft.mpc.Episode;
import org.hydrosoft.mpc.EpisodeRunner;
import org.hydrosoft.mpc.Feedback;
import org.hydrosoft.mpc.Task;

/** The table of docs/tactile.md: each kind of feedback, on a plant whose materials are not the planner's. */
final class FeedbackTable {
    private static final int GOALS = 8;
    private static final int STEPS = 40;
    private static final int SAMPLES = 64;
    private static final int REFINED = 16;
    private static final int GRADIENT_STEPS = 4;
    private static final double MISMATCH = 0.3;

    private FeedbackTable() {}

    static void print(Trials trials) {
        header("Task", "Start", "Open loop", "Poses", "Poses and markers", "True state");
        for (String name : trials.tasks()) {
            Task task = small(Task.builtIn(name));
            print(name, task, trials);
            if (name.equals("planar-push")) {
                Body pressing = task.scene().bodies().getFirst().withNormalForce(new Range(6, 11));
                Scene banded = task.scene().withBody(0, pressing);
                print(
                        name + ", 6 to 11 N",
                        task.withScene(banded.withCost(banded.cost().withNormalForce(Cost.DEFAULT.normalForce()))),
                        trials);
            }
        }
    }

    private static void print(String title, Task task, Trials trials) {
        EpisodeRunner.of(task).warmUp();
        List<Task> goals = task.trials(trials.goals().orElse(GOALS), trials.seed());
        List<Episode> open = run(goals, Feedback.POSE, true);
        row(
                title,
                digits(mean(open, Episode::startErrorMm), 3),
                cell(open),
                cell(run(goals, Feedback.POSE, false)),
                cell(run(goals, Feedback.TACTILE, false)),
                cell(run(goals, Feedback.EXACT, false)));
    }

    /** One lost grip outweighs every other episode, so the median stands beside the mean. */
    private static String cell(List<Episode> episodes) {
        double[] sorted =
                episodes.stream().mapToDouble(Episode::errorMm).sorted().toArray();
        double median = (sorted[(sorted.length - 1) / 2] + sorted[sorted.length / 2]) / 2;
        return errors(episodes) + " (" + digits(median, 2) + ")";
    }

    private static Task small(Task task) {
        return task.withSteps(STEPS)
                .withSettings(task.settings()
                        .withSamples(SAMPLES)
                        .withRefined(REFINED)
                        .withGradientSteps(GRADIENT_STEPS));
    }

    private static List<Episode> run(List<Task> goals, Feedback feedback, boolean openLoop) {
        return goals.stream()
                .map(goal -> feedback.withMismatch(MISMATCH)
                        .runner(goal)
                        .withOpenLoop(openLoop)
                        .run())
                .toList();
    }
}
