package org.hydrosoft.kernels.schedule;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.stream.IntStream;

/**
 * The surface points, reordered so that neighbours are consecutive, under a tree of bounding balls.
 *
 * <p>Rows are the points, then the balls of each level up to the root. The balls of a level hold {@link #FAN_OUT}
 * consecutive rows of the level below, and the last one holds the rest. Immutable.
 */
public final class PointTree {
    public static final int FAN_OUT = 8;

    // The columns of a row. A ball has only a position and a radius.
    public static final int POSITION = 0;
    public static final int NORMAL = 3;
    public static final int AREA = 6;
    public static final int RADIUS = 7;
    /** From the middle of a cell to that of two of its sides. They are zero for a point and for a ball. */
    public static final int SIDES = 8;

    public static final int COLUMNS = 14;
    /** Those before the radius. */
    public static final int GIVEN_COLUMNS = RADIUS;

    /** Metres that a unit difference in normal counts for, which keeps a box's faces in separate balls. */
    private static final double NORMAL_WEIGHT = 0.02;

    private final int[] order;
    private final int[] levelStarts;
    private final float[] rows;
    private final double[] sides;
    private final double span;

    /** About the heap that a tree of so many points takes. */
    public static long bytesFor(int points) {
        return (long) points * (Integer.BYTES + Float.BYTES * SIDES * FAN_OUT / (FAN_OUT - 1));
    }

    /** From rows of position, outward normal and area. */
    public PointTree(double[] points) {
        this(points, new double[0]);
    }

    /** The same for cells, with their {@link #SIDES}. */
    public PointTree(double[] points, double[] sides) {
        this.sides = sides;
        int count = points.length / RADIUS;
        order = new int[count];
        span = spanOf(points);
        Arrays.setAll(order, i -> i);
        cluster(points);
        int[] starts = {0, count};
        for (int size = count; size > 1; ) {
            size = Math.ceilDiv(size, FAN_OUT);
            starts = Arrays.copyOf(starts, starts.length + 1);
            starts[starts.length - 1] = starts[starts.length - 2] + size;
        }
        levelStarts = starts;
        rows = new float[levelStarts[levels()] * SIDES];
        for (int i = 0; i < count * RADIUS; i++) {
            rows[i / RADIUS * SIDES + i % RADIUS] = (float) points[order[i / RADIUS] * RADIUS + i % RADIUS];
        }
        long held = 1;
        for (int level = 1; level < levels(); level++) {
            held *= FAN_OUT;
            for (int row = levelStarts[level]; row < levelStarts[level + 1]; row++) {
                long first = (row - levelStarts[level]) * held;
                enclose(row, (int) first, (int) Math.min(first + held, count));
            }
        }
    }

    /** The diagonal of a box that holds the points. */
    public double span() {
        return span;
    }

    public int pointCount() {
        return order.length;
    }

    /** Where a point stood in the order given. */
    public int originalIndex(int point) {
        return order[point];
    }

    /** The number of levels. Level 0 is the points. */
    public int levels() {
        return levelStarts.length - 1;
    }

    /** The first row of a level; for {@link #levels()}, the number of rows. */
    public int levelStart(int level) {
        return levelStarts[level];
    }

    public float get(int row, int column) {
        if (column < SIDES) {
            return rows[row * SIDES + column];
        }
        return row < order.length && sides.length > 0
                ? (float) sides[order[row] * (COLUMNS - SIDES) + column - SIDES]
                : 0;
    }

    /** How far a row reaches from its position along an axis. */
    public double reach(int row, int axis) {
        return Math.abs(get(row, SIDES + axis)) + Math.abs(get(row, SIDES + 3 + axis));
    }

    private static double spanOf(double[] points) {
        double squared = 0;
        for (int axis = 0; axis < 3; axis++) {
            DoubleSummaryStatistics along = IntStream.iterate(
                            POSITION + axis, at -> at < points.length, at -> at + RADIUS)
                    .mapToDouble(at -> points[at])
                    .summaryStatistics();
            squared += Math.pow(along.getMax() - along.getMin(), 2);
        }
        return Math.sqrt(squared);
    }

    /** Splits along the widest axis, at a boundary of the largest balls that fit. */
    private void cluster(double[] points) {
        new Halving(order) {
            @Override
            protected int widestAxis(int from, int to) {
                return PointTree.this.widestAxis(points, from, to);
            }

            @Override
            protected float coordinate(int point, int axis) {
                return (float) points[point * GIVEN_COLUMNS + axis];
            }

            @Override
            protected int grain(int items) {
                int span = FAN_OUT;
                while ((long) span * FAN_OUT < items) {
                    span *= FAN_OUT;
                }
                return span;
            }
        }.sort();
    }

    private int widestAxis(double[] points, int from, int to) {
        int widest = 0;
        double greatest = -1;
        for (int axis = 0; axis < AREA; axis++) {
            double low = Double.POSITIVE_INFINITY;
            double high = Double.NEGATIVE_INFINITY;
            for (int i = from; i < to; i++) {
                low = Math.min(low, points[order[i] * RADIUS + axis]);
                high = Math.max(high, points[order[i] * RADIUS + axis]);
            }
            double width = (high - low) * (axis < NORMAL ? 1 : NORMAL_WEIGHT);
            if (width > greatest) {
                greatest = width;
                widest = axis;
            }
        }
        return widest;
    }

    private void enclose(int ball, int from, int to) {
        for (int axis = 0; axis < 3; axis++) {
            double sum = 0;
            for (int i = from; i < to; i++) {
                sum += get(i, axis);
            }
            rows[ball * SIDES + axis] = (float) (sum / (to - from));
        }
        double farthest = 0;
        for (int i = from; i < to; i++) {
            double squared = 0;
            for (int axis = 0; axis < 3; axis++) {
                double offset = Math.abs(get(i, axis) - get(ball, axis)) + reach(i, axis);
                squared += offset * offset;
            }
            farthest = Math.max(farthest, squared);
        }
        rows[ball * SIDES + RADIUS] = (float) (Math.sqrt(farthest) * 1.0001);
    }
}
