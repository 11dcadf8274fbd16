package org.hydrosoft.host.contact;

import java.util.stream.IntStream;
import org.hydrosoft.Pose;
import org.hydrosoft.Vector3;
import org.hydrosoft.host.io.Owners;
import org.hydrosoft.kernels.memory.Allowance;
import org.hydrosoft.kernels.memory.Derived;
import org.hydrosoft.kernels.schedule.PointTree;

/** Finds the points or cells of a pair that may be near its solid, by a tree of bounding balls, as the kernels do. */
record NearPoints(PointTree tree, BodyField solid) {
    private static final Derived.Key<PointTree> TREE = Derived.key();

    /** Metres: more than the rounding in the tree and in a mesh's distance. */
    private static final double ROUNDING = 1e-5;

    static NearPoints of(Pair pair, BodyField solid) {
        PointTree tree = Owners.derivedFrom(pair.points())
                .get(
                        TREE,
                        () -> new PointTree(
                                pair.points().toRows(),
                                pair.cells().map(Cells::sides).orElse(new double[0])));
        Allowance.current().hold(tree, PointTree.bytesFor(tree.pointCount()), "finding the points in contact");
        return new NearPoints(tree, solid);
    }

    /** In order. The pose is that of the points, in the solid's frame. */
    int[] within(double margin, Pose seen) {
        return under(tree.levels() - 1, 0, margin + ROUNDING, seen)
                .map(tree::originalIndex)
                .sorted()
                .toArray();
    }

    private IntStream under(int level, int number, double margin, Pose seen) {
        int row = tree.levelStart(level) + number;
        if (level == 0) {
            return IntStream.of(row);
        }
        Vector3 centre = new Vector3(tree.get(row, 0), tree.get(row, 1), tree.get(row, 2));
        if (solid.bound(seen.apply(centre)) > margin + tree.get(row, PointTree.RADIUS)) {
            return IntStream.empty();
        }
        int below = tree.levelStart(level) - tree.levelStart(level - 1);
        return IntStream.range(number * PointTree.FAN_OUT, Math.min(below, (number + 1) * PointTree.FAN_OUT))
                .flatMap(child -> under(level - 1, child, margin, seen));
    }
}
