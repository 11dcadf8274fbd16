package org.hydrosoft.host.geometry;

import org.hydrosoft.Vector3;

/** One triangle, anticlockwise when seen from outside. */
record Triangle(Vector3 a, Vector3 b, Vector3 c) {
    /** The outward normal, scaled by the area. */
    Vector3 areaVector() {
        return b.minus(a).cross(c.minus(a)).times(0.5);
    }

    double area() {
        return areaVector().length();
    }

    /** The outward unit normal; zero if the triangle has no area. */
    Vector3 normal() {
        Vector3 scaled = areaVector();
        double area = scaled.length();
        return area > 0 ? scaled.times(1 / area) : Vector3.ZERO;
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

    Vector3 closestPoint(Vector3 point) {
        Vector3 normal = areaVector();
        double scale = normal.dot(normal);
        if (scale > 0
                && isLeftOf(a, b, normal, point)
                && isLeftOf(b, c, normal, point)
                && isLeftOf(c, a, normal, point)) {
            return point.minus(normal.times(point.minus(a).dot(normal) / scale));
        }
        Vector3 best = closestOnEdge(a, b, point);
        best = nearer(best, closestOnEdge(b, c, point), point);
        return nearer(best, closestOnEdge(c, a, point), point);
    }

    /** The squared distance to {@link #closestPoint}, in a form that the compiler keeps free of allocation. */
    double squaredDistanceTo(Vector3 point) {
        Vector3 normal = areaVector();
        double scale = normal.dot(normal);
        if (scale > 0
                && isLeftOf(a, b, normal, point)
                && isLeftOf(b, c, normal, point)
                && isLeftOf(c, a, normal, point)) {
            double height = point.minus(a).dot(normal);
            return height * height / scale;
        }
        return Math.min(
                squaredDistance(closestOnEdge(a, b, point), point),
                Math.min(
                        squaredDistance(closestOnEdge(b, c, point), point),
                        squaredDistance(closestOnEdge(c, a, point), point)));
    }

    static boolean isLeftOf(Vector3 from, Vector3 to, Vector3 normal, Vector3 point) {
        return to.minus(from).cross(point.minus(from)).dot(normal) >= 0;
    }

    static double squaredDistance(Vector3 first, Vector3 second) {
        Vector3 gap = first.minus(second);
        return gap.dot(gap);
    }

    private static Vector3 closestOnEdge(Vector3 from, Vector3 to, Vector3 point) {
        Vector3 edge = to.minus(from);
        double along = point.minus(from).dot(edge) / Math.max(edge.dot(edge), Double.MIN_NORMAL);
        return from.plus(edge.times(along < 0 ? 0 : along > 1 ? 1 : along));
    }

    private static Vector3 nearer(Vector3 first, Vector3 second, Vector3 point) {
        return squaredDistance(first, point) <= squaredDistance(second, point) ? first : second;
    }
}
