package org.hydrosoft.host.state;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.hydrosoft.Pose;
import org.hydrosoft.Vector3;
import org.hydrosoft.host.contact.Pair;
import org.hydrosoft.host.engine.PointForces;

/**
 * Carries the forces of a state of release 0.2.0 over to the points that its scene has today. Between any two frames the
 * normal forces keep their sum, and each point takes the share of its normal force in shear that the nearest old one had.
 */
final class ReleasedForces {
    /**
     * A point that bears a force, in the world.
     *
     * @param point its place among all the points of its state
     * @param shear for each newton of normal force, on the first of the pair's frames
     */
    private record Loaded(Pair pair, int point, Vector3 place, double normal, Vector3 shear) {
        List<Integer> frames() {
            return Stream.of(pair.carrier(), pair.solid()).sorted().toList();
        }
    }

    private ReleasedForces() {}

    /**
     * Adds one row's forces.
     *
     * @param fresh the state at rest in the same poses
     */
    static void carry(
            int row, Snapshot old, List<Pair> oldPairs, Snapshot fresh, List<Pair> pairs, PointForces.Builder forces) {
        Map<List<Integer>, List<Loaded>> before = loaded(old, row, oldPairs);
        loaded(fresh, row, pairs).forEach((frames, points) -> {
            List<Loaded> sources = before.getOrDefault(frames, points);
            double scale = normalSum(sources) / normalSum(points);
            for (Loaded point : points) {
                Loaded nearest = sources.stream()
                        .min(Comparator.comparingDouble(
                                source -> source.place.minus(point.place).length()))
                        .orElseThrow();
                double normal = scale * point.normal;
                Vector3 shear = poseOf(point.pair.carrier(), fresh)
                        .orientation()
                        .inverse()
                        .rotate(nearest.shear.times(normal * signOf(point.pair)));
                float[] force = {(float) normal, (float) shear.x(), (float) shear.y(), (float) shear.z()};
                forces.add(point.point, force, 0);
            }
        });
    }

    private static Map<List<Integer>, List<Loaded>> loaded(Snapshot state, int row, List<Pair> pairs) {
        PointForces forces = state.loaded();
        List<Loaded> points = new ArrayList<>();
        int first = state.rows().start(row);
        for (Pair pair : pairs) {
            Pose pose = poseOf(pair.carrier(), state);
            int end = first + pair.points().size();
            for (int force = forces.firstFrom(first); force < forces.firstFrom(end); force++) {
                double normal = forces.value(force, 0);
                Vector3 shear = new Vector3(forces.value(force, 1), forces.value(force, 2), forces.value(force, 3));
                if (normal > 0) {
                    points.add(new Loaded(
                            pair,
                            forces.point(force),
                            pose.apply(pair.position(forces.point(force) - first)),
                            normal,
                            pose.orientation().rotate(shear).times(signOf(pair) / normal)));
                }
            }
            first = end;
        }
        return points.stream().collect(Collectors.groupingBy(Loaded::frames));
    }

    private static double normalSum(List<Loaded> points) {
        return points.stream().mapToDouble(Loaded::normal).sum();
    }

    private static int signOf(Pair pair) {
        return pair.carrier() < pair.solid() ? 1 : -1;
    }

    private static Pose poseOf(int frame, Snapshot state) {
        List<Pose> objects = state.poses().objects();
        return frame < objects.size()
                ? objects.get(frame)
                : state.poses().bodies().get(frame - objects.size());
    }
}
