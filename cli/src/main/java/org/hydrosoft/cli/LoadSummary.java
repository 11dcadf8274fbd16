package org.hydrosoft.cli;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.hydrosoft.host.model.Model;
import org.hydrosoft.host.scene.ContactChecks;
import org.hydrosoft.host.scene.Peaks;
import org.hydrosoft.mpc.Episode;
import org.jspecify.annotations.Nullable;

/** What some episodes did to the robot and the objects. Its warnings are those of the worst of them. */
final class LoadSummary {
    private final Map<String, Double> forces = new LinkedHashMap<>();
    private @Nullable Episode pressesMost;
    private @Nullable Episode worksMost;

    void add(Episode episode) {
        episode.peakForces().forEach((body, force) -> forces.merge(body, force, Math::max));
        if (pressesMost == null || largestForce(episode) > largestForce(pressesMost)) {
            pressesMost = episode;
        }
        if (worksMost == null || episode.peakEffort() > worksMost.peakEffort()) {
            worksMost = episode;
        }
    }

    /** Gives the warnings, and adds {@code peak_forces} and {@code peak_effort} to a report. */
    void report(Report report, Console console) {
        if (pressesMost != null && worksMost != null) {
            ContactChecks.along(
                            Model.of(pressesMost.task().plant()),
                            pressesMost.allObjectPoses(),
                            pressesMost.bodyPoses(),
                            pressesMost.objectWrenches())
                    .forEach(console::warn);
            peaksOf(worksMost).warnings().forEach(console::warn);
            report.put("peak_forces", forces).put("peak_effort", worksMost.peakEffort());
        }
    }

    String text() {
        return forces.entrySet().stream()
                        .map(force -> force.getKey() + " " + Peaks.text(force.getValue()) + " N")
                        .collect(Collectors.joining(", ", "Forces:    ", Console.format(" at the peak%n")))
                + Optional.ofNullable(worksMost)
                        .flatMap(episode -> peaksOf(episode).describeEffort())
                        .map(effort -> Console.format("Effort:    %s%n", effort))
                        .orElse("");
    }

    private static Peaks peaksOf(Episode episode) {
        return new Peaks(Model.of(episode.task().plant()), episode.objectWrenches(), episode.jointEfforts());
    }

    private static double largestForce(Episode episode) {
        return Collections.max(episode.peakForces().values());
    }
}
