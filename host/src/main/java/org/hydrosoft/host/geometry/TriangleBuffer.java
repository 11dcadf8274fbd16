package org.hydrosoft.host.geometry;

import java.util.Arrays;
import org.hydrosoft.Vector3;

/** Growing lists of vertices and triangles. Memory follows what was added, never what a file promised. */
public final class TriangleBuffer {
    private double[] vertices = new double[48];
    private int[] corners = new int[48];
    private int vertexCount;
    private int triangleCount;

    public int vertexCount() {
        return vertexCount;
    }

    public int triangleCount() {
        return triangleCount;
    }

    public Vector3 vertex(int index) {
        return Vector3.of(vertices, 3 * index);
    }

    /** Adds a vertex and returns its index. */
    public int addVertex(Vector3 position) {
        if (3 * vertexCount == vertices.length) {
            vertices = Arrays.copyOf(vertices, grown(vertexCount));
        }
        vertices[3 * vertexCount] = position.x();
        vertices[3 * vertexCount + 1] = position.y();
        vertices[3 * vertexCount + 2] = position.z();
        return vertexCount++;
    }

    public void addTriangle(int a, int b, int c) {
        if (3 * triangleCount == corners.length) {
            corners = Arrays.copyOf(corners, grown(triangleCount));
        }
        corners[3 * triangleCount] = a;
        corners[3 * triangleCount + 1] = b;
        corners[3 * triangleCount + 2] = c;
        triangleCount++;
    }

    void add(Triangle triangle) {
        addTriangle(addVertex(triangle.a()), addVertex(triangle.b()), addVertex(triangle.c()));
    }

    public Triangles build() {
        return new Triangles(Arrays.copyOf(vertices, 3 * vertexCount), Arrays.copyOf(corners, 3 * triangleCount));
    }

    private static int grown(int count) {
        return 3 * (count + count / 2);
    }
}
