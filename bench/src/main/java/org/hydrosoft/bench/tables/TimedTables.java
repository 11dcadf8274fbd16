package org.hydrosoft.bench.tables;

import static org.hydrosoft.bench.tables.Trials.digits;
import static org.hydrosoft.bench.tables.Trials.errors;
import static org.hydrosoft.bench.tables.Trials.header;
import static org.hydrosoft.bench.tables.Trials.mean;
import static org.hydrosoft.bench.tables.Trials.row;

import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;
import org.hydrosoft.mpc.Episode;
import org.hydrosoft.mpc.Plan;
import org.hydrosoft.mpc.Planner;
import org.hydrosoft.mpc.Task;

/** The tables that need a quiet machine. */
final class TimedTables {
    private static final Duration EQUAL_TIME = Duration.ofMillis(50);
    private static final Duration TEN_HERTZ = Duration.ofMillis(100);
    private static final int UNTIL_TIME_IS_UP = 10_000;

    private TimedTables() {}

    static void planners(Trials trials) {
        header(cells("Task", Planner.names().stream()));
        for (String name : trials.tasks()) {
            row(cells(
                    name,
                    Planner.names().stream()
                            .map(planner -> filling(withPlanner(name, planner), EQUAL_TIME))
                            .map(task -> errors(trials.run(task, 4, false)))));
        }
    }

    /** Every plan runs until the clock stops it, which is the hardest case for the deadline. */
    static void deadline(Trials trials) {
        header("Task", "Plans", "Median, ms", "p99, ms", "Longest, ms", "Overruns", "Error, mm");
        for (String name : trials.tasks()) {
            List<Episode> episodes = trials.run(filling(Task.builtIn(name), TEN_HERTZ), 3, false);
            List<Plan> plans = plansOf(episodes);
            double[] millis = plans.stream()
                    .mapToDouble(plan -> millis(plan.elapsed()))
                    .sorted()
                    .toArray();
            row(
                    name,
                    String.valueOf(plans.size()),
                    digits(millis[millis.length / 2], 3),
                    digits(millis[Math.ceilDiv(99 * millis.length, 100) - 1], 3),
                    digits(millis[millis.length - 1], 3),
                    String.valueOf(plans.stream().filter(Plan::overran).count()),
                    errors(episodes));
        }
    }

    /** The share of a planning step that is spent outside the simulator, and the length of the step. */
    static void overhead(Trials trials) {
        header(cells("Task", Planner.names().stream()));
        for (String name : trials.tasks()) {
            row(cells(name, Planner.names().stream().map(planner -> {
                List<Plan> plans = plansOf(trials.run(withPlanner(name, planner), 1, false));
                double whole = mean(plans, plan -> millis(plan.elapsed()));
                double simulating = mean(plans, plan -> millis(plan.simulationTime()));
                return digits(100 * (1 - simulating / whole), 2) + "% of " + digits(whole, 3) + " ms";
            })));
        }
    }

    private static Task withPlanner(String name, String planner) {
        Task task = Task.builtIn(name);
        return task.withSettings(task.settings().withPlanner(Planner.named(planner)));
    }

    private static Task filling(Task task, Duration budget) {
        return task.withSettings(task.settings().withBudget(budget).withIterations(UNTIL_TIME_IS_UP));
    }

    private static List<Plan> plansOf(List<Episode> episodes) {
        return episodes.stream().flatMap(episode -> episode.plans().stream()).toList();
    }

    private static double millis(Duration duration) {
        return duration.toNanos() / 1e6;
    }

    private static String[] cells(String first, Stream<String> rest) {
        return Stream.concat(Stream.of(first), rest).toArray(String[]::new);
    }
}
