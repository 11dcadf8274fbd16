package org.hydrosoft.bench.tables;

import static org.hydrosoft.bench.tables.Trials.digits;
import static org.hydrosoft.bench.tables.Trials.header;
import static org.hydrosoft.bench.tables.Trials.mean;
import static org.hydrosoft.bench.tables.Trials.row;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.hydrosoft.Scene;
import org.hydrosoft.mpc.Episode;
import org.hydrosoft.mpc.EpisodeRunner;
import org.hydrosoft.mpc.Feedback;
import org.hydrosoft.mpc.Task;

/** The tables of docs/tactile.md: each kind of feedback, on a plant that is not the planner's model. */
final class FeedbackTable {
    private static final int GOALS = 10;
    private static final double MISMATCH = 0.3;
    private static final int EVENT_STEP = 10;

    /** Millimetres from its goal at which an object counts as dropped. */
    private static final double DROPPED = 10;

    private record Loop(String name, Feedback feedback, boolean adapts, boolean isOpen) {
        EpisodeRunner runner(Task trial, double mismatch) {
            return feedback.withMismatch(mismatch)
                    .runner(trial.withSettings(trial.settings().withAdapt(adapts)))
                    .withOpenLoop(isOpen);
        }
    }

    private static final Loop OPEN = new Loop("Open loop", Feedback.POSE, false, true);
    private static final Loop POSES = new Loop("Poses", Feedback.POSE, false, false);
    private static final Loop MARKERS = new Loop("Poses and markers", Feedback.TACTILE, false, false);
    private static final Loop POSES_ADAPTING = new Loop("Poses, adapting", Feedback.POSE, true, false);
    private static final Loop MARKERS_ADAPTING = new Loop("Poses and markers, adapting", Feedback.TACTILE, true, false);
    private static final Loop TOUCH = new Loop("Touch", Feedback.TOUCH, false, false);
    private static final Loop TOUCH_ADAPTING = new Loop("Touch, adapting", Feedback.TOUCH, true, false);

    private FeedbackTable() {}

    static void mismatched(Trials trials) {
        print(trials, MISMATCH, List.of(OPEN, POSES, MARKERS, POSES_ADAPTING, MARKERS_ADAPTING, TOUCH_ADAPTING));
    }

    /** What adapting costs where there is nothing to learn. The times include the estimator's. */
    static void matched(Trials trials) {
        header("Task", MARKERS.name(), "Adapting", "Time of a plan, adapting / not");
        for (String name : trials.tasks()) {
            List<Episode> plain = new ArrayList<>();
            List<Episode> adapting = new ArrayList<>();
            for (Task trial : goals(Task.builtIn(name), trials)) {
                plain.add(MARKERS.runner(trial, 0).run());
                adapting.add(MARKERS_ADAPTING.runner(trial, 0).run());
            }
            row(name, cell(plain), cell(adapting), digits(millis(adapting) / millis(plain), 3));
        }
    }

    static void events(Trials trials) {
        List<Loop> loops = List.of(OPEN, POSES, MARKERS, POSES_ADAPTING, MARKERS_ADAPTING, TOUCH, TOUCH_ADAPTING);
        Map<String, UnaryOperator<Scene>> events = new LinkedHashMap<>();
        events.put("Nothing", plant -> plant);
        events.put(
                "Friction halves",
                plant -> plant.withBodies(plant.bodies().stream()
                        .map(body -> body.withFriction(body.friction() / 2))
                        .toList()));
        events.put(
                "The mass triples",
                plant -> plant.withObject(
                        plant.object().withMass(3 * plant.object().mass())));
        header(titles("In-hand, at step " + EVENT_STEP, loops));
        List<Task> goals = goals(Task.builtIn("in-hand"), trials);
        events.forEach((title, event) -> row(cells(title, loops, loop -> {
            List<Episode> kept = goals.stream()
                    .map(trial -> loop.runner(trial.withSteps(trial.steps()), 0)
                            .withPlantFrom(EVENT_STEP, event.apply(trial.plant()))
                            .run())
                    .filter(episode -> episode.errorMm() < DROPPED)
                    .toList();
            return kept.size() + " of " + goals.size()
                    + (kept.isEmpty() ? "" : ", " + digits(mean(kept, Episode::errorMm), 2));
        })));
    }

    private static void print(Trials trials, double mismatch, List<Loop> loops) {
        header(titles("Task", loops));
        for (String name : trials.tasks()) {
            List<Task> goals = goals(Task.builtIn(name), trials);
            row(cells(
                    name,
                    loops,
                    loop -> cell(goals.stream()
                            .map(trial -> loop.runner(trial, mismatch).run())
                            .toList())));
        }
    }

    private static List<Task> goals(Task task, Trials trials) {
        EpisodeRunner.of(task.withSettings(task.settings().withAdapt(true))).warmUp();
        return task.trials(trials.goals().orElse(GOALS), trials.seed());
    }

    private static String[] titles(String first, List<Loop> loops) {
        return cells(first, loops, Loop::name);
    }

    private static String[] cells(String first, List<Loop> loops, Function<Loop, String> cell) {
        return Stream.concat(Stream.of(first), loops.stream().map(cell)).toArray(String[]::new);
    }

    /** One lost grip outweighs every other episode, so the median stands beside the mean. */
    private static String cell(List<Episode> episodes) {
        return digits(mean(episodes, Episode::errorMm), 2) + " ("
                + digits(median(episodes.stream().mapToDouble(Episode::errorMm)), 2) + ")";
    }

    private static double millis(List<Episode> episodes) {
        return mean(
                episodes,
                episode -> Arrays.stream(episode.planMillis()).average().orElseThrow());
    }

    private static double median(DoubleStream values) {
        double[] sorted = values.sorted().toArray();
        return (sorted[(sorted.length - 1) / 2] + sorted[sorted.length / 2]) / 2;
    }
}
