package org.hydrosoft;

import org.hydrosoft.kernels.graph.Address;
import org.hydrosoft.kernels.schedule.PointTree;

/** Reorders each body's points, between the order that a surface gives them in and that of the kernels' tree. */
final class PointOrder {
    private PointOrder() {}

    static void copyToTree(PointTree tree, float[] forces, float[] target, int at) {
        int bodyLength = tree.pointCount() * Address.FORCE;
        for (int start = 0, to = at; start < forces.length; start += bodyLength) {
            for (int point = 0; point < tree.pointCount(); point++, to += Address.FORCE) {
                System.arraycopy(forces, start + tree.originalIndex(point) * Address.FORCE, target, to, Address.FORCE);
            }
        }
    }

    /** In place. */
    static float[] toGiven(PointTree tree, float[] values, int width) {
        float[] body = new float[tree.pointCount() * width];
        for (int start = 0; start < values.length; start += body.length) {
            System.arraycopy(values, start, body, 0, body.length);
            for (int point = 0; point < tree.pointCount(); point++) {
                System.arraycopy(body, point * width, values, start + tree.originalIndex(point) * width, width);
            }
        }
        return values;
    }
}
