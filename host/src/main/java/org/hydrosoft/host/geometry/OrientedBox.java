package org.hydrosoft.host.geometry;

import static org.hydrosoft.host.geometry.Vectors.unit;

import java.util.List;
import org.hydrosoft.Vector3;

/**
 * A box round some triangles, which is flat where they are. A point under a surface is then far from all the boxes but those
 * right above it, which is not so for boxes along the mesh's axes.
 *
 * @param half its half sides along x, y and z
 */
record OrientedBox(Vector3 middle, Vector3 x, Vector3 y, Vector3 z, Vector3 half) {
    private static final Vector3 X = new Vector3(1, 0, 0);
    private static final Vector3 Y = new Vector3(0, 1, 0);

    /** The smaller of the box along the axes, and that along the triangles' mean normal and their length. */
    static OrientedBox around(Triangles mesh, int[] faces, int from, int to) {
        Vector3[] corners = new Vector3[3 * (to - from)];
        Vector3 flux = Vector3.ZERO;
        for (int i = 0; i < to - from; i++) {
            Triangle triangle = mesh.get(faces[from + i]);
            corners[3 * i] = triangle.a();
            corners[3 * i + 1] = triangle.b();
            corners[3 * i + 2] = triangle.c();
            flux = flux.plus(triangle.areaVector());
        }
        OrientedBox aligned = along(X, Y, corners);
        if (flux.length() <= 1e-9 * aligned.area()) {
            return aligned;
        }
        Vector3 normal = unit(flux);
        Vector3 length = to - from == 1 ? unit(corners[1].minus(corners[0])) : lengthwise(normal, corners);
        OrientedBox turned = along(length, normal.cross(length), corners);
        return turned.area() < aligned.area() ? turned : aligned;
    }

    /** Across a normal, the direction in which some points spread most. */
    private static Vector3 lengthwise(Vector3 normal, Vector3[] points) {
        Vector3 u = unit(normal.cross(Math.abs(normal.x()) < 0.7 ? X : Y));
        Vector3 v = normal.cross(u);
        double[] sums = new double[4];
        for (Vector3 point : points) {
            double a = point.minus(points[0]).dot(u);
            double b = point.minus(points[0]).dot(v);
            sums[0] += a;
            sums[1] += b;
            sums[2] += a * b;
            sums[3] += a * a - b * b;
        }
        double angle = StrictMath.atan2(
                        2 * (sums[2] - sums[0] * sums[1] / points.length),
                        sums[3] - (sums[0] * sums[0] - sums[1] * sums[1]) / points.length)
                / 2;
        return u.times(StrictMath.cos(angle)).plus(v.times(StrictMath.sin(angle)));
    }

    private static OrientedBox along(Vector3 x, Vector3 y, Vector3[] points) {
        Vector3 z = x.cross(y);
        Bounds bounds = new Bounds();
        double[] seen = new double[3];
        for (Vector3 point : points) {
            seen[0] = point.dot(x);
            seen[1] = point.dot(y);
            seen[2] = point.dot(z);
            bounds.add(seen, 0);
        }
        Vector3 centre = bounds.centre();
        return new OrientedBox(
                x.times(centre.x()).plus(y.times(centre.y())).plus(z.times(centre.z())),
                x,
                y,
                z,
                bounds.extent().times(0.5));
    }

    List<Vector3> axes() {
        return List.of(x, y, z);
    }

    /** At most the distance to a box along the mesh's axes, which is given by its middle and half its sides. */
    double distance(Vector3 otherMiddle, Vector3 otherHalf) {
        double a = gap(x, half.x(), otherMiddle, otherHalf);
        double b = gap(y, half.y(), otherMiddle, otherHalf);
        double c = gap(z, half.z(), otherMiddle, otherHalf);
        return Math.sqrt(a * a + b * b + c * c);
    }

    private double gap(Vector3 axis, double own, Vector3 otherMiddle, Vector3 otherHalf) {
        double shadow = Math.abs(axis.x()) * otherHalf.x()
                + Math.abs(axis.y()) * otherHalf.y()
                + Math.abs(axis.z()) * otherHalf.z();
        return Math.max(0, Math.abs(otherMiddle.dot(axis) - middle.dot(axis)) - own - shadow);
    }

    private double area() {
        return half.x() * half.y() + half.y() * half.z() + half.z() * half.x();
    }
}
