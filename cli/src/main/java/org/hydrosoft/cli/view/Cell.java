package org.hydrosoft.cli.view;

import org.hydrosoft.Vector3;

/** A cube of an endless grid. What falls into one cube is merged when there is too much to draw. */
record Cell(long x, long y, long z) {
    static Cell around(Vector3 point, double size) {
        return new Cell(Math.round(point.x() / size), Math.round(point.y() / size), Math.round(point.z() / size));
    }

    /** The default's small multiplier makes many neighbours collide. */
    @Override
    public int hashCode() {
        return Long.hashCode(((x * 1_000_003 + y) * 1_000_003 + z) * 0x9E3779B97F4A7C15L);
    }

    @Override
    public boolean equals(Object other) {
        return other instanceof Cell cell && x == cell.x && y == cell.y && z == cell.z;
    }
}
