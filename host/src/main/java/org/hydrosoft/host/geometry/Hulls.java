package org.hydrosoft.host.geometry;

import org.hydrosoft.Vector3;

/**
 * Bounds on sets of triangles: a box along the axes, and a coin along the set's mean normal. The box fits long slivers;
 * the coin fits a piece of a curved wall, which is what a point deep inside a body sees on all sides.
 */
final class Hulls {
    private static final int LOW = 0;
    private static final int HIGH = 3;
    private static final int CENTRE = 6;
    private static final int AXIS = 9;
    private static final int FLUX = 12;
    private static final int BOTTOM = 13;
    private static final int TOP = 14;
    private static final int RADIUS = 15;
    private static final int STRIDE = 16;

    private final double[] values;

    Hulls(int count) {
        values = new double[STRIDE * count];
    }

    /** Fits a hull to the triangles that a range of {@code faces} names. */
    void fit(int hull, Triangles mesh, int[] faces, int from, int to) {
        Bounds box = new Bounds();
        Vector3 moment = Vector3.ZERO;
        Vector3 flux = Vector3.ZERO;
        double area = 0;
        for (int corner = 3 * from; corner < 3 * to; corner++) {
            box.add(mesh.vertices(), 3 * mesh.start(3 * faces[corner / 3] + corner % 3));
        }
        for (int index = from; index < to; index++) {
            Triangle triangle = mesh.get(faces[index]);
            Vector3 areaVector = triangle.areaVector();
            flux = flux.plus(areaVector);
            moment = moment.plus(triangle.centroid().times(areaVector.length()));
            area += areaVector.length();
        }
        int at = STRIDE * hull;
        store(box.min(), at + LOW);
        store(box.max(), at + HIGH);
        store(area > 0 ? moment.times(1 / area) : box.centre(), at + CENTRE);
        store(flux.length() > 0 ? flux.times(1 / flux.length()) : Vector3.ZERO, at + AXIS);
        values[at + FLUX] = flux.length();
        for (int corner = 3 * from; corner < 3 * to; corner++) {
            widenCoin(at, mesh.vertex(mesh.start(3 * faces[corner / 3] + corner % 3)));
        }
    }

    /** No triangle in the hull is nearer than the root of this. The hot spot of a grid, so it allocates nothing. */
    double leastSquaredDistance(int hull, Vector3 point) {
        int at = STRIDE * hull;
        double x = gap(point.x(), values[at + LOW], values[at + HIGH]);
        double y = gap(point.y(), values[at + LOW + 1], values[at + HIGH + 1]);
        double z = gap(point.z(), values[at + LOW + 2], values[at + HIGH + 2]);
        double dx = point.x() - values[at + CENTRE];
        double dy = point.y() - values[at + CENTRE + 1];
        double dz = point.z() - values[at + CENTRE + 2];
        double height = dx * values[at + AXIS] + dy * values[at + AXIS + 1] + dz * values[at + AXIS + 2];
        double along = gap(height, values[at + BOTTOM], values[at + TOP]);
        double across = gap(sideways(dx * dx + dy * dy + dz * dz, height), 0, values[at + RADIUS]);
        return Math.max(x * x + y * y + z * z, along * along + across * across);
    }

    /** The distance from a point to the hull's centre, in half diagonals of its box. */
    double remoteness(int hull, Vector3 point) {
        int at = STRIDE * hull;
        double diagonal = Vector3.of(values, at + HIGH)
                .minus(Vector3.of(values, at + LOW))
                .length();
        return 2 * Vector3.of(values, at + CENTRE).minus(point).length() / diagonal;
    }

    /** The solid angle of the hull's triangles, taken for one dipole (Barill and others, 2018). */
    double solidAngleFromAfar(int hull, Vector3 point) {
        int at = STRIDE * hull;
        Vector3 toCentre = Vector3.of(values, at + CENTRE).minus(point);
        double distance = toCentre.length();
        return values[at + FLUX] * toCentre.dot(Vector3.of(values, at + AXIS)) / (distance * distance * distance);
    }

    private void widenCoin(int at, Vector3 point) {
        Vector3 offset = point.minus(Vector3.of(values, at + CENTRE));
        double height = offset.dot(Vector3.of(values, at + AXIS));
        values[at + BOTTOM] = Math.min(values[at + BOTTOM], height);
        values[at + TOP] = Math.max(values[at + TOP], height);
        values[at + RADIUS] = Math.max(values[at + RADIUS], sideways(offset.dot(offset), height));
    }

    private static double sideways(double squaredDistance, double height) {
        return Math.sqrt(Math.abs(squaredDistance - height * height));
    }

    private static double gap(double value, double low, double high) {
        return value < low ? low - value : value > high ? value - high : 0;
    }

    private void store(Vector3 vector, int at) {
        System.arraycopy(vector.toArray(), 0, values, at, 3);
    }
}
