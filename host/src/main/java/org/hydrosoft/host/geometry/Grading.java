package org.hydrosoft.host.geometry;

import java.util.stream.DoubleStream;

/**
 * How finely to sample. The patch of an edge or a corner is about as wide as it is deep, so the error is the same at
 * every depth if cells grow in proportion to their distance from it. Lengths are in metres.
 *
 * @param finest the width of the rows along an edge
 * @param growth the width of a later row, as a share of its distance from the edge
 * @param spacing the longest that a cell may be
 * @param budget the most points
 */
public record Grading(double finest, double growth, double spacing, int budget) {
    public Grading withSpacing(double value) {
        return new Grading(finest, growth, value, budget);
    }

    public Grading withMore(int points) {
        return new Grading(finest, growth, spacing, budget + points);
    }

    Grading coarser() {
        return new Grading(1.5 * finest, growth, spacing, budget);
    }

    double widthAt(double distance) {
        return Math.max(finest, growth * distance);
    }

    /** How far from an edge each row ends. Rows go on until they are as wide as other cells, or past a reach. */
    double[] rowEnds(double reach) {
        return DoubleStream.iterate(
                        0, start -> start < reach && widthAt(start) < spacing, start -> start + widthAt(start))
                .map(start -> start + widthAt(start))
                .toArray();
    }
}
