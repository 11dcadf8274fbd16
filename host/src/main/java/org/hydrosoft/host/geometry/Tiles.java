package org.hydrosoft.host.geometry;

import java.util.Arrays;
import org.hydrosoft.Vector3;

/** A surface cut into pieces much smaller than a sample, each with its exact area and centroid. */
final class Tiles {
    /** Position, then scaled normal. */
    static final int FEATURES = 6;

    private final Vector3 origin;
    private final double side;
    private final double normalScale;
    private float[] features = new float[FEATURES * 1024];
    private double[] areas = new double[1024];
    private int[] faces = new int[1024];
    private int count;

    /**
     * Starts an empty list.
     *
     * @param origin a point near the surface, which keeps float positions precise
     * @param side the longest side of a tile
     * @param normalScale the distance that counts as much as a unit change of normal
     */
    Tiles(Vector3 origin, double side, double normalScale) {
        this.origin = origin;
        this.side = side;
        this.normalScale = normalScale;
    }

    int count() {
        return count;
    }

    double feature(int tile, int axis) {
        return features[FEATURES * tile + axis];
    }

    double area(int tile) {
        return areas[tile];
    }

    int face(int tile) {
        return faces[tile];
    }

    Vector3 position(int tile) {
        return origin.plus(new Vector3(feature(tile, 0), feature(tile, 1), feature(tile, 2)));
    }

    void add(Triangle triangle, int face) {
        Triangle turned = triangle.longestEdgeFirst();
        Vector3 base = turned.b().minus(turned.a());
        Vector3 normal = triangle.normal();
        if (base.length() <= side) {
            add(triangle.centroid(), normal, triangle.area(), face);
            return;
        }
        Vector3 foot = turned.a().plus(base.times(turned.c().minus(turned.a()).dot(base) / base.dot(base)));
        addRightTriangle(turned.a(), foot, turned.c(), normal, face);
        addRightTriangle(turned.b(), foot, turned.c(), normal, face);
    }

    /** Cuts across the leg from tip to foot into slabs, and each slab into wedges of equal area. */
    private void addRightTriangle(Vector3 tip, Vector3 foot, Vector3 top, Vector3 normal, int face) {
        Vector3 run = foot.minus(tip);
        Vector3 rise = top.minus(foot);
        double area = run.length() * rise.length() / 2;
        int slabs = (int) Math.ceil(run.length() / side);
        for (int slab = 0; slab < slabs; slab++) {
            double from = (double) slab / slabs;
            double to = (slab + 1.0) / slabs;
            double share = to * to - from * from;
            double along = 2 * (to * to * to - from * from * from) / (3 * share);
            int wedges = (int) Math.ceil(along * rise.length() / side);
            for (int wedge = 0; wedge < wedges; wedge++) {
                Vector3 centroid =
                        tip.plus(run.plus(rise.times((wedge + 0.5) / wedges)).times(along));
                add(centroid, normal, area * share / wedges, face);
            }
        }
    }

    private void add(Vector3 position, Vector3 normal, double area, int face) {
        if (!(area > 0)) {
            return;
        }
        if (count == faces.length) {
            int capacity = count + count / 2;
            features = Arrays.copyOf(features, FEATURES * capacity);
            areas = Arrays.copyOf(areas, capacity);
            faces = Arrays.copyOf(faces, capacity);
        }
        store(position.minus(origin), FEATURES * count);
        store(normal.times(normalScale), FEATURES * count + 3);
        areas[count] = area;
        faces[count++] = face;
    }

    private void store(Vector3 vector, int offset) {
        features[offset] = (float) vector.x();
        features[offset + 1] = (float) vector.y();
        features[offset + 2] = (float) vector.z();
    }
}
