package org.hydrosoft.cli;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.hydrosoft.Rollouts;
import org.hydrosoft.Status;

/** Tells which trajectories of a batch were flagged, and why. */
final class FailedTrajectories {
    private static final int MOST_LISTED = 5;

    private FailedTrajectories() {}

    /** Warns of each kind of failure, and adds {@code failed} and {@code substeps_needed} to a report. */
    static void report(Rollouts rollouts, Report report, Console console) {
        Map<Status, List<Integer>> failed = IntStream.range(0, rollouts.size())
                .filter(trajectory -> rollouts.status(trajectory) != Status.OK)
                .boxed()
                .collect(Collectors.groupingBy(
                        rollouts::status, () -> new EnumMap<>(Status.class), Collectors.toList()));
        failed.forEach((status, trajectories) -> console.warn(Console.format(
                "%,d of %,d trajectories (%s) failed with status %d and cost +inf: %s",
                trajectories.size(), rollouts.size(), listed(trajectories), status.code(), cause(status, rollouts))));
        report.put("failed", failed.values().stream().mapToInt(List::size).sum());
        if (failed.containsKey(Status.UNSTABLE)) {
            report.put("substeps_needed", rollouts.substepsNeeded());
        }
    }

    private static String listed(List<Integer> trajectories) {
        String first =
                trajectories.stream().limit(MOST_LISTED).map(String::valueOf).collect(Collectors.joining(", "));
        return "index " + first + (trajectories.size() > MOST_LISTED ? ", ..." : "");
    }

    private static String cause(Status status, Rollouts rollouts) {
        return switch (status) {
            case BAD_ACTION -> "an action is NaN, infinite or absurdly large";
            case UNSTABLE ->
                "the explicit step is unstable. It needs at least " + rollouts.substepsNeeded()
                        + " substeps; or use 'integrator: implicit'";
            default -> "the simulation diverged. Try smaller actions, or more substeps or iterations";
        };
    }
}
