package org.hydrosoft.host.geometry;

import org.hydrosoft.Vector3;

/** One triangle, anticlockwise when seen from outside. */
record Triangle(Vector3 a, Vector3 b, Vector3 c) {
    /** Below this squared sine of its angle at a, a triangle is taken for its edges. */
    private static final double FLAT = 1e-13;

    /** The outward normal, scaled by the area. */
    Vector3 areaVector() {
        return b.minus(a).cross(c.minus(a)).times(0.5);
    }

    double area() {
        return areaVector().length();
    }

    /** The outward unit normal; zero if the triangle has no area. */
    Vector3 normal() {
        return Vectors.unit(areaVector());
    }

    Vector3 centroid() {
        return a.plus(b).plus(c).times(1.0 / 3);
    }

    /** The signed volume of the tetrahedron between this triangle and an apex. */
    double volumeFrom(Vector3 apex) {
        return a.minus(apex).dot(areaVector()) / 3;
    }

    /** The same triangle, with its longest edge from a to b. */
    Triangle longestEdgeFirst() {
        double ab = squaredDistance(a, b);
        double bc = squaredDistance(b, c);
        double ca = squaredDistance(c, a);
        if (ab >= bc && ab >= ca) {
            return this;
        }
        return bc >= ca ? new Triangle(b, c, a) : new Triangle(c, a, b);
    }

    /** The signed solid angle seen from a point: positive from behind (Van Oosterom and Strackee, 1983). */
    double solidAngle(Vector3 point) {
        Vector3 u = a.minus(point);
        Vector3 v = b.minus(point);
        Vector3 w = c.minus(point);
        double lu = u.length();
        double lv = v.length();
        double lw = w.length();
        return 2 * Math.atan2(u.dot(v.cross(w)), lu * lv * lw + u.dot(v) * lw + v.dot(w) * lu + w.dot(u) * lv);
    }

    /** Works on dot products of the edges from a, which keeps it cheap before the compiler has optimised it. */
    Vector3 closestPoint(Vector3 point) {
        double uu = dot(b, b);
        double uv = dot(b, c);
        double vv = dot(c, c);
        double up = dot(b, point);
        double vp = dot(c, point);
        double scale = uu * vv - uv * uv;
        double s = (vv * up - uv * vp) / scale;
        double t = (uu * vp - uv * up) / scale;
        if (scale > FLAT * uu * vv && s >= 0 && t >= 0 && s + t <= 1) {
            return at(s, t);
        }
        double onAb = share(up, uu);
        double onAc = share(vp, vv);
        double onBc = share(vp - up + uu - uv, uu - 2 * uv + vv);
        // Each edge's squared distance, less that of the corner a.
        double ab = onAb * (onAb * uu - 2 * up);
        double ac = onAc * (onAc * vv - 2 * vp);
        double bc = uu - 2 * up + onBc * (onBc * (uu - 2 * uv + vv) - 2 * (vp - up + uu - uv));
        if (bc < ab && bc < ac) {
            return at(1 - onBc, onBc);
        }
        return ab < ac ? at(onAb, 0) : at(0, onAc);
    }

    double squaredDistanceTo(Vector3 point) {
        return squaredDistance(closestPoint(point), point);
    }

    static boolean isLeftOf(Vector3 from, Vector3 to, Vector3 normal, Vector3 point) {
        return to.minus(from).cross(point.minus(from)).dot(normal) >= 0;
    }

    static double squaredDistance(Vector3 first, Vector3 second) {
        double x = first.x() - second.x();
        double y = first.y() - second.y();
        double z = first.z() - second.z();
        return x * x + y * y + z * z;
    }

    /** The dot product of two points' offsets from a. */
    private double dot(Vector3 p, Vector3 q) {
        return (p.x() - a.x()) * (q.x() - a.x())
                + (p.y() - a.y()) * (q.y() - a.y())
                + (p.z() - a.z()) * (q.z() - a.z());
    }

    private Vector3 at(double s, double t) {
        return new Vector3(
                a.x() + s * (b.x() - a.x()) + t * (c.x() - a.x()),
                a.y() + s * (b.y() - a.y()) + t * (c.y() - a.y()),
                a.z() + s * (b.z() - a.z()) + t * (c.z() - a.z()));
    }

    private static double share(double part, double whole) {
        return part <= 0 ? 0 : part >= whole ? 1 : part / whole;
    }
}
