package org.hydrosoft.host.io;

import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * Which of a header's cells is which column. A name that was chosen by hand comes first, then a known spelling, and then
 * a path such as {@code /arm/pose/position/x}, by how it ends.
 *
 * @param spellings from each folded name to its column
 * @param endings from the last words of a path, joined by slashes, to its column
 * @param chosen from a column to its cell, or to the start of its path
 */
record ColumnNames(Map<String, String> spellings, Map<String, String> endings, Map<String, String> chosen) {
    static final ColumnNames NONE = new ColumnNames(Map.of(), Map.of(), Map.of());

    private static final Pattern WITH_UNIT = Pattern.compile("([^(\\[]++)[(\\[]([^)\\]]*+)[)\\]]");
    private static final Pattern IGNORED_IN_NAMES = Pattern.compile("[\\s_.#%-]");
    private static final Pattern BETWEEN_WORDS = Pattern.compile("[\\s_./:]+");

    private record Match(int rank, CsvHeader.Column column) {}

    static String fold(String name) {
        return IGNORED_IN_NAMES.matcher(name.toLowerCase(Locale.ROOT)).replaceAll("");
    }

    /** A column that two cells name equally well is there twice. */
    List<CsvHeader.Column> among(List<String> cells) {
        List<Match> matches = IntStream.range(0, cells.size())
                .mapToObj(i -> match(cells.get(i), i))
                .flatMap(Optional::stream)
                .toList();
        Map<String, Integer> best = new HashMap<>();
        matches.forEach(match -> best.merge(match.column().name(), match.rank(), Math::min));
        return matches.stream()
                .filter(match -> best.getOrDefault(match.column().name(), 0) == match.rank())
                .map(Match::column)
                .toList();
    }

    private Optional<Match> match(String cell, int index) {
        Matcher withUnit = WITH_UNIT.matcher(cell);
        String name = withUnit.matches() ? withUnit.group(1).strip() : cell;
        String unit = withUnit.matches() ? withUnit.group(2) : cell.equalsIgnoreCase("%time") ? "ns" : "";
        for (Map.Entry<String, String> choice : chosen.entrySet()) {
            if (choice.getValue().equalsIgnoreCase(cell) || choice.getValue().equalsIgnoreCase(name)) {
                // In "data[3]" the brackets hold no unit.
                boolean hasUnit = !choice.getValue().equalsIgnoreCase(cell)
                        || CsvHeader.scaleOf(unit).stream().anyMatch(scale -> scale != 1);
                return Optional.of(
                        new Match(0, new CsvHeader.Column(choice.getKey(), index, hasUnit ? unit : "", cell)));
            }
        }
        String path = pathOf(name);
        return Optional.ofNullable(spellings.get(fold(name)))
                .map(column -> new Match(1, new CsvHeader.Column(column, index, unit, cell)))
                .or(() -> endings.entrySet().stream()
                        .filter(ending -> path.endsWith("/" + ending.getKey() + "/"))
                        .findAny()
                        .map(ending -> new Match(2, new CsvHeader.Column(ending.getValue(), index, unit, cell))))
                .filter(match -> path.startsWith(
                        pathOf(chosen.getOrDefault(match.column().name(), ""))));
    }

    private static String pathOf(String name) {
        return BETWEEN_WORDS.matcher("/" + name.toLowerCase(Locale.ROOT) + "/").replaceAll("/");
    }
}
