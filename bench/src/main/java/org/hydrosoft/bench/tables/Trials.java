package org.hydrosoft.bench.tables;

import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.file.Path;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.ToDoubleFunction;
import org.hydrosoft.mpc.Episode;
import org.hydrosoft.mpc.EpisodeRunner;
import org.hydrosoft.mpc.Task;

/** Which episodes a table runs, and how its cells are written. */
record Trials(List<String> tasks, OptionalInt goals, long seed) {
    List<Episode> run(Task task, int defaultGoals, boolean openLoop) {
        // The tables compare laws and planners, whose failures a change of contact or backing off would hide.
        Task local = task.withSettings(task.settings().withFindContact(false).withGentle(false));
        EpisodeRunner.of(local).warmUp();
        return local.trials(goals.orElse(defaultGoals), seed).stream()
                .map(trial -> EpisodeRunner.of(trial).withOpenLoop(openLoop).run())
                .toList();
    }

    /** One of bench/scenes/touch, whose folder the launcher names. */
    static Task scene(String name) {
        return Task.load(Path.of(System.getProperty("hydrosoft.bench", "bench"), "scenes", "touch", name + ".yaml"));
    }

    static <T> double mean(List<T> items, ToDoubleFunction<T> value) {
        return items.stream().mapToDouble(value).average().orElseThrow();
    }

    /** The mean final error and its standard deviation, in mm. */
    static String errors(List<Episode> episodes) {
        double mean = mean(episodes, Episode::errorMm);
        double variance = mean(episodes, episode -> Math.pow(episode.errorMm() - mean, 2));
        return digits(mean, 3) + " ± " + digits(Math.sqrt(variance), 2);
    }

    static String digits(double value, int significant) {
        return BigDecimal.valueOf(value).round(new MathContext(significant)).toPlainString();
    }

    static void header(String... titles) {
        row(titles);
        System.out.println("|---".repeat(titles.length) + "|");
    }

    static void row(String... cells) {
        System.out.println("| " + String.join(" | ", cells) + " |");
    }
}
