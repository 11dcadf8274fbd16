package org.hydrosoft.kernels.schedule;

import java.util.List;

/** What all trajectories of a scene share and no job changes. Compared by identity, so backends can cache by it. */
public final class Geometry {
    private final PointTree points;
    private final int[] kinds;
    private final int[] gridStarts;
    private final float[] grids;

    /** From each body's kind, and its distance grid, which is empty if it has none. */
    public Geometry(PointTree points, int[] kinds, List<float[]> bodyGrids) {
        this.points = points;
        this.kinds = kinds.clone();
        gridStarts = new int[kinds.length];
        int size = 0;
        for (int body = 0; body < kinds.length; body++) {
            int first = bodyGrids.indexOf(bodyGrids.get(body));
            gridStarts[body] = first < body ? gridStarts[first] : size;
            size += first < body ? 0 : bodyGrids.get(body).length;
        }
        // One spare sample, so that a clamped index is always valid.
        grids = new float[size + 1];
        for (int body = 0; body < kinds.length; body++) {
            System.arraycopy(bodyGrids.get(body), 0, grids, gridStarts[body], bodyGrids.get(body).length);
        }
    }

    public PointTree points() {
        return points;
    }

    public int kindOf(int body) {
        return kinds[body];
    }

    public int gridStart(int body) {
        return gridStarts[body];
    }

    /** All the distance grids, end to end. Do not change it. */
    public float[] grids() {
        return grids;
    }
}
