package org.hydrosoft.host.geometry;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.hydrosoft.Vector3;
import org.hydrosoft.kernels.search.SkinTable;

/**
 * The cells of a {@link SkinTable}. They change how soon a search ends, and never what it finds: a list leaves a subtree out
 * only if one triangle is nearer than it to every point of the cell.
 */
final class SearchGrid {
    // Tuned on the mustard bottle (16,000 triangles) and on plates with holes.
    private static final int LONGEST_LIST = 12;
    private static final int CELLS_PER_TRIANGLE = 4;
    private static final int FEWEST_CELLS = 1 << 14;
    private static final int MOST_CELLS = 1 << 18;

    /** In radii of a block of cells: one that is farther from the surface is not divided. */
    private static final double REMOTE = 2;

    /** The clearance of a cell that is not wholly outside. */
    private static final double NONE = -1e29;

    /** Metres. */
    private static final double ENDLESS = 1e9;

    final FloatList cells = new FloatList();
    final FloatList lists = new FloatList();
    final Vector3 origin;
    final double spacing;
    final int[] counts = new int[3];

    private final Triangles mesh;
    private final BoxTree tree;
    private final Features features;
    private final Predicate<Vector3> isInside;
    private final double slack;
    private final Map<List<Integer>, Integer> starts = new HashMap<>();

    SearchGrid(Triangles mesh, BoxTree tree, Features features, Predicate<Vector3> isInside, double slack) {
        this.mesh = mesh;
        this.tree = tree;
        this.features = features;
        this.isInside = isInside;
        this.slack = slack;
        if (mesh.count() == 0) {
            origin = Vector3.ZERO;
            spacing = 1;
            Arrays.fill(counts, 1);
            cells.set(cells.grow(SkinTable.CELL) + SkinTable.CLEARANCE, Float.POSITIVE_INFINITY);
            return;
        }
        Bounds bounds = mesh.bounds();
        spacing = spacingFor(bounds, Math.clamp((long) CELLS_PER_TRIANGLE * mesh.count(), FEWEST_CELLS, MOST_CELLS));
        Arrays.setAll(counts, axis -> countFor(bounds.extent().toArray()[axis], spacing));
        origin = bounds.centre().minus(vector(counts).times(spacing / 2));
        cells.grow(counts[0] * counts[1] * counts[2] * SkinTable.CELL);
        fill(new int[3], counts, new int[] {0}, tree.past(0) - 1);
    }

    private static double spacingFor(Bounds bounds, int budget) {
        Vector3 extent = bounds.extent();
        double side = bounds.longestSide();
        while ((long) countFor(extent.x(), side) * countFor(extent.y(), side) * countFor(extent.z(), side) < budget) {
            side *= 0.97;
        }
        return side;
    }

    /** With a cell to spare on either side. */
    private static int countFor(double length, double side) {
        return (int) Math.ceil(length / side) + 2;
    }

    /** Fills a block of cells, from subtrees that hold every triangle that is nearest a point of it. */
    private void fill(int[] low, int[] high, int[] roots, int guess) {
        Vector3 middle = origin.plus(vector(low).plus(vector(high)).times(spacing / 2));
        Vector3 half = vector(high).minus(vector(low)).times(spacing / 2).plus(new Vector3(slack, slack, slack));
        int nearest = tree.nearest(middle, roots, guess);
        double distance = tree.distance(nearest, middle);
        IntPredicate mayBeNearest = mayBeNearest(nearest, middle, half);
        int[] kept = candidates(roots, mayBeNearest);
        int axis = IntStream.range(0, 3)
                .boxed()
                .max(Comparator.comparingInt(i -> high[i] - low[i]))
                .orElseThrow();
        if (high[axis] - low[axis] > 1 && distance < REMOTE * half.length()) {
            int[] lower = high.clone();
            int[] upper = low.clone();
            lower[axis] = upper[axis] = (low[axis] + high[axis]) / 2;
            fill(low, lower, kept, nearest);
            fill(upper, high, kept, nearest);
            return;
        }
        double gap = distance - half.length();
        double[] cell = new double[SkinTable.CELL];
        cell[SkinTable.CLEARANCE] = gap > 0 && isOutside(middle, nearest) ? gap : NONE;
        int[] triangles = gap > half.length() ? new int[0] : tree.trianglesOf(kept, mayBeNearest);
        int face = features.faceOf(tree.triangleOf(nearest));
        boolean isOneFace =
                triangles.length > 0 && Arrays.stream(triangles).allMatch(other -> features.faceOf(other) == face);
        cell[SkinTable.ONLY_FACE] = isOneFace ? face : 0;
        putList(cell, nearest, kept);
        putSlab(cell, mesh.get(tree.triangleOf(nearest)).normal(), triangles);
        Vector3 highest = middle.plus(towards(Vector3.of(cell, SkinTable.SLAB_NORMAL), half));
        boolean reachesAbove =
                triangles.length > 0 && highest.dot(Vector3.of(cell, SkinTable.SLAB_NORMAL)) > cell[SkinTable.SLAB_TOP];
        cell[SkinTable.IS_CLEAR_ABOVE] =
                reachesAbove && isOutside(highest, tree.nearest(highest, kept, nearest)) ? 1 : 0;
        write(low, high, cell);
    }

