package org.hydrosoft.host.io;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import org.hydrosoft.InvalidInputException;

/** Collects the numbers under a header. Its refusals name the cause; the caller adds the line. */
final class CsvRows {
    static final int MOST_ROWS = 1_000_000;

    private static final Pattern SPREADSHEET_ERROR = Pattern.compile("#[^\\s\\d.+-]\\S*+");
    private static final Pattern GROUPED = Pattern.compile("\\D?[1-9]\\d{0,2}[.,]\\d{3}");

    private final CsvHeader header;
    private final double[] scales;
    private final List<double[]> values = new ArrayList<>();
    private int[] lines = new int[0];
    private int rows;
    private int firstPoint;
    private int firstComma;
    private String grouped = "";

    CsvRows(CsvHeader header) {
        this.header = header;
        this.scales =
                header.columns().stream().mapToDouble(CsvHeader.Column::scale).toArray();
        List<String> names = header.names();
        for (String name : names) {
            if (names.indexOf(name) != names.lastIndexOf(name)) {
                throw new InvalidInputException("the header has column '" + name + "' twice");
            }
            values.add(new double[0]);
        }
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
        makeRoom();
        for (int i = 0; i < scales.length; i++) {
            CsvHeader.Column column = header.columns().get(i);
            values.get(i)[rows] = scales[i] * number(column.in(cells), column.name(), line.number());
        }
        lines[rows++] = line.number();
    }

    Table table(String name) {
        return new Table(name, header.names(), values, lines, rows);
    }

    /** A row of data that begins with {@code #DIV/0!} or the like must not pass for a comment. */
    private boolean startsWithSpreadsheetError(List<String> cells) {
        return cells.size() == header.width()
                && SPREADSHEET_ERROR.matcher(cells.getFirst()).matches()
                && cells.stream().anyMatch(cell -> !Double.isNaN(Numbers.parse(cell.replace(',', '.'))));
    }

    /** Loggers often put a row of units under the header. */
    private boolean takeUnits(List<String> cells) {
        if (rows > 0) {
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
        if (grouped.isEmpty() && GROUPED.matcher(cell).matches()) {
            grouped = Names.quote(cell) + " on line " + line;
        }
        if (firstPoint > 0 && firstComma > 0 && !grouped.isEmpty()) {
            throw new InvalidInputException(grouped + " is ambiguous, since line " + firstPoint
                    + " has a point in a number and line " + firstComma
                    + " a comma. Use one decimal mark, and no thousands separator");
        }
        return value;
    }

    private void makeRoom() {
        if (rows == MOST_ROWS) {
            throw new InvalidInputException("the table has more than the limit of " + Numbers.grouped(rows) + " rows");
        }
        if (rows == lines.length) {
            int capacity = Math.clamp(2L * rows, 1024, MOST_ROWS);
            InputFiles.requireMemory(2.0 * Double.BYTES * capacity * scales.length, "the table");
            lines = Arrays.copyOf(lines, capacity);
            values.replaceAll(column -> Arrays.copyOf(column, capacity));
        }
    }
}
