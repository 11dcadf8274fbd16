package org.hydrosoft.sweep;

import java.io.IOException;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.parquet.example.data.Group;
import org.hydrosoft.InvalidInputException;
import org.hydrosoft.cli.Console;
import org.hydrosoft.cli.Report;
import org.hydrosoft.host.scene.Convergence;

/** The stored rows' errors: in all, by each combination of the listed values, and by each quarter of each drawn range. */
final class Summary {
    private static final int QUARTERS = 4;
    private static final int MOST_LINES = 60;

    private static final class Tally {
        final DoubleSummaryStatistics errors = new DoubleSummaryStatistics();
        long failed;

        Report report() {
            return new Report()
                    .put("episodes", errors.getCount() + failed)
                    .put("failed", failed)
                    .put("error_mm", mean())
                    .put("worst_error_mm", errors.getMax());
        }

        double mean() {
            return errors.getCount() == 0 ? Double.NaN : errors.getAverage();
        }

        String line(String title) {
            String figures = errors.getCount() == 0 ? "" : Console.format("%10.4f %10.4f", mean(), errors.getMax());
            return Console.format("%9d %7d %21s  %s%n", errors.getCount() + failed, failed, figures, title);
        }
    }

    private final Spec spec;
    private final boolean quotesNames;
    private final Tally all = new Tally();
    private final Map<Map<String, String>, Tally> combinations = new LinkedHashMap<>();
    private final SortedMap<Integer, Map.Entry<Map<String, String>, Tally>> quarters = new TreeMap<>();
    private final SortedSet<String> backends = new TreeSet<>();
    private long unconverged;
    private double seconds;
    private String firstFailure = "";

    /** One row at a time, so that its memory does not grow with them. */
    Summary(Spec spec, Store store) throws IOException {
        this.spec = spec;
        quotesNames = store.quotesNames();
        for (int part = 0; part < spec.parts(); part++) {
            try {
                Table.read(store.part(Store.EPISODES, part), store.hadoop, this::add);
            } catch (RuntimeException damaged) {
                throw new InvalidInputException(
                        store.part(Store.EPISODES, part) + " is damaged: delete it, and run the sweep again", damaged);
            }
        }
    }

    List<String> warnings() {
        List<String> warnings = new ArrayList<>();
        if (all.failed > 0) {
            warnings.add(Console.format("%,d episodes failed. The first, %s", all.failed, firstFailure));
        }
        if (unconverged > 0) {
            warnings.add(
                    Console.format("in %,d episodes the plant did not converge: see their 'residual'", unconverged));
        }
        return warnings;
    }

    Report report(long computed) {
        return all.report()
                .put("computed", computed)
                .put("episode_seconds", seconds)
                .put("backends", backends)
                .put(
                        "groups",
                        groups().map(group -> group.getValue().report().put("values", shown(group.getKey())))
                                .toList());
    }

    String text(long computed) {
        String lines = groups().limit(MOST_LINES)
                .map(group ->
                        group.getValue().line(shown(group.getKey()).toString().replaceAll("^.|.$", "")))
                .collect(Collectors.joining());
        return Console.format("%9s %7s %10s %10s%n", "episodes", "failed", "mean (mm)", "worst")
                + lines
                + (groups().count() > MOST_LINES ? Console.format("... and more, which --json gives%n") : "")
                + all.line("in all")
                + Console.format("Computed %,d now. Backend: %s", computed, String.join("; ", backends));
    }

    private Stream<Map.Entry<Map<String, String>, Tally>> groups() {
        return Stream.concat(combinations.entrySet().stream(), quarters.values().stream())
                .filter(group -> !group.getKey().isEmpty());
    }

    /** As the rows have them. */
    private Map<String, String> shown(Map<String, String> values) {
        Map<String, String> shown = new LinkedHashMap<>(values);
        shown.replaceAll((_, value) -> quotesNames ? value : Variation.typed(value));
        return shown;
    }

    private void add(Group row) {
        long episode = row.getLong(Rows.EPISODE, 0);
        Map<String, String> listed = spec.valuesOf(episode);
        List<Tally> tallies = new ArrayList<>(List.of(all));
        for (int i = 0; i < spec.vary().size(); i++) {
            if (spec.vary().get(i) instanceof Variation.Drawn drawn) {
                listed.remove(drawn.key());
                int quarter = (int) (QUARTERS * spec.shareOf(episode, drawn));
                String range = Console.format(
                        "%.3g to %.3g", drawn.at((double) quarter / QUARTERS), drawn.at((quarter + 1.0) / QUARTERS));
                tallies.add(quarters.computeIfAbsent(
                                QUARTERS * i + quarter, _ -> Map.entry(Map.of(drawn.key(), range), new Tally()))
                        .getValue());
            }
        }
        tallies.add(combinations.computeIfAbsent(listed, _ -> new Tally()));
        seconds += row.getDouble("seconds", 0);
        backends.add(row.getString("backend", 0));
        if (row.getString(Rows.STATUS, 0).equals(Rows.OK)) {
            tallies.forEach(tally -> tally.errors.accept(row.getDouble(Rows.ERROR, 0)));
            unconverged += Convergence.isUnconverged((float) row.getDouble("residual", 0)) ? 1 : 0;
        } else {
            firstFailure = all.failed == 0 ? "number " + episode + ": " + row.getString("cause", 0) : firstFailure;
            tallies.forEach(tally -> tally.failed++);
        }
    }
}
