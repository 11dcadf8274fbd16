package org.hydrosoft.host.geometry;

import java.util.Arrays;
import org.hydrosoft.Vector3;

/** Merges points that lie within a tolerance of an earlier one, through a hashed grid. */
final class Welder {
    /** Of the longest side: above the rounding of six printed digits, below any feature that matters to contact. */
    private static final double TOLERANCE = 1e-5;

    private static final double CELL_IN_TOLERANCES = 6;
    private static final int NEIGHBOURHOOD = 512;

    private final TriangleBuffer merged = new TriangleBuffer();
    private final Vector3 origin;
    private final double tolerance;
    private final int[] buckets;
    private final int[] chain;

    Welder(Vector3 origin, double tolerance, int mostPoints) {
        this.origin = origin;
        this.tolerance = tolerance;
        buckets = new int[2 * Integer.highestOneBit(Math.max(mostPoints, 1))];
        Arrays.fill(buckets, -1);
        chain = new int[mostPoints];
    }

    /** Welds a mesh, and drops unused vertices and the triangles that collapse. */
    static Triangles weld(Triangles raw, Bounds bounds) {
        Welder welder = new Welder(bounds.min(), TOLERANCE * bounds.longestSide(), raw.vertexCount());
        int[] renumbered = new int[raw.vertexCount()];
        Arrays.fill(renumbered, -1);
        int[] corners = byNeighbourhood(raw, bounds);
        for (int vertex : corners) {
            if (renumbered[vertex] < 0) {
                renumbered[vertex] = welder.indexOf(raw.vertex(vertex));
            }
        }
        for (int corner = 0; corner < corners.length; corner += 3) {
            int a = renumbered[corners[corner]];
            int b = renumbered[corners[corner + 1]];
            int c = renumbered[corners[corner + 2]];
            if (a != b && b != c && c != a) {
                welder.merged.addTriangle(a, b, c);
            }
        }
        return welder.merged.build();
    }

    /** The corners, with near triangles brought together: every later pass over a large mesh then stays in cache. */
    private static int[] byNeighbourhood(Triangles mesh, Bounds bounds) {
        int side = 1 + (int) Math.cbrt((double) mesh.count() / NEIGHBOURHOOD);
        Vector3 origin = bounds.min();
        double scale = (side - 0.5) / bounds.longestSide();
        int[] cells = new int[mesh.count()];
        Arrays.setAll(cells, face -> {
            Vector3 at = mesh.vertex(mesh.start(3 * face)).minus(origin).times(scale);
            return (int) ((Math.floor(at.z()) * side + Math.floor(at.y())) * side + Math.floor(at.x()));
        });
        return mesh.select(new Groups(cells, side * side * side).inOrder()).corners();
    }

    /** The index of an earlier point within the tolerance, or else the next unused index. */
    int indexOf(Vector3 point) {
        Vector3 local = point.minus(origin);
        for (int x = cell(local.x() - tolerance); x <= cell(local.x() + tolerance); x++) {
            for (int y = cell(local.y() - tolerance); y <= cell(local.y() + tolerance); y++) {
                for (int z = cell(local.z() - tolerance); z <= cell(local.z() + tolerance); z++) {
                    int found = search(bucket(x, y, z), point);
                    if (found >= 0) {
                        return found;
                    }
                }
            }
        }
        int index = merged.addVertex(point);
        int bucket = bucket(cell(local.x()), cell(local.y()), cell(local.z()));
        chain[index] = buckets[bucket];
        buckets[bucket] = index;
        return index;
    }

    private int search(int bucket, Vector3 point) {
        int candidate = buckets[bucket];
        while (candidate >= 0 && Triangle.squaredDistance(merged.vertex(candidate), point) > tolerance * tolerance) {
            candidate = chain[candidate];
        }
        return candidate;
    }

    private int cell(double coordinate) {
        return (int) Math.floor(coordinate / (CELL_IN_TOLERANCES * tolerance));
    }

    private int bucket(int x, int y, int z) {
        return hash(x, y, z) & (buckets.length - 1);
    }

    static int hash(int x, int y, int z) {
        long mixed = x * 0x9E3779B97F4A7C15L + y * 0xC2B2AE3D27D4EB4FL + z * 0x165667B19E3779F9L;
        return (int) (((mixed ^ (mixed >>> 29)) * 0xBF58476D1CE4E5B9L) >>> 33);
    }
}
