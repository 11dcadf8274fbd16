package org.hydrosoft.host.geometry;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.hydrosoft.Mesh;
import org.hydrosoft.Vector3;
import org.hydrosoft.host.io.Owners;
import org.hydrosoft.kernels.activity.Activity;
import org.hydrosoft.kernels.memory.Allowance;
import org.hydrosoft.kernels.memory.Derived;

/**
 * The true distance of a scan, or another fine mesh, at the nodes of a lattice, which is as coarse as a check against the triangles allows. Among thousands
 * of small triangles, a search for the nearest takes over ten times as long as the rest of a point's work. Immutable.
 *
 * @param counts the nodes along each axis
 * @param values x fastest; shared, so not to be written
 */
@SuppressWarnings("ArrayRecordComponent") // It is never compared.
public record ScanGrid(Vector3 origin, double spacing, int[] counts, float[] values) {
    /** Metres: the root mean square of the errors, and what 99 in 100 are within. */
    private static final double MOST_ERROR = 12e-6;

    private static final double MOST_RARE_ERROR = 50e-6;

    /** Metres under the surface down to which the errors are checked. */
    private static final double CHECKED_DEPTH = 1e-3;

    private static final int PROBES = 2000;
    private static final double COARSEST = 2e-3;
    private static final double FINER = 0.85;
    private static final double MOST_NODES = 6e6;

    /** Across the thinnest wall, which may have too little area for the probes to find. */
    private static final int WALL_CELLS = 4;

    private static final int PADDING = 2;

    /** Nodes that are farther from the surface than this, and some cells, come from a lattice that is this many times coarser. */
    private static final double NEAR = 2e-3;

    private static final int STRIDE = 4;

    private static final Derived.Key<Optional<ScanGrid>> OF_MESH = Derived.key();

    /** Whether it has so many triangles that a grid is worth making. */
    public static boolean isFine(Mesh mesh) {
        return mesh.triangleCount() >= TrueDistance.FEWEST_IN_SCAN;
    }

    /** Empty if the mesh has few triangles, or if no lattice that can be afforded passes the check. */
    public static Optional<ScanGrid> of(Mesh mesh) {
        return Owners.derivedFrom(mesh)
                .get(
                        OF_MESH,
                        () -> isFine(mesh)
                                ? Activity.preparing("sampling " + mesh.name(), () -> coarsestOf(mesh))
                                : Optional.empty());
    }

    private static Optional<ScanGrid> coarsestOf(Mesh mesh) {
        TrueDistance distance = TrueDistance.of(mesh);
        Triangles triangles = new Triangles(mesh.vertices(), mesh.triangles());
        Bounds bounds = triangles.bounds();
        List<Vector3> probes = probesUnder(triangles);
        for (double spacing = COARSEST; sizeOf(countsOf(bounds, spacing)) <= MOST_NODES; spacing *= FINER) {
            if (WALL_CELLS * spacing > distance.survey().wall()) {
                continue;
            }
            ScanGrid empty = new ScanGrid(
                    bounds.min().minus(new Vector3(1, 1, 1).times(PADDING * spacing)),
                    spacing,
                    countsOf(bounds, spacing),
                    new float[0]);
            double[] errors = probes.parallelStream()
                    .mapToDouble(probe -> blended(empty.cellsTo(probe), node -> distance.at(empty.placeOf(node)))
                            - distance.at(probe))
                    .toArray();
            // A convex surface always comes out a little too far off.
            double bias = Arrays.stream(errors).average().orElseThrow();
            double[] sizes = Arrays.stream(errors)
                    .map(error -> Math.abs(error - bias))
                    .sorted()
                    .toArray();
            if (Math.sqrt(Arrays.stream(sizes).map(size -> size * size).sum() / PROBES) <= MOST_ERROR
                    && sizes[PROBES * 99 / 100] <= MOST_RARE_ERROR) {
                return Optional.of(empty.filled(point -> distance.at(point) - bias, mesh));
            }
        }
        return Optional.empty();
    }

