package org.hydrosoft.host.io;

import java.util.List;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.hydrosoft.InvalidInputException;

/** Reads the numbers under a header. Its refusals name the cause; the caller adds the line. */
final class CsvRows {

    private static final Pattern SPREADSHEET_ERROR = Pattern.compile("#[^\\s\\d.+-]\\S*+");
    private static final Pattern GROUPED = Pattern.compile("\\D?[1-9]\\d{0,2}[.,]\\d{3}");

    private static final int LONGEST_GROUPED = 8;

    private final CsvHeader header;
    private final double[] scales;
    private final boolean allowsGaps;
    private final RowSink sink;
    private final double[] row;
    private boolean isEmpty = true;
    private int firstPoint;
    private int firstComma;
    private String grouped = "";

    CsvRows(CsvHeader header, boolean allowsGaps, Function<List<String>, RowSink> sinks) {
        this.allowsGaps = allowsGaps;
        this.header = header;
        this.scales =
                header.columns().stream().mapToDouble(CsvHeader.Column::scale).toArray();
        List<String> names = header.names();
        for (String name : names) {
            if (names.indexOf(name) != names.lastIndexOf(name)) {
                throw new InvalidInputException("the header has column '" + name + "' twice, as "
                        + Names.quote(header.columns().get(names.indexOf(name)).cell()) + " and "
                        + Names.quote(
                                header.columns().get(names.lastIndexOf(name)).cell()));
            }
        }
        row = new double[scales.length];
        sink = sinks.apply(names);
    }

    void add(CsvLines.Line line) {
        List<String> cells = line.cells(header.separator());
        if (cells.isEmpty() || (line.isComment() && !startsWithSpreadsheetError(cells)) || takeUnits(cells)) {
            return;
        }
        if (cells.size() > header.width()) {
            throw new InvalidInputException("the row has " + cells.size() + " cells, but the header has "
                    + header.width()
                    + (header.separator() == ',' ? "; decimal commas need semicolons or tabs between cells" : ""));
        }

        for (int i = 0; i < scales.length; i++) {
            CsvHeader.Column column = header.columns().get(i);
            String cell = column.in(cells);
            row[i] = allowsGaps && cell.isEmpty() ? Double.NaN : scales[i] * number(cell, column.name(), line.number());
        }
        isEmpty = false;
        sink.add(row, line.number());
    }

    boolean isEmpty() {
        return isEmpty;
    }

    /** A row of data that begins with {@code #DIV/0!} or the like must not pass for a comment. */
    private boolean startsWithSpreadsheetError(List<String> cells) {
        return cells.size() == header.width()
                && SPREADSHEET_ERROR.matcher(cells.getFirst()).matches()
                && cells.stream().anyMatch(cell -> !Double.isNaN(Numbers.parse(cell.replace(',', '.'))));
    }

    /** Loggers often put a row of units under the header. */
    private boolean takeUnits(List<String> cells) {
        if (!isEmpty) {
            return false;
        }
        List<String> units =
                header.columns().stream().map(column -> column.in(cells)).toList();
        boolean areUnits = units.stream().anyMatch(unit -> unit.chars().anyMatch(Character::isLetter))
                && units.stream().allMatch(unit -> CsvHeader.scaleOf(unit).isPresent());
        for (int i = 0; areUnits && i < scales.length; i++) {
            if (header.columns().get(i).unit().isEmpty()) {
                scales[i] = CsvHeader.scaleOf(units.get(i)).orElseThrow();
            }
        }
        return areUnits;
    }

    private double number(String cell, String column, int line) {
        double value = Numbers.parse(cell.replace(',', '.'));
        if (!Double.isFinite(value)) {
            throw new InvalidInputException(
                    cell.isEmpty()
                            ? "column '" + column + "' has no value"
                            : "column '" + column + "' must be a finite number, but is " + Names.quote(cell));
        }
        firstPoint = firstPoint == 0 && cell.indexOf('.') >= 0 ? line : firstPoint;
        firstComma = firstComma == 0 && cell.indexOf(',') >= 0 ? line : firstComma;
        if (grouped.isEmpty()
                && cell.length() <= LONGEST_GROUPED
                && GROUPED.matcher(cell).matches()) {
            grouped = Names.quote(cell) + " on line " + line;
        }
        if (firstPoint > 0 && firstComma > 0 && !grouped.isEmpty()) {
            throw new InvalidInputException(grouped + " is ambiguous, since line " + firstPoint
                    + " has a point in a number and line " + firstComma
                    + " a comma. Use one decimal mark, and no thousands separator");
        }
        return value;
    }
}
