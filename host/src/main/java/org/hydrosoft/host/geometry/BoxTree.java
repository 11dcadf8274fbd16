package org.hydrosoft.host.geometry;

import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.hydrosoft.Vector3;
import org.hydrosoft.kernels.search.SkinTable;

/** Boxes round triangles, in the depth-first order in which kernels walk them. A node's first child is the next node. */
final class BoxTree {
    private final Triangles mesh;
    private final OrientedBox[] boxes;
    private final int[] next;
    private final int[] leaves;
    private int count;

    BoxTree(Triangles mesh) {
        this.mesh = mesh;
        int nodes = Math.max(0, 2 * mesh.count() - 1);
        boxes = new OrientedBox[nodes];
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

    /** At most that between a node's box and another, which is given by its middle and half its sides. */
    double distance(int node, Vector3 middle, Vector3 half) {
        return boxes[node].distance(middle, half);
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
        IntPredicate isNear = node -> distance(node, point, Vector3.ZERO) <= reach && distance(node, point) <= reach;
        return trianglesOf(new int[] {0}, isNear);
    }

    /** Those of some subtrees, without the nodes for which a test fails. */
    int[] trianglesOf(int[] roots, IntPredicate counts) {
        IntStream.Builder found = IntStream.builder();
        for (int root : roots) {
            for (int node = root; node < next[root]; ) {
                boolean isKept = counts.test(node);
                if (isKept && leaves[node] >= 0) {
                    found.add(leaves[node]);
                }
                node = isKept ? node + 1 : next[node];
            }
        }
        return found.build().toArray();
    }

    /** The boxes are widened by a slack, which covers their rounding. */
    FloatList table(double slack) {
        FloatList table = new FloatList();
        for (int node = 0; node < count; node++) {
            int at = table.grow(SkinTable.NODE);
            table.set(at + SkinTable.BOX_MIDDLE, boxes[node].middle());
            table.set(at + SkinTable.BOX_HALF, boxes[node].half().plus(new Vector3(slack, slack, slack)));
            for (int axis = 0; axis < 3; axis++) {
                table.set(at + SkinTable.BOX_AXES + 3 * axis, boxes[node].axes().get(axis));
            }
            table.set(at + SkinTable.NEXT, next[node]);
            table.set(at + SkinTable.LEAF, leaves[node]);
        }
        return table;
    }

    private void build(int[] order, int from, int to, double[] centres) {
        int node = count++;
        boxes[node] = OrientedBox.around(mesh, order, from, to);
        leaves[node] = to - from == 1 ? order[from] : -1;
        if (to - from > 1) {
            Vector3 axis = splittingAxis(boxes[node], order, from, to, centres);
            int middle = (from + to) >>> 1;
            Selection.partition(
                    order,
                    from,
                    to,
                    middle,
                    face -> Vector3.of(centres, 3 * face).dot(axis));
            build(order, from, middle, centres);
            build(order, middle, to, centres);
        }
        next[node] = count;
    }

    /** That along which the triangles overlap least for their spread, so that long slivers are parted side by side. */
    private Vector3 splittingAxis(OrientedBox box, int[] order, int from, int to, double[] centres) {
        return box.axes().stream()
                .max(Comparator.comparingDouble(axis -> {
                    DoubleSummaryStatistics spread = new DoubleSummaryStatistics();
                    double widths = 0;
                    for (int i = from; i < to; i++) {
                        Triangle triangle = mesh.get(order[i]);
                        spread.accept(Vector3.of(centres, 3 * order[i]).dot(axis));
                        widths += Math.abs(triangle.b().minus(triangle.a()).dot(axis));
                    }
                    return spread.getMax() - spread.getMin() - widths / (to - from) / 2;
                }))
                .orElseThrow();
    }
}