    /** Spread evenly by area. */
    private static List<Vector3> probesUnder(Triangles triangles) {
        double[] areas = IntStream.range(0, triangles.count())
                .mapToDouble(face -> triangles.get(face).area())
                .toArray();
        Arrays.parallelPrefix(areas, Double::sum);
        SplittableRandom random = new SplittableRandom(0);
        return IntStream.range(0, PROBES)
                .mapToObj(probe -> {
                    int found = Arrays.binarySearch(areas, (probe + 0.5) / PROBES * areas[areas.length - 1]);
                    Triangle face = triangles.get(found < 0 ? -found - 1 : found);
                    double far = Math.sqrt(random.nextDouble());
                    Vector3 onSide = face.b().plus(face.c().minus(face.b()).times(random.nextDouble()));
                    return face.a()
                            .plus(onSide.minus(face.a()).times(far))
                            .minus(face.normal().times(random.nextDouble(CHECKED_DEPTH)));
                })
                .toList();
    }

    /** Each is one more than a multiple of the stride. */
    private static int[] countsOf(Bounds bounds, double spacing) {
        return DoubleStream.of(bounds.extent().toArray())
                .mapToInt(side -> 1 + STRIDE * (int) Math.ceil((side / spacing + 2 * PADDING) / STRIDE))
                .toArray();
    }

    private static double sizeOf(int[] counts) {
        return (double) counts[0] * counts[1] * counts[2];
    }

    private ScanGrid filled(ToDoubleFunction<Vector3> distance, Mesh mesh) {
        float[] all = new float[(int) sizeOf(counts)];
        Allowance.current().hold(all, (long) Float.BYTES * all.length, "the distance grid of " + mesh.name());
        IntStream.range(0, all.length)
                .parallel()
                .filter(this::isCoarse)
                .forEach(node -> all[node] = (float) distance.applyAsDouble(placeOf(nodeOf(node))));
        IntStream.range(0, all.length)
                .parallel()
                .filter(node -> !isCoarse(node))
                .forEach(node -> {
                    Vector3 own = nodeOf(node);
                    double rough = blended(own.times(1.0 / STRIDE), coarse -> all[indexOf(coarse.times(STRIDE))]);
                    boolean isNear = rough > -NEAR - STRIDE * spacing / 2 && rough < STRIDE * spacing;
                    all[node] = (float) (isNear ? distance.applyAsDouble(placeOf(own)) : rough);
                });
        return new ScanGrid(origin, spacing, counts, all);
    }

    /** Trilinearly, from the values at whole coordinates. */
    private static double blended(Vector3 at, ToDoubleFunction<Vector3> values) {
        double sum = 0;
        for (int corner = 0; corner < 8; corner++) {
            double x = Math.floor(at.x()) + (corner & 1);
            double y = Math.floor(at.y()) + (corner >> 1 & 1);
            double z = Math.floor(at.z()) + (corner >> 2);
            double weight = (1 - Math.abs(at.x() - x)) * (1 - Math.abs(at.y() - y)) * (1 - Math.abs(at.z() - z));
            sum += weight == 0 ? 0 : weight * values.applyAsDouble(new Vector3(x, y, z));
        }
        return sum;
    }

    private boolean isCoarse(int node) {
        int row = node / counts[0];
        return node % counts[0] % STRIDE == 0 && row % counts[1] % STRIDE == 0 && row / counts[1] % STRIDE == 0;
    }

    private Vector3 nodeOf(int index) {
        int row = index / counts[0];
        int layer = row / counts[1];
        return new Vector3(index % counts[0], row % counts[1], layer);
    }

    private int indexOf(Vector3 node) {
        return (int) (node.x() + counts[0] * (node.y() + counts[1] * node.z()));
    }

    private Vector3 placeOf(Vector3 node) {
        return origin.plus(node.times(spacing));
    }

    private Vector3 cellsTo(Vector3 place) {
        return place.minus(origin).times(1 / spacing);
    }
}
