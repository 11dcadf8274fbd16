package org.hydrosoft.host.geometry;

import java.util.stream.IntStream;
import org.hydrosoft.Vector3;
import org.hydrosoft.kernels.search.SkinTable;

/** Boxes round triangles, in the depth-first order in which kernels walk them. A node's first child is the next node. */
final class BoxTree {
    private final Triangles mesh;
    private final double[] middles;
    private final double[] halves;
    private final int[] next;
    private final int[] leaves;
    private int count;

    BoxTree(Triangles mesh) {
        this.mesh = mesh;
        int nodes = Math.max(0, 2 * mesh.count() - 1);
        middles = new double[3 * nodes];
        halves = new double[3 * nodes];
        next = new int[nodes];
        leaves = new int[nodes];
        double[] centres = new double[3 * mesh.count()];
        for (int face = 0; face < mesh.count(); face++) {
            System.arraycopy(mesh.get(face).centroid().toArray(), 0, centres, 3 * face, 3);
        }
        if (nodes > 0) {
            build(IntStream.range(0, mesh.count()).toArray(), 0, mesh.count(), centres);
        }
    }

    /** A leaf's triangle, or −1. */
    int triangleOf(int node) {
        return leaves[node];
    }

    /** The first node past a subtree. */
    int past(int node) {
        return next[node];
    }

    /** Between a node's box and another, which is given by its middle and half its sides. */
    double distance(int node, Vector3 middle, Vector3 half) {
        double x = Math.max(0, Math.abs(middle.x() - middles[3 * node]) - halves[3 * node] - half.x());
        double y = Math.max(0, Math.abs(middle.y() - middles[3 * node + 1]) - halves[3 * node + 1] - half.y());
        double z = Math.max(0, Math.abs(middle.z() - middles[3 * node + 2]) - halves[3 * node + 2] - half.z());
        return Math.sqrt(x * x + y * y + z * z);
    }

    /** From a leaf's triangle, or from an inner node's box. */
    double distance(int node, Vector3 point) {
        return leaves[node] < 0
                ? distance(node, point, Vector3.ZERO)
                : Math.sqrt(mesh.get(leaves[node]).squaredDistanceTo(point));
    }

    /** The leaf that is nearest a point, of some subtrees and a guess. */
    int nearest(Vector3 point, int[] roots, int guess) {
        int best = guess;
        double least = distance(guess, point);
        for (int root : roots) {
            for (int node = root; node < next[root]; ) {
                boolean isNear = distance(node, point, Vector3.ZERO) < least;
                double distance = isNear && leaves[node] >= 0 ? distance(node, point) : least;
                best = distance < least ? node : best;
                least = Math.min(least, distance);
                node = isNear ? node + 1 : next[node];
            }
        }
        return best;
    }

    /** The triangles within a distance of a point. */
    int[] within(Vector3 point, double reach) {
        IntStream.Builder found = IntStream.builder();
        for (int node = 0; node < count; ) {
            boolean isNear = distance(node, point, Vector3.ZERO) <= reach;
            if (isNear && leaves[node] >= 0 && distance(node, point) <= reach) {
                found.add(leaves[node]);
            }
            node = isNear ? node + 1 : next[node];
        }
        return found.build().toArray();
    }

    /** The boxes are widened by a slack, which covers their rounding. */
    FloatList table(double slack) {
        FloatList table = new FloatList();
        for (int node = 0; node < count; node++) {
            int at = table.grow(SkinTable.NODE);
            table.set(at + SkinTable.BOX_MIDDLE, Vector3.of(middles, 3 * node));
            table.set(at + SkinTable.BOX_HALF, Vector3.of(halves, 3 * node).plus(new Vector3(slack, slack, slack)));
            table.set(at + SkinTable.NEXT, next[node]);
            table.set(at + SkinTable.LEAF, leaves[node]);
        }
        return table;
    }

    private void build(int[] order, int from, int to, double[] centres) {
        int node = count++;
        Bounds box = new Bounds();
        Bounds spread = new Bounds();
        for (int corner = 3 * from; corner < 3 * to; corner++) {
            box.add(mesh.vertices(), 3 * mesh.start(3 * order[corner / 3] + corner % 3));
            spread.add(centres, 3 * order[corner / 3]);
        }
        System.arraycopy(box.centre().toArray(), 0, middles, 3 * node, 3);
        System.arraycopy(box.extent().times(0.5).toArray(), 0, halves, 3 * node, 3);
        leaves[node] = to - from == 1 ? order[from] : -1;
        if (to - from > 1) {
            int axis = (int) spread.longestAxis().dot(new Vector3(0, 1, 2));
            int middle = (from + to) >>> 1;
            Selection.partition(order, from, to, middle, face -> centres[3 * face + axis]);
            build(order, from, middle, centres);
            build(order, middle, to, centres);
        }
        next[node] = count;
    }
}
