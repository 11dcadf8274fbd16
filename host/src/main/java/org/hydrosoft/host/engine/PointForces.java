package org.hydrosoft.host.engine;

import static org.hydrosoft.kernels.graph.Address.FORCE;

import java.util.Arrays;
import org.hydrosoft.host.io.InputFiles;

/**
 * The forces of the few points that bear one, among all the points of a scene's {@linkplain ForceRows rows}. Each is f_n
 * and then f_t. They are held in the order of their points. Immutable.
 */
public final class PointForces {
    private final int pointCount;
    private final int[] points;
    private final float[] values;

    private PointForces(int pointCount, int[] points, float[] values) {
        this.pointCount = pointCount;
        this.points = points;
        this.values = values;
    }

    /** From four numbers for every point. */
    public static PointForces of(float[] dense) {
        return new Builder(dense.length / FORCE)
                .addAll(0, dense.length / FORCE, dense, 0)
                .build();
    }

    /** How many points bear a force. */
    public int size() {
        return points.length;
    }

    /** The point that bears one of the forces. */
    public int point(int force) {
        return points[force];
    }

    public float value(int force, int component) {
        return values[force * FORCE + component];
    }

    /** The first force that is on this point or a later one, or else the size. */
    public int firstFrom(int point) {
        int found = Arrays.binarySearch(points, point);
        return found >= 0 ? found : -found - 1;
    }

    /** One component of the force on any point. */
    public float at(int point, int component) {
        int force = Arrays.binarySearch(points, point);
        return force < 0 ? 0 : value(force, component);
    }

    /** Writes four numbers for each of a range of points, into an array that holds zeros there. */
    public void copyTo(int first, int count, float[] target, int at) {
        for (int force = firstFrom(first); force < size() && points[force] < first + count; force++) {
            System.arraycopy(values, force * FORCE, target, at + (points[force] - first) * FORCE, FORCE);
        }
    }

    /** Four numbers for every point. */
    public float[] dense() {
        InputFiles.requireArray((double) pointCount * FORCE, Float.BYTES, "the array of a state's forces");
        float[] all = new float[pointCount * FORCE];
        copyTo(0, pointCount, all, 0);
        return all;
    }

    /** Takes forces in any order, at most one for a point. Not thread-safe. */
    public static final class Builder {
        private final int pointCount;

        /** A point in the upper half and its place among the values in the lower, so that they sort together. */
        private long[] entries = new long[64];

        private float[] values = new float[entries.length * FORCE];
        private int size;

        public Builder(int pointCount) {
            this.pointCount = pointCount;
        }

        /** Takes four numbers from an array, unless all are +0. A −0 is kept, so that every bit comes back. */
        public Builder add(int point, float[] source, int at) {
            int bits = 0;
            for (int i = 0; i < FORCE; i++) {
                bits |= Float.floatToRawIntBits(source[at + i]);
            }
            if (bits != 0) {
                if (size == entries.length) {
                    entries = Arrays.copyOf(entries, 2 * size);
                    values = Arrays.copyOf(values, 2 * size * FORCE);
                }
                System.arraycopy(source, at, values, size * FORCE, FORCE);
                entries[size] = (long) point << Integer.SIZE | size;
                size++;
            }
            return this;
        }

        /** The same for a range of points. */
        public Builder addAll(int first, int count, float[] source, int at) {
            for (int i = 0; i < count; i++) {
                add(first + i, source, at + i * FORCE);
            }
            return this;
        }

        /** For a range of points, takes the forces of another range, which starts at {@code from} among other forces. */
        public Builder addAll(int first, int count, PointForces source, int from) {
            for (int force = source.firstFrom(from), end = source.firstFrom(from + count); force < end; force++) {
                add(first + source.points[force] - from, source.values, force * FORCE);
            }
            return this;
        }

        public PointForces build() {
            Arrays.sort(entries, 0, size);
            int[] points = new int[size];
            float[] sorted = new float[size * FORCE];
            for (int force = 0; force < size; force++) {
                points[force] = (int) (entries[force] >> Integer.SIZE);
                System.arraycopy(values, (int) entries[force] * FORCE, sorted, force * FORCE, FORCE);
            }
            return new PointForces(pointCount, points, sorted);
        }
    }
}
