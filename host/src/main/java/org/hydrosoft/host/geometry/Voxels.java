package org.hydrosoft.host.geometry;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hydrosoft.Vector3;

/** A solid whose faces are all at right angles, cut by the plane of every face into boxes that are wholly in it or out of it. */
final class Voxels {
    private static final int MOST = 200_000;
    private static final int[][] ORDERS = {{0, 1, 2}, {0, 2, 1}, {1, 0, 2}, {1, 2, 0}, {2, 0, 1}, {2, 1, 0}};

    private final List<Vector3> axes;
    private final double[][] planes;
    private final BitSet filled = new BitSet();

    /** The voxels from one up to another, along each axis. */
    @SuppressWarnings("ArrayRecordComponent") // It is never compared.
    private record Range(int[] from, int[] to) {
        /** The layer that is next to it, before or after. */
        Range beside(int axis, int side) {
            Range layer = new Range(from.clone(), to.clone());
            layer.from[axis] = side < 0 ? from[axis] - 1 : to[axis];
            layer.to[axis] = layer.from[axis] + 1;
            return layer;
        }
    }

    private Voxels(List<Vector3> axes, double[][] planes) {
        this.axes = axes;
        this.planes = planes;
    }

    /**
     * Bricks that together are the solid, or nothing if it has too many planes. Each is as large as it can be, so they may
     * overlap, and a seam lies within one of them wherever it can.
     *
     * @param planes for each axis, where faces cross it. Those within the slack of each other are one.
     */
    static Optional<List<Brick>> bricks(
            List<Vector3> axes, List<DoubleStream> planes, double slack, Predicate<Vector3> holds) {
        Voxels voxels = new Voxels(
                axes, planes.stream().map(along -> distinct(along, slack)).toArray(double[][]::new));
        double count = (double) voxels.count(0) * voxels.count(1) * voxels.count(2);
        if (count > MOST) {
            return Optional.empty();
        }
        for (int voxel = 0; voxel < count; voxel++) {
            voxels.filled.set(
                    voxel, holds.test(voxels.brickOf(voxels.rangeOf(voxel)).centre()));
        }
        return Optional.of(voxels.cover());
    }

    static double[] distinct(DoubleStream values, double slack) {
        double[] sorted = values.sorted().toArray();
        return IntStream.range(0, sorted.length)
                .filter(i -> i == 0 || sorted[i] - sorted[i - 1] > slack)
                .mapToDouble(i -> sorted[i])
                .toArray();
    }

    private List<Brick> cover() {
        List<Brick> bricks = new ArrayList<>();
        BitSet left = (BitSet) filled.clone();
        while (!left.isEmpty()) {
            int seed = left.nextSetBit(0);
            Range largest = Stream.of(ORDERS)
                    .map(order -> grown(rangeOf(seed), order))
                    .max(Comparator.comparingDouble(range -> volumeOf(brickOf(range))))
                    .orElseThrow();
            within(largest).forEach(left::clear);
            bricks.add(brickOf(largest));
        }
        bricks.sort(Comparator.comparingDouble(brick -> -volumeOf(brick)));
        return bricks;
    }

    private Range grown(Range range, int[] order) {
        for (int axis : order) {
            while (range.from[axis] > 0 && within(range.beside(axis, -1)).allMatch(filled::get)) {
                range.from[axis]--;
            }
            while (range.to[axis] < count(axis) && within(range.beside(axis, 1)).allMatch(filled::get)) {
                range.to[axis]++;
            }
        }
        return range;
    }

    private IntStream within(Range range) {
        return IntStream.range(range.from[2], range.to[2])
                .flatMap(z -> IntStream.range(range.from[1], range.to[1]).map(y -> (z * count(1) + y) * count(0)))
                .flatMap(row -> IntStream.range(row + range.from[0], row + range.to[0]));
    }

    private Range rangeOf(int voxel) {
        int[] from = {voxel % count(0), voxel / count(0) % count(1), voxel / count(0) / count(1)};
        return new Range(from, Arrays.stream(from).map(i -> i + 1).toArray());
    }

    private Brick brickOf(Range range) {
        return Brick.between(corner(range.from), corner(range.to), axes);
    }

    private double[] corner(int[] at) {
        return new double[] {planes[0][at[0]], planes[1][at[1]], planes[2][at[2]]};
    }

    private int count(int axis) {
        return Math.max(0, planes[axis].length - 1);
    }

    private static double volumeOf(Brick brick) {
        return brick.half(0) * brick.half(1) * brick.half(2);
    }
}
