package org.hydrosoft.host.geometry;

import java.util.stream.IntStream;
import org.hydrosoft.Vector3;

/** A bounding-box hierarchy for nearest triangles and winding numbers. Safe to query from several threads. */
final class TriangleTree {
    private static final int LEAF = 4;

    /** A node further than this many of its radii counts as one dipole (Barill and others, 2018). */
    private static final double FAR = 2.5;

    private final Triangles mesh;
    private final int[] order;
    /** For node n, whose children are 2n and 2n + 1: its lowest corner, then its highest. */
    private final double[] boxes;
    /** For each node: its centre of area, then the sum of its area vectors. */
    private final double[] dipoles;

    TriangleTree(Triangles mesh) {
        this.mesh = mesh;
        order = IntStream.range(0, mesh.count()).toArray();
        int nodes = 4 * Integer.highestOneBit(Math.max(1, Math.ceilDiv(mesh.count(), LEAF)));
        boxes = new double[6 * nodes];
        dipoles = new double[6 * nodes];
        double[] centroids = new double[3 * mesh.count()];
        for (int face = 0; face < mesh.count(); face++) {
            store(mesh.get(face).centroid(), centroids, 3 * face);
        }
        build(1, 0, mesh.count(), centroids);
    }

    /** The index of the nearest triangle. A guess that is near makes the search short. */
    int nearest(Vector3 point, int guess) {
        Search search = new Search(point, guess);
        search.visit(1, 0, order.length);
        return search.best;
    }

    /** One inside a closed surface, zero outside, and in between near a hole. */
    double windingNumber(Vector3 point) {
        return solidAngle(1, 0, order.length, point) / (4 * Math.PI);
    }

    private void build(int node, int from, int to, double[] centroids) {
        summarise(node, from, to);
        if (to - from <= LEAF) {
            return;
        }
        Bounds spread = new Bounds();
        for (int index = from; index < to; index++) {
            spread.add(centroids, 3 * order[index]);
        }
        Vector3 extent = spread.extent();
        int axis = extent.x() == spread.longestSide() ? 0 : extent.y() == spread.longestSide() ? 1 : 2;
        int middle = (from + to) >>> 1;
        Selection.partition(order, from, to, middle, face -> centroids[3 * face + axis]);
        build(2 * node, from, middle, centroids);
        build(2 * node + 1, middle, to, centroids);
    }

    private void summarise(int node, int from, int to) {
        Bounds box = new Bounds();
        Vector3 moment = Vector3.ZERO;
        Vector3 flux = Vector3.ZERO;
        double area = 0;
        for (int index = from; index < to; index++) {
            for (int corner = 0; corner < 3; corner++) {
                box.add(mesh.vertices(), 3 * mesh.start(3 * order[index] + corner));
            }
            Triangle triangle = mesh.get(order[index]);
            Vector3 areaVector = triangle.areaVector();
            flux = flux.plus(areaVector);
            moment = moment.plus(triangle.centroid().times(areaVector.length()));
            area += areaVector.length();
        }
        store(box.min(), boxes, 6 * node);
        store(box.max(), boxes, 6 * node + 3);
        store(area > 0 ? moment.times(1 / area) : box.centre(), dipoles, 6 * node);
        store(flux, dipoles, 6 * node + 3);
    }

    private static void store(Vector3 vector, double[] values, int offset) {
        System.arraycopy(vector.toArray(), 0, values, offset, 3);
    }

    private double solidAngle(int node, int from, int to, Vector3 point) {
        Vector3 toCentre = Vector3.of(dipoles, 6 * node).minus(point);
        double distance = toCentre.length();
        double radius = Vector3.of(boxes, 6 * node + 3)
                        .minus(Vector3.of(boxes, 6 * node))
                        .length()
                / 2;
        if (distance > FAR * radius) {
            return toCentre.dot(Vector3.of(dipoles, 6 * node + 3)) / (distance * distance * distance);
        }
        if (to - from > LEAF) {
            int middle = (from + to) >>> 1;
            return solidAngle(2 * node, from, middle, point) + solidAngle(2 * node + 1, middle, to, point);
        }
        double sum = 0;
        for (int index = from; index < to; index++) {
            sum += mesh.get(order[index]).solidAngle(point);
        }
        return sum;
    }

    private final class Search {
        private final Vector3 point;
        private int best;
        private double bestSquared;

        Search(Vector3 point, int guess) {
            this.point = point;
            best = guess;
            bestSquared = mesh.get(guess).squaredDistanceTo(point);
        }

        void visit(int node, int from, int to) {
            if (to - from <= LEAF) {
                for (int index = from; index < to; index++) {
                    consider(order[index]);
                }
                return;
            }
            int middle = (from + to) >>> 1;
            double left = squaredDistanceToBox(2 * node);
            double right = squaredDistanceToBox(2 * node + 1);
            if (left <= right && left < bestSquared) {
                visit(2 * node, from, middle);
            }
            if (right < bestSquared) {
                visit(2 * node + 1, middle, to);
            }
            if (left > right && left < bestSquared) {
                visit(2 * node, from, middle);
            }
        }

        private void consider(int face) {
            double squared = mesh.get(face).squaredDistanceTo(point);
            if (squared < bestSquared) {
                bestSquared = squared;
                best = face;
            }
        }

        private double squaredDistanceToBox(int node) {
            double x = gap(point.x(), 6 * node);
            double y = gap(point.y(), 6 * node + 1);
            double z = gap(point.z(), 6 * node + 2);
            return x * x + y * y + z * z;
        }

        private double gap(double coordinate, int offset) {
            double below = boxes[offset] - coordinate;
            double above = coordinate - boxes[offset + 3];
            return below > 0 ? below : above > 0 ? above : 0;
        }
    }
}
