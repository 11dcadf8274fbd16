package org.hydrosoft.kernels.device;

import org.hydrosoft.kernels.schedule.Geometry;
import org.hydrosoft.kernels.schedule.PointTree;

/** The start of a kernel's memory, which is uploaded once for a geometry. */
record Constants(Geometry geometry) {
    static final int ZERO = 0;
    /** Takes what is written to a port that nobody reads. */
    static final int DISCARD = 1;
    /** A table, since a driver's {@code pow} need not be exact and TornadoVM cannot make a float from bits. */
    static final int POWERS_OF_TWO = 2;

    /** The rows, column by column. The distance grids follow. */
    static final int COLUMNS = 256;

    int points() {
        return geometry.points().pointCount();
    }

    /** Only the lowest balls are tested. A lone point has none, and stands for its own. */
    int rows() {
        return geometry.points().levelStart(Math.min(2, geometry.points().levels()));
    }

    int firstBall() {
        return rows() > points() ? points() : 0;
    }

    int gridsAt() {
        return COLUMNS + rows() * PointTree.COLUMNS;
    }

    int size() {
        return gridsAt() + geometry.grids().length;
    }

    void upload(DeviceKernel kernel) {
        float[] table = new float[gridsAt()];
        for (int power = Float.MIN_EXPONENT; power <= Float.MAX_EXPONENT; power++) {
            table[POWERS_OF_TWO + power - Float.MIN_EXPONENT] = Math.scalb(1f, power);
        }
        int rows = rows();
        for (int i = 0; i < rows * PointTree.COLUMNS; i++) {
            table[COLUMNS + i] = geometry.points().get(i % rows, i / rows);
        }
        kernel.write(0, table, table.length);
        kernel.write(gridsAt(), geometry.grids(), geometry.grids().length);
    }
}
