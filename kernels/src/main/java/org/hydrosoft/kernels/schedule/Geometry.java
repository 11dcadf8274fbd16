package org.hydrosoft.kernels.schedule;

import java.util.List;
import org.hydrosoft.kernels.memory.Derived;

/** What all trajectories of a scene share and no job changes. Compared by identity. */
public final class Geometry {
    /**
     * The points of one frame against the solid of another.
     *
     * @param kind the number of its kind in the structure
     * @param grid the solid's distance grid, which is empty if it has none
     */
    @SuppressWarnings("ArrayRecordComponent") // Pairs that share a grid have the same array.
    public record Pair(int carrier, int solid, int kind, PointTree points, float[] grid) {}

    private final Derived derived = new Derived();
    private final Pair[] pairs;
    private final int[] firstPoints;
    private final int[] gridStarts;
    private final float[] grids;

    public Geometry(List<Pair> pairs) {
        this.pairs = pairs.toArray(Pair[]::new);
        firstPoints = new int[pairs.size() + 1];
        gridStarts = new int[pairs.size()];
        List<float[]> each = pairs.stream().map(Pair::grid).toList();
        int size = 0;
        for (int pair = 0; pair < pairs.size(); pair++) {
            firstPoints[pair + 1] =
                    Math.addExact(firstPoints[pair], pairs.get(pair).points().pointCount());
            int first = each.indexOf(each.get(pair));
            gridStarts[pair] = first < pair ? gridStarts[first] : size;
            size += first < pair ? 0 : each.get(pair).length;
        }
        // One spare sample, so that a clamped index is always valid.
        grids = new float[size + 1];
        for (int pair = 0; pair < pairs.size(); pair++) {
            System.arraycopy(each.get(pair), 0, grids, gridStarts[pair], each.get(pair).length);
        }
    }

    /** What backends have made of it. */
    public Derived derived() {
        return derived;
    }

    public int pairCount() {
        return pairs.length;
    }

    public Pair pair(int pair) {
        return pairs[pair];
    }

    /** The points of all pairs together. */
    public int pointCount() {
        return firstPoints[pairs.length];
    }

    /** How many points the earlier pairs have. */
    public int firstPoint(int pair) {
        return firstPoints[pair];
    }

    public int gridStart(int pair) {
        return gridStarts[pair];
    }

    /** All the distance grids, end to end. Do not change it. */
    public float[] grids() {
        return grids;
    }
}
