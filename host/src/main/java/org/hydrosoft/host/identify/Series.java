package org.hydrosoft.host.identify;

import java.util.Arrays;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/** Rows of numbers at times that never go back. Immutable. */
final class Series {
    /** A longer series is averaged over blocks of time as it is read, which bounds its memory. */
    private static final int MOST_ROWS = 1 << 19;

    /** In typical intervals: nothing is known of the middle of a longer gap. */
    private static final double LONGEST_GAP = 4;

    private final double[] times;
    private final double[] values;
    private final int width;
    private final double interval;

    Series(double[] times, double[] values) {
        this.times = times;
        this.values = values;
        width = values.length / times.length;
        double[] gaps = IntStream.range(1, times.length)
                .mapToDouble(row -> times[row] - times[row - 1])
                .filter(gap -> gap > 0)
                .sorted()
                .toArray();
        interval = gaps.length == 0 ? 1 : gaps[gaps.length / 2];
    }

    int rows() {
        return times.length;
    }

    double time(int row) {
        return times[row];
    }

    double first() {
        return times[0];
    }

    double last() {
        return times[times.length - 1];
    }

    /** The median time from row to row. */
    double interval() {
        return interval;
    }

    double[] row(int row) {
        return Arrays.copyOfRange(values, row * width, (row + 1) * width);
    }

    boolean hasTimesOf(Series other) {
        return Arrays.equals(times, other.times);
    }

    Series mapped(UnaryOperator<double[]> change) {
        return new Series(
                times,
                IntStream.range(0, rows())
                        .mapToObj(row -> change.apply(row(row)))
                        .flatMapToDouble(Arrays::stream)
                        .toArray());
    }

    /** The row, with a fraction, that a time falls on. The ends are held. */
    double placeOf(double time) {
        int found = Arrays.binarySearch(times, time);
        int next = -found - 1;
        if (found >= 0 || next == 0 || next == rows()) {
            return found >= 0 ? found : Math.max(0, next - 1);
        }
        return next - (times[next] - time) / (times[next] - times[next - 1]);
    }

    double[] at(double place) {
        double[] mixed = row((int) place);
        double share = place - (int) place;
        for (int i = 0; share > 0 && i < width; i++) {
            mixed[i] += share * (values[((int) place + 1) * width + i] - mixed[i]);
        }
        return mixed;
    }

    /** Whether there are rows near enough to tell what held at a time. */
    boolean knows(double time) {
        double place = placeOf(time);
        return Math.abs(time - times[(int) Math.round(place)]) <= interval / 2
                || (place % 1 > 0 && times[(int) place + 1] - times[(int) place] <= LONGEST_GAP * interval);
    }

    /** Collects rows one by one. */
    static final class Builder {
        private final int width;
        private double[] times = new double[64];
        private double[] values;
        private int[] counts = new int[64];
        private int rows;
        private double blockLength;
        private long block;

        Builder(int width) {
            this.width = width;
            values = new double[times.length * width];
        }

        boolean isEmpty() {
            return rows == 0;
        }

        void add(double time, double[] row) {
            if (rows == MOST_ROWS) {
                coarsen();
            }
            merge(time, row, 0, 1);
        }

        Series build() {
            return new Series(Arrays.copyOf(times, rows), Arrays.copyOf(values, rows * width));
        }

        /** In place, since the rows that are written never pass those that are read. */
        private void coarsen() {
            int count = rows;
            blockLength = Math.max(Double.MIN_NORMAL, 2 * (times[count - 1] - times[0]) / count);
            rows = 0;
            for (int row = 0; row < count; row++) {
                merge(times[row], values, row * width, counts[row]);
            }
        }

        private void merge(double time, double[] from, int at, int count) {
            long own = blockLength == 0 ? block + 1 : (long) (time / blockLength);
            if (rows > 0 && own == block) {
                int last = rows - 1;
                counts[last] += count;
                double share = (double) count / counts[last];
                times[last] += share * (time - times[last]);
                for (int i = 0; i < width; i++) {
                    values[last * width + i] += share * (from[at + i] - values[last * width + i]);
                }
                return;
            }
            if (rows == times.length) {
                times = Arrays.copyOf(times, 2 * rows);
                counts = Arrays.copyOf(counts, 2 * rows);
                values = Arrays.copyOf(values, 2 * rows * width);
            }
            block = own;
            times[rows] = time;
            counts[rows] = count;
            System.arraycopy(from, at, values, rows++ * width, width);
        }
    }
}
