package org.hydrosoft.host.geometry;

import java.util.Arrays;
import org.hydrosoft.Vector3;

/** A growing list of surface points, as rows of x, y, z, nx, ny, nz, area. */
final class Samples {
    private static final int ROW = 7;

    private double[] rows = new double[64 * ROW];
    private int size;

    void add(Vector3 position, Vector3 normal, double area) {
        if (size == rows.length) {
            rows = Arrays.copyOf(rows, 2 * size);
        }
        double[] row = {position.x(), position.y(), position.z(), normal.x(), normal.y(), normal.z(), area};
        System.arraycopy(row, 0, rows, size, ROW);
        size += ROW;
    }

    double[] toRows() {
        return Arrays.copyOf(rows, size);
    }
}