    /** A point squarely before or behind its nearest triangle needs no winding number, which takes far longer. */
    private boolean isOutside(Vector3 point, int nearest) {
        double distance = tree.distance(nearest, point);
        Triangle triangle = mesh.get(tree.triangleOf(nearest));
        double height = point.minus(triangle.a()).dot(triangle.normal());
        return Math.abs(height) > (1 - 1e-9) * distance ? height > 0 : !isInside.test(point);
    }

    /** Holds for every node with a triangle that is the nearest to some point of a box. */
    private IntPredicate mayBeNearest(int nearest, Vector3 middle, Vector3 half) {
        // The distance to a triangle is convex, so over a box it is greatest at a corner.
        double farthest = IntStream.range(0, 8)
                .mapToDouble(corner -> tree.distance(
                        nearest,
                        middle.plus(new Vector3(
                                (corner & 1) == 0 ? half.x() : -half.x(),
                                (corner & 2) == 0 ? half.y() : -half.y(),
                                (corner & 4) == 0 ? half.z() : -half.z()))))
                .max()
                .orElseThrow();
        return node -> tree.distance(node, middle, half) <= farthest
                && tree.distance(node, middle) - half.length() <= farthest;
    }

    private int[] candidates(int[] roots, IntPredicate counts) {
        PriorityQueue<Integer> largestFirst =
                new PriorityQueue<>(Comparator.comparingInt((Integer node) -> node - tree.past(node))
                        .thenComparingInt(node -> node));
        Arrays.stream(roots).filter(counts).forEach(largestFirst::add);
        while (largestFirst.size() < LONGEST_LIST && tree.triangleOf(largestFirst.element()) < 0) {
            int first = largestFirst.remove() + 1;
            IntStream.of(first, tree.past(first)).filter(counts).forEach(largestFirst::add);
        }
        return largestFirst.stream().mapToInt(node -> node).sorted().toArray();
    }

    private void putList(double[] cell, int nearest, int[] kept) {
        List<Integer> list = new ArrayList<>(List.of(nearest));
        Arrays.stream(kept).filter(node -> node != nearest).forEach(list::add);
        cell[SkinTable.LIST_START] = starts.computeIfAbsent(list, _ -> {
            list.forEach(lists::add);
            return lists.grow(1) - list.size();
        });
        cell[SkinTable.LIST_END] = cell[SkinTable.LIST_START] + list.size();
    }

    /** A remote cell has no triangles here, and gets a slab that holds everything. */
    private void putSlab(double[] cell, Vector3 normal, int[] triangles) {
        DoubleSummaryStatistics heights = new DoubleSummaryStatistics();
        for (int corner = 0; corner < 3 * triangles.length; corner++) {
            heights.accept(mesh.vertex(mesh.start(3 * triangles[corner / 3] + corner % 3))
                    .dot(normal));
        }
        System.arraycopy(normal.toArray(), 0, cell, SkinTable.SLAB_NORMAL, 3);
        cell[SkinTable.SLAB_TOP] = triangles.length == 0 ? 0 : heights.getMax() + slack;
        cell[SkinTable.SLAB_THICKNESS] =
                triangles.length == 0 ? ENDLESS : heights.getMax() - heights.getMin() + 2 * slack;
    }

    private void write(int[] low, int[] high, double[] cell) {
        for (int z = low[2]; z < high[2]; z++) {
            for (int y = low[1]; y < high[1]; y++) {
                int row = (z * counts[1] + y) * counts[0];
                for (int at = (row + low[0]) * cell.length; at < (row + high[0]) * cell.length; at++) {
                    cells.set(at, cell[at % cell.length]);
                }
            }
        }
    }

    /** From a box's middle to the corner that is farthest in a direction. */
    private static Vector3 towards(Vector3 direction, Vector3 half) {
        return new Vector3(
                Math.copySign(half.x(), direction.x()),
                Math.copySign(half.y(), direction.y()),
                Math.copySign(half.z(), direction.z()));
    }

    static Vector3 vector(int[] counts) {
        return new Vector3(counts[0], counts[1], counts[2]);
    }
}
