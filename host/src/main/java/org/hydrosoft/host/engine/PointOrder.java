package org.hydrosoft.host.engine;

import org.hydrosoft.kernels.graph.Address;
import org.hydrosoft.kernels.schedule.Geometry;
import org.hydrosoft.kernels.schedule.PointTree;

/** Reorders each pair's points, between the order that a surface gives them in and that of the kernels' tree. */
public final class PointOrder {
    private PointOrder() {}

    /** Writes one trajectory's forces into an array that holds zeros there. */
    public static void copyToTree(Geometry geometry, PointForces forces, float[] target, int at) {
        for (int pair = 0; pair < geometry.pairCount(); pair++) {
            PointTree tree = geometry.pair(pair).points();
            int first = geometry.firstPoint(pair);
            if (forces.firstFrom(first) == forces.firstFrom(first + tree.pointCount())) {
                continue;
            }
            float[] given = new float[tree.pointCount() * Address.FORCE];
            forces.copyTo(first, tree.pointCount(), given, 0);
            for (int point = 0; point < tree.pointCount(); point++) {
                System.arraycopy(
                        given,
                        tree.originalIndex(point) * Address.FORCE,
                        target,
                        at + (first + point) * Address.FORCE,
                        Address.FORCE);
            }
        }
    }

    /** The other way round. */
    public static PointForces fromTree(Geometry geometry, float[] source, int at) {
        PointForces.Builder forces = new PointForces.Builder(geometry.pointCount());
        for (int pair = 0; pair < geometry.pairCount(); pair++) {
            PointTree tree = geometry.pair(pair).points();
            int first = geometry.firstPoint(pair);
            for (int point = 0; point < tree.pointCount(); point++) {
                forces.add(first + tree.originalIndex(point), source, at + (first + point) * Address.FORCE);
            }
        }
        return forces.build();
    }

    /** In place, for one trajectory or many. */
    public static float[] toGiven(Geometry geometry, float[] values, int width) {
        float[] run = new float[geometry.pointCount() * width];
        for (int start = 0; start < values.length; start += run.length) {
            System.arraycopy(values, start, run, 0, run.length);
            for (int pair = 0, from = 0; pair < geometry.pairCount(); pair++) {
                PointTree tree = geometry.pair(pair).points();
                for (int point = 0; point < tree.pointCount(); point++, from += width) {
                    System.arraycopy(
                            run,
                            from,
                            values,
                            start + (geometry.firstPoint(pair) + tree.originalIndex(point)) * width,
                            width);
                }
            }
        }
        return values;
    }
}
