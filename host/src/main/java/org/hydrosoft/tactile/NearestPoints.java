package org.hydrosoft.tactile;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.hydrosoft.Vector3;

/** A k-d tree, held as an ordering: the middle of each range splits it along its longest side. */
final class NearestPoints {
    record Neighbour(int index, double distance) {}

    private final double[][] points;
    private final Integer[] order;
    private final int[] splitAxes;

    NearestPoints(List<Vector3> places) {
        points = places.stream().map(Vector3::toArray).toArray(double[][]::new);
        order = IntStream.range(0, points.length).boxed().toArray(Integer[]::new);
        splitAxes = new int[points.length];
        arrange(0, points.length);
    }

    /** Up to that many points nearer than a radius, nearest first. */
    List<Neighbour> around(Vector3 place, int count, double radius) {
        List<Neighbour> found = new ArrayList<>();
        search(0, points.length, place.toArray(), count, radius, found);
        return found;
    }

    private void arrange(int from, int to) {
        if (to - from < 2) {
            return;
        }
        int axis = IntStream.range(0, 3)
                .boxed()
                .max(Comparator.comparingDouble(each -> extent(from, to, each)))
                .orElseThrow();
        Arrays.sort(order, from, to, Comparator.comparingDouble(i -> points[i][axis]));
        int middle = (from + to) >>> 1;
        splitAxes[middle] = axis;
        arrange(from, middle);
        arrange(middle + 1, to);
    }

    private double extent(int from, int to, int axis) {
        double least = Double.POSITIVE_INFINITY;
        double greatest = Double.NEGATIVE_INFINITY;
        for (int i = from; i < to; i++) {
            least = Math.min(least, points[order[i]][axis]);
            greatest = Math.max(greatest, points[order[i]][axis]);
        }
        return greatest - least;
    }

    private void search(int from, int to, double[] place, int count, double radius, List<Neighbour> found) {
        if (from >= to) {
            return;
        }
        int middle = (from + to) >>> 1;
        double[] point = points[order[middle]];
        double distance = Vector3.of(point, 0).minus(Vector3.of(place, 0)).length();
        if (distance < bound(found, count, radius)) {
            insert(new Neighbour(order[middle], distance), count, found);
        }
        double beyond = place[splitAxes[middle]] - point[splitAxes[middle]];
        boolean low = beyond < 0;
        search(low ? from : middle + 1, low ? middle : to, place, count, radius, found);
        if (Math.abs(beyond) < bound(found, count, radius)) {
            search(low ? middle + 1 : from, low ? to : middle, place, count, radius, found);
        }
    }

    private static double bound(List<Neighbour> found, int count, double radius) {
        return found.size() < count ? radius : found.getLast().distance();
    }

    private static void insert(Neighbour neighbour, int count, List<Neighbour> found) {
        int at = found.size();
        while (at > 0 && found.get(at - 1).distance() > neighbour.distance()) {
            at--;
        }
        found.add(at, neighbour);
        if (found.size() > count) {
            found.removeLast();
        }
    }
}
