package org.hydrosoft.host.meshfile;

import java.util.Arrays;
import java.util.function.Function;
import org.hydrosoft.InvalidInputException;
import org.hydrosoft.Vector3;
import org.hydrosoft.host.geometry.MeshLimits;
import org.hydrosoft.host.geometry.TriangleBuffer;
import org.hydrosoft.host.geometry.Triangles;
import org.hydrosoft.host.geometry.Triangulator;

/** What every reader does with the vertices and polygons it finds: scale, check against the limits, and keep. */
final class MeshBuilder {
    private final TriangleBuffer mesh = new TriangleBuffer();
    private final double metresPerUnit;
    private final Function<String, InvalidInputException> refusal;

    /** Each polygon as its number of corners, then the corners. Files may give faces before their vertices. */
    private int[] polygons = new int[64];

    private int size;
    private int openPolygon;
    private long triangles;

    /** The refusal adds the reader's place in the file to a cause. */
    MeshBuilder(double metresPerUnit, Function<String, InvalidInputException> refusal) {
        this.metresPerUnit = metresPerUnit;
        this.refusal = refusal;
    }

    int vertexCount() {
        return mesh.vertexCount();
    }

    void checkCounts(long vertexCount, long triangleCount) {
        MeshLimits.excess(vertexCount, triangleCount).ifPresent(cause -> {
            throw refusal.apply(cause);
        });
    }

    int addVertex(double x, double y, double z) {
        Vector3 position = new Vector3(x, y, z);
        if (!position.isFinite()) {
            throw refusal.apply("a vertex is not a finite number");
        }
        checkCounts(vertexCount() + 1L, triangles);
        return mesh.addVertex(position.times(metresPerUnit));
    }

    void beginPolygon() {
        openPolygon = size;
        append(0);
    }

    void addCorner(int vertex) {
        if (++polygons[openPolygon] > MeshLimits.MOST_POLYGON_CORNERS) {
            throw refusal.apply("a face passes the limit of " + MeshLimits.MOST_POLYGON_CORNERS + " corners");
        }
        append(vertex);
    }

    void endPolygon() {
        int corners = polygons[openPolygon];
        if (corners < 3) {
            throw refusal.apply("a face needs at least 3 corners, but this one has " + corners);
        }
        triangles += corners - 2;
        checkCounts(vertexCount(), triangles);
    }

    /** Cuts the polygons into triangles. Every corner must by now name a vertex. */
    Triangles build() {
        Triangulator triangulator = new Triangulator(mesh, refusal);
        for (int at = 0; at < size; at += polygons[at] + 1) {
            triangulator.add(Arrays.copyOfRange(polygons, at + 1, at + 1 + polygons[at]));
        }
        return mesh.build();
    }

    private void append(int value) {
        if (size == polygons.length) {
            polygons = Arrays.copyOf(polygons, size + size / 2);
        }
        polygons[size++] = value;
    }
}
