package org.hydrosoft.host.io;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.regex.Pattern;
import org.hydrosoft.InvalidInputException;

/**
 * One reading of a line as a table's header.
 *
 * @param width the number of cells in it
 * @param columns those of its cells that name a wanted column
 */
record CsvHeader(CsvLines.Line line, char separator, int width, List<Column> columns) {
    private static final Pattern IGNORED_IN_UNITS = Pattern.compile("[\\s*.^()\\[\\]\u00B7-]");
    private static final Map<Double, List<String>> UNITS = Map.of(
            1.0,
            List.of("", "1", "m", "m2", "n", "nm", "s", "rad"),
            1e3,
            List.of("kn"),
            1e-2,
            List.of("cm", "ncm"),
            1e-3,
            List.of("mm", "mn", "nmm", "mnm", "ms"),
            1e-4,
            List.of("cm2"),
            1e-6,
            List.of("mm2", "us", "\u00B5s"),
            1e-9,
            List.of("ns"),
            0.0254,
            List.of("in"));

    record Column(String name, int index, String unit, String cell) {
        double scale() {
            return scaleOf(unit)
                    .orElseThrow(() -> new InvalidInputException("column '" + name + "' has the unknown unit "
                            + Names.quote(unit) + "; convert it to SI units"));
        }

        String in(List<String> cells) {
            return index < cells.size() ? cells.get(index) : "";
        }
    }

    /** What turns numbers in a unit into SI. */
    static OptionalDouble scaleOf(String unit) {
        String folded = IGNORED_IN_UNITS
                .matcher(unit.toLowerCase(Locale.ROOT).replace('\u00B2', '2'))
                .replaceAll("");
        return UNITS.entrySet().stream()
                .filter(entry -> entry.getValue().contains(folded))
                .mapToDouble(Map.Entry::getKey)
                .findFirst();
    }

    /** Reads a line as a header. */
    static CsvHeader of(CsvLines.Line line, char separator, ColumnNames names) {
        List<String> cells = line.cells(separator);
        if (separator == ' ' && !cells.isEmpty() && cells.getFirst().equals("#")) {
            cells.removeFirst();
        }
        return new CsvHeader(line, separator, cells.size(), names.among(cells));
    }

    /** The header that a file of bare numbers would have had. */
    static CsvHeader implied(CsvLines.Line firstRow, char separator, List<String> names) {
        List<Column> columns = new ArrayList<>();
        names.forEach(name -> columns.add(new Column(name, columns.size(), "", name)));
        return new CsvHeader(new CsvLines.Line(firstRow.number() - 1, ""), separator, names.size(), columns);
    }

    List<String> names() {
        return columns.stream().map(Column::name).toList();
    }
}
