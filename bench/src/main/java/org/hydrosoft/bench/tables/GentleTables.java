package org.hydrosoft.bench.tables;

import java.util.Collections;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.LongStream;
import org.hydrosoft.Pose;
import org.hydrosoft.mpc.Episode;
import org.hydrosoft.mpc.EpisodeRunner;
import org.hydrosoft.mpc.Feedback;
import org.hydrosoft.mpc.Plan;
import org.hydrosoft.mpc.Task;

/** The forces of plans with default settings, and insertion into a hole whose place is uncertain. */
final class GentleTables {
    private static final int TRIALS = 20;
    private static final int ROD_STEPS = 70;

    /** A peg is in if it ends this near its goal, which is 15 mm deep, with less than this on the block. */
    private static final double INSERTED_MM = 1;

    private static final double MOST_FORCE = 15;

    private GentleTables() {}

    /** Each scene's own goal, under several seeds. */
    static void forces(Trials trials) {
        Trials.header(
                "Scene",
                "Error, mm",
                "Worst",
                "Worst position, mm",
                "Worst angle, degrees",
                "Peak force, N",
                "Peak effort");
        for (String name : List.of("wall-pivot", "../../../examples/tutorial/push", "swinging-rod")) {
            Task given = Trials.scene(name);
            // The rod has come to rest by then, and would be held for 130 steps more.
            Task task = name.equals("swinging-rod") ? given.withSteps(ROD_STEPS) : given;
            EpisodeRunner.of(task).warmUp();
            List<double[]> ends = LongStream.range(0, trials.goals().orElse(TRIALS))
                    .mapToObj(i -> EpisodeRunner.of(
                                    task.withSettings(task.settings().withSeed(trials.seed() + i)))
                            .run())
                    .map(episode -> new double[] {
                        episode.errorMm(),
                        1000 * miss(episode).position().length(),
                        Math.toDegrees(
                                miss(episode).orientation().rotationVector().length()),
                        Collections.max(episode.peakForces().values()),
                        episode.peakEffort()
                    })
                    .toList();
            Trials.row(
                    name.replace("../", ""),
                    Trials.digits(Trials.mean(ends, end -> end[0]), 3),
                    most(ends, end -> end[0]),
                    most(ends, end -> end[1]),
                    most(ends, end -> end[2]),
                    most(ends, end -> end[3]),
                    most(ends, end -> end[4]));
        }
    }

    static void insertion(Trials trials, String name) {
        Trials.header(
                "Peg",
                "Feedback",
                "Inserted",
                "Their mean error, mm",
                "Their mean steps",
                "Peak force on the block, N");

        Task task = Trials.scene(name);
        EpisodeRunner.of(task).warmUp();
        List<Task> drawn = task.trials(trials.goals().orElse(TRIALS), trials.seed());
        insert(name, "Touch", Feedback.TOUCH, drawn);
        insert(name, "Touch, with a mismatch of 0.3", Feedback.TOUCH.withMismatch(0.3), drawn);
        insert(name, "A camera on the peg, and no touch", Feedback.POSE, drawn);
    }

    private record Insertion(double errorMm, double steps, double force) {}

    private static void insert(String name, String label, Feedback feedback, List<Task> drawn) {
        List<Insertion> all = drawn.stream()
                .map(trial -> feedback.runner(trial).run())
                .map(episode -> new Insertion(
                        episode.errorMm(),
                        episode.plans().stream()
                                .filter(plan -> plan.phase() != Plan.Phase.HOLDING)
                                .count(),
                        episode.peakForces().getOrDefault("block", Double.NaN)))
                .toList();
        List<Insertion> inserted = all.stream()
                .filter(each -> each.errorMm < INSERTED_MM && each.force < MOST_FORCE)
                .toList();
        Trials.row(
                name,
                label,
                inserted.size() + " of " + all.size(),
                inserted.isEmpty() ? "" : Trials.digits(Trials.mean(inserted, Insertion::errorMm), 2),
                inserted.isEmpty() ? "" : Trials.digits(Trials.mean(inserted, Insertion::steps), 2),
                most(all, Insertion::force));
    }

    private static Pose miss(Episode episode) {
        return episode.goal().inverse().times(episode.states().getLast().objectPose());
    }

    private static <T> String most(List<T> items, ToDoubleFunction<T> value) {
        return Trials.digits(items.stream().mapToDouble(value).max().orElseThrow(), 3);
    }
}
