package org.hydrosoft.host.geometry;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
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
    private static final int CELLS_PER_TRIANGLE = 16;
    private static final int FEWEST_CELLS = 1 << 14;
    private static final int MOST_CELLS = 1 << 18;

    /** In radii of a block of cells: one that is farther from the surface is not divided. */
    private static final double REMOTE = 2;

    /** The clearance of a cell that is not wholly outside. */
    private static final double NONE = -1e29;

    final FloatList cells = new FloatList();
    final FloatList lists = new FloatList();
    final Vector3 origin;
    final double spacing;
    final int[] counts = new int[3];

    private final BoxTree tree;
    private final Features features;
    private final Predicate<Vector3> isInside;
    private final double slack;
    private final Map<List<Integer>, Integer> starts = new HashMap<>();

    SearchGrid(Triangles mesh, BoxTree tree, Features features, Predicate<Vector3> isInside, double slack) {
        this.tree = tree;
        this.features = features;
        this.isInside = isInside;
        this.slack = slack;
        if (mesh.count() == 0) {
            origin = Vector3.ZERO;
            spacing = 1;
            Arrays.fill(counts, 1);
            cells.set(cells.grow(SkinTable.CELL) + SkinTable.CLEARANCE, Float.MAX_VALUE);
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
        int[] kept = candidates(roots, nearest, middle, half);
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
        write(low, high, nearest, kept, gap > 0 && !isInside.test(middle) ? gap : NONE);
    }

    private int[] candidates(int[] roots, int nearest, Vector3 middle, Vector3 half) {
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
        Predicate<Integer> counts = node -> tree.distance(node, middle, half) <= farthest
                && tree.distance(node, middle) - half.length() <= farthest;
        PriorityQueue<Integer> largestFirst =
                new PriorityQueue<>(Comparator.comparingInt((Integer node) -> node - tree.past(node))
                        .thenComparingInt(node -> node));
        Arrays.stream(roots).boxed().filter(counts).forEach(largestFirst::add);
        while (largestFirst.size() < LONGEST_LIST && tree.triangleOf(largestFirst.element()) < 0) {
            int first = largestFirst.remove() + 1;
            IntStream.of(first, tree.past(first)).boxed().filter(counts).forEach(largestFirst::add);
        }
        return largestFirst.stream().mapToInt(node -> node).sorted().toArray();
    }

    private void write(int[] low, int[] high, int nearest, int[] kept, double clearance) {
        List<Integer> list = new ArrayList<>(List.of(nearest));
        Arrays.stream(kept).filter(node -> node != nearest).forEach(list::add);
        int start = starts.computeIfAbsent(list, _ -> {
            list.forEach(lists::add);
            return lists.grow(1) - list.size();
        });
        int face = features.faceOf(tree.triangleOf(nearest));
        boolean isOneFace = list.stream()
                .flatMapToInt(root -> IntStream.range(root, tree.past(root)))
                .map(tree::triangleOf)
                .allMatch(triangle -> triangle < 0 || features.faceOf(triangle) == face);
        for (int z = low[2]; z < high[2]; z++) {
            for (int y = low[1]; y < high[1]; y++) {
                for (int x = low[0]; x < high[0]; x++) {
                    int at = ((z * counts[1] + y) * counts[0] + x) * SkinTable.CELL;
                    cells.set(at + SkinTable.CLEARANCE, clearance);
                    cells.set(at + SkinTable.LIST_START, start);
                    cells.set(at + SkinTable.LIST_END, start + list.size());
                    cells.set(at + SkinTable.ONLY_FACE, isOneFace ? face : 0);
                }
            }
        }
    }

    static Vector3 vector(int[] counts) {
        return new Vector3(counts[0], counts[1], counts[2]);
    }
}
