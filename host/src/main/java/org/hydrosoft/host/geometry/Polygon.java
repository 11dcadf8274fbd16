package org.hydrosoft.host.geometry;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.hydrosoft.Vector3;

/** A flat, convex piece of a triangle, anticlockwise from outside. */
record Polygon(List<Vector3> corners, Vector3 normal, double area, Vector3 centroid) {
    /** The parts of a polygon on either side of a cut. A side may have none. */
    record Halves(List<Polygon> below, List<Polygon> above) {
        List<Polygon> both() {
            return Stream.concat(below.stream(), above.stream()).toList();
        }
    }

    static Polygon of(Triangle triangle) {
        return new Polygon(
                List.of(triangle.a(), triangle.b(), triangle.c()),
                triangle.normal(),
                triangle.area(),
                triangle.centroid());
    }

    List<Triangle> fan() {
        return fan(corners);
    }

    Bounds bounds() {
        Bounds bounds = new Bounds();
        corners.forEach(corner -> bounds.add(corner.toArray(), 0));
        return bounds;
    }

    /** Cuts where a function, taken as linear along each side, is zero. Within the slack of zero, a corner is on the cut. */
    Halves cut(ToDoubleFunction<Vector3> function, double slack) {
        double[] values = new double[corners.size()];
        boolean anyBelow = false;
        boolean anyAbove = false;
        for (int i = 0; i < values.length; i++) {
            double value = function.applyAsDouble(corners.get(i));
            values[i] = Math.abs(value) <= slack ? 0 : value;
            anyBelow |= values[i] < 0;
            anyAbove |= values[i] > 0;
        }
        if (anyBelow && anyAbove) {
            return new Halves(side(values, -1), side(values, 1));
        }
        return anyAbove ? new Halves(List.of(), List.of(this)) : new Halves(List.of(this), List.of());
    }

    Halves cut(Vector3 through, Vector3 across, double slack) {
        return cut(corner -> corner.minus(through).dot(across), slack);
    }

    Vector3 closestPoint(Vector3 point) {
        return fan().stream()
                .map(triangle -> triangle.closestPoint(point))
                .min(Comparator.comparingDouble(near -> Triangle.squaredDistance(near, point)))
                .orElseThrow();
    }

    private List<Polygon> side(double[] values, int sign) {
        List<Vector3> kept = new ArrayList<>();
        for (int i = 0; i < values.length; i++) {
            int next = (i + 1) % values.length;
            if (sign * values[i] >= 0) {
                kept.add(corners.get(i));
            }
            if (values[i] * values[next] < 0) {
                kept.add(corners.get(i)
                        .plus(corners.get(next).minus(corners.get(i)).times(values[i] / (values[i] - values[next]))));
            }
        }
        double sum = 0;
        Vector3 moment = Vector3.ZERO;
        for (Triangle triangle : fan(kept)) {
            sum += triangle.area();
            moment = moment.plus(triangle.centroid().times(triangle.area()));
        }
        return sum > 0 ? List.of(new Polygon(kept, normal, sum, moment.times(1 / sum))) : List.of();
    }

    private static List<Triangle> fan(List<Vector3> corners) {
        List<Triangle> fan = new ArrayList<>();
        for (int i = 2; i < corners.size(); i++) {
            fan.add(new Triangle(corners.getFirst(), corners.get(i - 1), corners.get(i)));
        }
        return fan;
    }
}
