package org.hydrosoft.host.io;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.hydrosoft.InvalidInputException;

/** Named columns of finite numbers in SI units, which remember the lines they came from. */
public final class Table {
    static final int MOST_ROWS = 1_000_000;

    private final String name;
    private final List<String> columns;
    private final List<double[]> values;
    private int[] lines = new int[0];
    private int rows;

    Table(String name, List<String> columns) {
        this.name = name;
        this.columns = columns;
        values = new ArrayList<>(Collections.nCopies(columns.size(), new double[0]));
    }

    /** Only while it is read. */
    void add(double[] row, int line) {
        if (rows == MOST_ROWS) {
            throw new InvalidInputException("the table has more than the limit of " + Numbers.grouped(rows) + " rows");
        }
        if (rows == lines.length) {
            int capacity = Math.clamp(2L * rows, 1024, MOST_ROWS);
            InputFiles.requireMemory(2.0 * Double.BYTES * capacity * row.length, "the table");
            lines = Arrays.copyOf(lines, capacity);
            values.replaceAll(column -> Arrays.copyOf(column, capacity));
        }
        for (int i = 0; i < row.length; i++) {
            values.get(i)[rows] = row[i];
        }
        lines[rows++] = line;
    }

    public int rows() {
        return rows;
    }

    /** Whether the file has one of the reader's optional columns. */
    public boolean has(String column) {
        return columns.contains(column);
    }

    public double[] column(String column) {
        return select(List.of(column));
    }

    /** Some columns, row by row. */
    public double[] select(List<String> wanted) {
        double[] selected = new double[rows * wanted.size()];
        for (int i = 0; i < wanted.size(); i++) {
            double[] column = values.get(columns.indexOf(wanted.get(i)));
            for (int row = 0; row < rows; row++) {
                selected[row * wanted.size() + i] = column[row];
            }
        }
        return selected;
    }

    /** A refusal that names the file and the line of a row. */
    public InvalidInputException error(int row, String cause) {
        return new InvalidInputException(name + ":" + lines[row] + ": " + cause);
    }
}
