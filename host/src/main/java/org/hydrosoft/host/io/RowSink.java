package org.hydrosoft.host.io;

/** Takes a table's rows as they are read. A refusal names the cause, and the reader adds the line. */
public interface RowSink {
    /** The numbers are in SI units, in the order of the columns that were found. The array is used again. */
    void add(double[] row, int line);
}
