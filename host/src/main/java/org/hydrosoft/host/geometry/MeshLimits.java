package org.hydrosoft.host.geometry;

import java.util.Locale;
import java.util.Optional;
import org.hydrosoft.InvalidInputException;
import org.hydrosoft.Vector3;

/** How large a mesh may be, in counts and in metres. */
public final class MeshLimits {
    /** The most bytes in a mesh file. */
    public static final long MOST_BYTES = 1L << 30;

    static final int MOST_TRIANGLES = 5_000_000;
    static final int MOST_VERTICES = 3 * MOST_TRIANGLES;
    public static final int MOST_POLYGON_CORNERS = 10_000;

    /** Peak heap use from reading to sampling, when no two triangles share a vertex. */
    private static final long HEAP_PER_TRIANGLE = 400;

    /** In metres. Keeps every power of a coordinate that is computed far from overflow. */
    private static final double FARTHEST = 1e9;

    private static final double SHORTEST = 1e-9;
    private static final double LARGEST_PLAUSIBLE = 3;
    private static final double SMALLEST_PLAUSIBLE = 1e-3;

    private static final long HEAP = Runtime.getRuntime().maxMemory();

    private MeshLimits() {}

    /** {@return why a mesh with these counts is refused, if it is} */
    public static Optional<String> excess(long vertices, long triangles) {
        if (triangles > MOST_TRIANGLES || vertices > MOST_VERTICES) {
            return Optional.of(String.format(
                    Locale.ROOT,
                    "the mesh passes the limit of %,d triangles and %,d vertices; simplify it",
                    MOST_TRIANGLES,
                    MOST_VERTICES));
        }
        if (Math.max(triangles, vertices / 3) * HEAP_PER_TRIANGLE > HEAP) {
            return Optional.of(String.format(
                    Locale.ROOT,
                    "the mesh passes the limit of %,d triangles for a Java heap of %d MB; simplify it or raise -Xmx",
                    HEAP / HEAP_PER_TRIANGLE,
                    HEAP >> 20));
        }
        return Optional.empty();
    }

    /** {@return a message that names units, if nothing a fingertip handles has this size in metres} */
    public static Optional<String> implausibleSize(Vector3 extent) {
        double longest = Math.max(extent.x(), Math.max(extent.y(), extent.z()));
        if (longest >= SMALLEST_PLAUSIBLE && longest <= LARGEST_PLAUSIBLE) {
            return Optional.empty();
        }
        String advice = longest > LARGEST_PLAUSIBLE
                ? "too large for a fingertip; if the file is in millimetres, set `units` to mm"
                : "too small for a fingertip; if the file is in metres, set `units` to m";
        return Optional.of(String.format(Locale.ROOT, "the mesh is %.4g m across, %s", longest, advice));
    }

    public static Bounds checkedBounds(Triangles mesh, String name) {
        if (mesh.count() == 0) {
            throw new InvalidInputException(name + ": the mesh has no faces"
                    + (mesh.vertexCount() > 0 ? "; it is a point cloud, so build a surface from it first" : ""));
        }
        Bounds bounds = mesh.bounds();
        if (!(Math.max(bounds.min().length(), bounds.max().length()) < FARTHEST)) {
            throw new InvalidInputException(name + ": a vertex is not a number, or lies over 1e9 m from the origin");
        }
        if (bounds.longestSide() < SHORTEST) {
            throw new InvalidInputException(name + ": the mesh is under a nanometre across; check its `units`");
        }
        return bounds;
    }
}
