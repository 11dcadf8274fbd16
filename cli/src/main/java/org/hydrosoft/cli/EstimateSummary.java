package org.hydrosoft.cli;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.hydrosoft.Scene;
import org.hydrosoft.host.model.Model;
import org.hydrosoft.mpc.Episode;
import org.hydrosoft.mpc.Task;
import org.hydrosoft.tactile.Estimate;

/** What {@code run} and {@code evaluate} report of the estimator. Numbers are means over the episodes. */
record EstimateSummary(Task task, List<Ending> endings) {
    /**
     * What one episode's estimator ended with. The maps are empty where there was nothing to estimate.
     *
     * @param slips the most of any step, for each body with a sensor
     */
    record Ending(
            Map<String, Double> parameters,
            Map<String, Double> deviations,
            Map<String, Double> slips,
            List<String> unobserved) {
        static Ending of(Episode episode) {
            Scene scene = episode.task().scene();
            Ending ending =
                    new Ending(new LinkedHashMap<>(), new LinkedHashMap<>(), new LinkedHashMap<>(), new ArrayList<>());
            List<Estimate> estimates = episode.plans().stream()
                    .flatMap(plan -> plan.estimate().stream())
                    .toList();
            for (int body = 0; body < scene.bodies().size(); body++) {
                for (Estimate estimate : estimates) {
                    if (!Double.isNaN(estimate.slip(body))) {
                        ending.slips.merge(scene.bodies().get(body).name(), estimate.slip(body), Math::max);
                    }
                }
            }
            episode.plans().getLast().estimate().ifPresent(last -> {
                List<String> names = Model.of(scene).parameterNames();
                for (int i = 0; episode.task().settings().adapts() && i < names.size(); i++) {
                    ending.parameters.put(names.get(i), (double) last.parameters()[i]);
                    ending.deviations.put(names.get(i), last.deviations()[i]);
                }
                last.unobserved()
                        .forEach(motion -> ending.unobserved.add((scene.objects()
                                                        .size()
                                                > 1
                                        ? scene.objects().get(motion.object()).name() + " "
                                        : "")
                                + motion.describe()));
            });
            return ending;
        }
    }

    Report report() {
        Report report = new Report().put("slip", mean(Ending::slips)).put("unobserved", unobserved());
        return task.settings().adapts()
                ? report.put("parameters", mean(Ending::parameters))
                        .put("parameter_deviations", mean(Ending::deviations))
                        .put(
                                "episode_parameters",
                                endings.stream().map(Ending::parameters).toList())
                : report;
    }

    String text() {
        Map<String, Double> deviations = mean(Ending::deviations);
        return lines(
                        "Estimated:",
                        mean(Ending::parameters).entrySet().stream()
                                .map(each -> Console.format(
                                        "%-28s%.3g ± %.0f%%",
                                        each.getKey(),
                                        each.getValue(),
                                        100 * deviations.getOrDefault(each.getKey(), 0.0)))
                                .toList())
                + lines(
                        "Slip:",
                        mean(Ending::slips).entrySet().stream()
                                .map(each -> Console.format(
                                        "at most %.0f%% of the contact of %s", 100 * each.getValue(), each.getKey()))
                                .toList())
                + lines(
                        "Unseen:",
                        unobserved().isEmpty()
                                ? List.of()
                                : List.of("touch cannot observe " + String.join(", ", unobserved())));
    }

    private List<String> unobserved() {
        return endings.getFirst().unobserved();
    }

    private Map<String, Double> mean(Function<Ending, Map<String, Double>> values) {
        Map<String, Double> means = new LinkedHashMap<>();
        endings.forEach(ending ->
                values.apply(ending).forEach((name, value) -> means.merge(name, value / endings.size(), Double::sum)));
        return means;
    }

    private static String lines(String title, List<String> lines) {
        return IntStream.range(0, lines.size())
                .mapToObj(i -> Console.format("%-11s%s%n", i == 0 ? title : "", lines.get(i)))
                .collect(Collectors.joining());
    }
}
