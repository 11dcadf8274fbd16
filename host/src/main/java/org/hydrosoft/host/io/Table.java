package org.hydrosoft.host.io;

import java.util.List;
import org.hydrosoft.InvalidInputException;

/** Named columns of finite numbers in SI units, which remember the lines they came from. */
public final class Table {
    private final String name;
    private final List<String> columns;
    private final List<double[]> values;
    private final int[] lines;
    private final int rows;

    Table(String name, List<String> columns, List<double[]> values, int[] lines, int rows) {
        this.name = name;
        this.columns = columns;
        this.values = values;
        this.lines = lines;
        this.rows = rows;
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
