package org.hydrosoft.host.geometry;

import java.util.stream.IntStream;
import org.hydrosoft.InvalidInputException;
import org.hydrosoft.Mesh;
import org.hydrosoft.Vector3;
import org.hydrosoft.host.io.InputFiles;
import org.hydrosoft.host.io.Owners;
import org.hydrosoft.kernels.activity.Activity;
import org.hydrosoft.kernels.memory.Allowance;
import org.hydrosoft.kernels.memory.Derived;

/** A mesh's signed distance at the nodes of a cubic lattice, whose rim lies well outside the mesh. Immutable. */
public final class DistanceGrid {
    /** The fewest nodes along the longest side. */
    public static final int LEAST_RESOLUTION = 8;

    /** The most nodes along the longest side. */
    public static final int MOST_RESOLUTION = 256;

    private static final double PADDING_SHARE = 0.1;
    private static final int PADDING_CELLS = 2;
    private static final int USUAL_RESOLUTION = 64;
    private static final int CELLS_TO_THE_MIDDLE = 3;
    private static final int AFFORDABLE_NODES = 1_000_000;
    /** While the grid is built. Measured on a closed mesh of 200,000 triangles. */
    private static final long HEAP_PER_TRIANGLE = 300;

    private static final double HEAP_PER_NODE = 2 * Float.BYTES;

    /** Kernels hold a node's index in a float, which counts exactly below this. */
    private static final int MOST_NODES = (1 << 24) - 1;

    private record AtResolution(int nodes) implements Derived.Key<DistanceGrid> {}

    private final Lattice lattice;
    private final float[] values;

    private DistanceGrid(Mesh mesh, int resolution) {
        if (mesh.volume() == 0) {
            throw new InvalidInputException(mesh.name() + ": the mesh encloses no volume, so it cannot be a body");
        }
        Triangles triangles = new Triangles(mesh.vertices(), mesh.triangles());
        lattice = Lattice.around(triangles.bounds(), resolution);
        Allowance allowance = Allowance.current();
        String what = "the distance grid of " + mesh.name();
        allowance.hold(this, (long) Float.BYTES * lattice.size(), what);
        allowance.need(HEAP_PER_TRIANGLE * triangles.count(), what);
        InputFiles.requireMemory(
                (double) HEAP_PER_TRIANGLE * triangles.count() + HEAP_PER_NODE * lattice.size(),
                mesh.name() + ": its distance grid");
        values = new float[lattice.size()];
        SignedDistance field = new SignedDistance(triangles, mesh.isClosed(), lattice.spacing());
        IntStream.range(0, countY() * countZ())
                .parallel()
                .forEach(row -> field.fillRow(position(row * countX()), values, row * countX(), countX()));
    }

    /**
     * The grid of a mesh, built once and kept for as long as the mesh is.
     *
     * @param resolution the number of nodes along the longest side, padding included
     */
    public static DistanceGrid of(Mesh mesh, int resolution) {
        if (resolution < LEAST_RESOLUTION || resolution > MOST_RESOLUTION) {
            throw new InvalidInputException("%s: the resolution must be from %d to %d, not %d"
                    .formatted(mesh.name(), LEAST_RESOLUTION, MOST_RESOLUTION, resolution));
        }
        return Owners.derivedFrom(mesh)
                .get(
                        new AtResolution(resolution),
                        () -> Activity.preparing("measuring " + mesh.name(), () -> new DistanceGrid(mesh, resolution)));
    }

    /** A resolution at which the walls of an object's mesh are several cells thick, if a million nodes allow that. */
    public static int resolutionFor(Mesh mesh) {
        Bounds bounds = new Triangles(mesh.vertices(), mesh.triangles()).bounds();
        double cell = mesh.volume() / mesh.area() / CELLS_TO_THE_MIDDLE;
        int resolution = Math.clamp(
                (long) (bounds.longestSide() * (1 + 2 * PADDING_SHARE) / cell), USUAL_RESOLUTION, MOST_RESOLUTION);
        while (Lattice.around(bounds, resolution).size() > AFFORDABLE_NODES) {
            resolution--;
        }
        return resolution;
    }

    /** {@return the number of nodes along x} */
    public int countX() {
        return lattice.x();
    }

    /** {@return the number of nodes along y} */
    public int countY() {
        return lattice.y();
    }

    /** {@return the number of nodes along z} */
    public int countZ() {
        return lattice.z();
    }

    /** {@return where the first node lies, in the mesh's frame} */
    public Vector3 origin() {
        return lattice.origin();
    }

    /** {@return the distance between neighbouring nodes} */
    public double spacing() {
        return lattice.spacing();
    }

    /** {@return the distances, negative inside, x fastest and z slowest; shared, so not to be written} */
    public float[] values() {
        return values;
    }

    public Vector3 position(int node) {
        int row = node / countX();
        int layer = row / countY();
        return origin().plus(new Vector3(node % countX(), row % countY(), layer).times(spacing()));
    }

    private record Lattice(Vector3 origin, double spacing, int x, int y, int z) {
        static Lattice around(Bounds bounds, int resolution) {
            double longest = bounds.longestSide();
            int cells = resolution - 1;
            double spacing = Math.max(longest * (1 + 2 * PADDING_SHARE) / cells, longest / (cells - 2 * PADDING_CELLS));
            Vector3 extent = bounds.extent();
            int x = resolution - (int) ((longest - extent.x()) / spacing);
            int y = resolution - (int) ((longest - extent.y()) / spacing);
            int z = resolution - (int) ((longest - extent.z()) / spacing);
            Vector3 origin = bounds.centre().minus(new Vector3(x - 1, y - 1, z - 1).times(spacing / 2));
            Lattice lattice = new Lattice(origin, spacing, x, y, z);
            return lattice.size() <= MOST_NODES ? lattice : around(bounds, resolution - 1);
        }

        int size() {
            return x * y * z;
        }
    }
}
