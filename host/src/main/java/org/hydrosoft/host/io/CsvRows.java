package org.hydrosoft.host.io;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.hydrosoft.InvalidInputException;

/** Collects the numbers under a header. Its refusals name the cause; the caller adds the line. */
final class CsvRows {
    static final int MOST_ROWS = 1_000_000;

    private final CsvHeader header;
    private final double[] scales;
    private final List<double[]> values = new ArrayList<>();
    private int[] lines = new int[0];
    private int rows;
    private int firstPoint;
    private int firstComma;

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
        if (cells.isEmpty() || line.isComment()) {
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
            String cell = column.index() < cells.size() ? cells.get(column.index()) : "";
            values.get(i)[rows] = scales[i] * number(cell, column.name(), line.number());
        }
        lines[rows++] = line.number();
    }

    Table table(String name) {
        return new Table(name, header.names(), values, lines, rows);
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
        if (firstPoint > 0 && firstComma > 0) {
            throw new InvalidInputException(Names.quote(cell) + " is ambiguous: line " + firstPoint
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
