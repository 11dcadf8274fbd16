package org.hydrosoft.host.geometry;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.hydrosoft.Vector3;

/** A hierarchy of hulls for nearest triangles and winding numbers. Safe to query from several threads. */
final class TriangleTree {
    private static final int LEAF = 2;

    /** A node more remote than this counts as one dipole. */
    private static final double FAR = 2.5;

    private final Triangles mesh;
    private final int[] order;

    /** One for each node. The root is 1, and the children of n are 2n and 2n + 1. */
    private final Hulls hulls;

    TriangleTree(Triangles mesh) {
        this.mesh = mesh;
        order = IntStream.range(0, mesh.count()).toArray();
        hulls = new Hulls(4 * Integer.highestOneBit(Math.max(1, Math.ceilDiv(mesh.count(), LEAF))));
        double[] centroids = new double[3 * mesh.count()];
        for (int face = 0; face < mesh.count(); face++) {
            System.arraycopy(mesh.get(face).centroid().toArray(), 0, centroids, 3 * face, 3);
        }
        build(1, 0, mesh.count(), centroids);
    }

    /** The index of the nearest triangle. A guess that is near makes the search short. */
    int nearest(Vector3 point, int guess) {
        Search search = new Search(point, guess);
        search.visit(1, 0, order.length);
        return search.best;
    }

    /** Every triangle within a distance of a point, and some more. */
    List<Integer> near(Vector3 point, double distance) {
        List<Integer> found = new ArrayList<>();
        collect(1, 0, order.length, point, distance * distance, found);
        return found;
    }

    /** One inside a closed surface, zero outside, and in between near a hole. */
    double windingNumber(Vector3 point) {
        return solidAngle(1, 0, order.length, point) / (4 * Math.PI);
    }

    boolean holds(Vector3 point) {
        return windingNumber(point) > 0.5;
    }

    private void build(int node, int from, int to, double[] centroids) {
        hulls.fit(node, mesh, order, from, to);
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

    private void collect(int node, int from, int to, Vector3 point, double squared, List<Integer> found) {
        if (hulls.leastSquaredDistance(node, point) > squared) {
            return;
        }
        if (to - from <= LEAF) {
            Arrays.stream(order, from, to).forEach(found::add);
            return;
        }
        int middle = (from + to) >>> 1;
        collect(2 * node, from, middle, point, squared, found);
        collect(2 * node + 1, middle, to, point, squared, found);
    }

    private double solidAngle(int node, int from, int to, Vector3 point) {
        if (hulls.remoteness(node, point) > FAR) {
            return hulls.solidAngleFromAfar(node, point);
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
            double left = hulls.leastSquaredDistance(2 * node, point);
            double right = hulls.leastSquaredDistance(2 * node + 1, point);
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
    }
}
