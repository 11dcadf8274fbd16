package org.hydrosoft.host.engine;

import java.util.List;
import java.util.Set;
import org.hydrosoft.Cost.Axis;
import org.hydrosoft.Surface;
import org.hydrosoft.Vector3;

/** The surface's moments, from which the pose cost has a closed form, with the ignored axes taken out. */
final class PoseMetric {
    private static final List<Axis> SHIFTS = List.of(Axis.X, Axis.Y, Axis.Z);
    private static final List<Axis> TURNS = List.of(Axis.RX, Axis.RY, Axis.RZ);

    final double[] centroid;
    /** 4 (tr(S) I − S), for the second moment S about the centroid. */
    final double[] spread = new double[9];

    final double[] positionAxes;

    PoseMetric(Surface surface, Set<Axis> ignored) {
        double area = 0;
        Vector3 first = Vector3.ZERO;
        for (int i = 0; i < surface.size(); i++) {
            area += surface.area(i);
            first = first.plus(surface.position(i).times(surface.area(i)));
        }
        Vector3 centre = first.times(1 / area);
        for (int i = 0; i < surface.size(); i++) {
            Vector3 offset = surface.position(i).minus(centre);
            double[] p = offset.toArray();
            for (int entry = 0; entry < 9; entry++) {
                double diagonal = entry % 4 == 0 ? offset.dot(offset) : 0;
                spread[entry] += 4 * surface.area(i) / area * (diagonal - p[entry / 3] * p[entry % 3]);
            }
        }
        centroid = centre.toArray();
        positionAxes = SHIFTS.stream()
                .mapToDouble(axis -> ignored.contains(axis) ? 0 : 1)
                .toArray();
        for (int axis = 0; axis < 3; axis++) {
            if (ignored.contains(TURNS.get(axis))) {
                ignoreSpin(
                        axis, surface.centroid().minus(surface.centreOfMass()).toArray());
            }
        }
    }

    /** Makes the measure symmetric about an axis, so that no amount of spin about it changes the cost. */
    private void ignoreSpin(int axis, double[] through) {
        int u = (axis + 1) % 3;
        int v = (axis + 2) % 3;
        boolean bothCount = spread[4 * u] > 0 && spread[4 * v] > 0;
        double tilt = (spread[4 * u] + spread[4 * v]) / 2;
        for (int entry = 0; entry < 9; entry++) {
            boolean isTilt = entry == 4 * u || entry == 4 * v;
            spread[entry] = !isTilt ? 0 : bothCount ? tilt : spread[entry];
        }
        centroid[u] = through[u];
        centroid[v] = through[v];
    }
}
