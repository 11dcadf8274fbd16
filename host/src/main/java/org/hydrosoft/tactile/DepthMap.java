package org.hydrosoft.tactile;

import org.hydrosoft.InvalidInputException;

/** An image of depths, read between its pixels. */
final class DepthMap {
    private final double[] depths;
    private final int columns;
    private final double pixelSize;

    DepthMap(double[] depths, int columns, double pixelSize) {
        if (columns < 2 || depths.length % columns != 0 || depths.length / columns < 2) {
            throw new InvalidInputException("a depth map must be whole rows, at least 2 × 2, but has " + depths.length
                    + " numbers in rows of " + columns);
        }
        this.depths = depths;
        this.columns = columns;
        this.pixelSize = pixelSize;
    }

    /** At so many metres from the first pixel; NaN off the map. */
    double at(double across, double down) {
        int rows = depths.length / columns;
        double column = across / pixelSize;
        double row = down / pixelSize;
        if (!(column >= -0.5 && column <= columns - 0.5 && row >= -0.5 && row <= rows - 0.5)) {
            return Double.NaN;
        }
        int left = Math.clamp((long) column, 0, columns - 2);
        int top = Math.clamp((long) row, 0, rows - 2);
        int at = top * columns + left;
        return mix(
                mix(depths[at], depths[at + 1], column - left),
                mix(depths[at + columns], depths[at + columns + 1], column - left),
                row - top);
    }

    private static double mix(double from, double to, double share) {
        return from + (to - from) * share;
    }
}
