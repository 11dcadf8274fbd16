package org.hydrosoft.host.engine;

import org.hydrosoft.kernels.graph.Address;
import org.hydrosoft.kernels.schedule.Geometry;
import org.hydrosoft.kernels.schedule.PointTree;

/** Reorders each pair's points, between the order that a surface gives them in and that of the kernels' tree. */
public final class PointOrder {
    private PointOrder() {}

    public static void copyToTree(Geometry geometry, float[] forces, float[] target, int at) {
        for (int pair = 0, to = at; pair < geometry.pairCount(); pair++) {
            PointTree tree = geometry.pair(pair).points();
            for (int point = 0; point < tree.pointCount(); point++, to += Address.FORCE) {
                System.arraycopy(
                        forces,
                        (geometry.firstPoint(pair) + tree.originalIndex(point)) * Address.FORCE,
                        target,
                        to,
                        Address.FORCE);
            }
        }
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
