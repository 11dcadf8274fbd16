package org.hydrosoft.host.geometry;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.hydrosoft.Vector3;

/** Indexed triangles. The arrays are shared, not copied: nobody writes to them once they are here. */
public final class Triangles {
    private final double[] vertices;
    private final int[] corners;

    /** Wraps x, y, z of each vertex and three vertex indices for each triangle. */
    public Triangles(double[] vertices, int[] corners) {
        this.vertices = vertices;
        this.corners = corners;
    }

    /** {@return x, y, z of each vertex} */
    public double[] vertices() {
        return vertices;
    }

    /** {@return three vertex indices for each triangle} */
    public int[] corners() {
        return corners;
    }

    /** {@return the number of triangles} */
    public int count() {
        return corners.length / 3;
    }

    /** {@return the total area} */
    public double area() {
        double sum = 0;
        for (int index = 0; index < count(); index++) {
            sum += get(index).area();
        }
        return sum;
    }

    /** {@return the box around the vertices that triangles use} */
    public Bounds bounds() {
        Bounds bounds = new Bounds();
        for (int vertex : corners) {
            bounds.add(vertices, 3 * vertex);
        }
        return bounds;
    }

    /** {@return the same triangles, with each vertex moved} */
    public Triangles moved(UnaryOperator<Vector3> move) {
        return new Triangles(
                IntStream.range(0, vertexCount())
                        .mapToObj(index -> move.apply(vertex(index)))
                        .flatMapToDouble(vertex -> Arrays.stream(vertex.toArray()))
                        .toArray(),
                corners);
    }

    /** {@return the triangles whose middles are below a level along an axis, and the others} */
    public List<Triangles> partedAt(int axis, double level) {
        IntPredicate isBelow = face -> vertices[3 * corners[3 * face] + axis]
                        + vertices[3 * corners[3 * face + 1] + axis]
                        + vertices[3 * corners[3 * face + 2] + axis]
                < 3 * level;
        return List.of(filter(isBelow), filter(isBelow.negate()));
    }

    int vertexCount() {
        return vertices.length / 3;
    }

    Vector3 vertex(int index) {
        return Vector3.of(vertices, 3 * index);
    }

    Triangle get(int index) {
        return new Triangle(vertex(corners[3 * index]), vertex(corners[3 * index + 1]), vertex(corners[3 * index + 2]));
    }

    /** Half-edge {@code h} runs from corner {@code h} to the next corner of triangle {@code h / 3}. */
    int start(int halfEdge) {
        return corners[halfEdge];
    }

    int end(int halfEdge) {
        return corners[halfEdge % 3 == 2 ? halfEdge - 2 : halfEdge + 1];
    }

    Triangles select(int[] faces) {
        int[] chosen = new int[3 * faces.length];
        for (int index = 0; index < faces.length; index++) {
            System.arraycopy(corners, 3 * faces[index], chosen, 3 * index, 3);
        }
        return new Triangles(vertices, chosen);
    }

    Triangles filter(IntPredicate keep) {
        int[] kept = IntStream.range(0, count()).filter(keep).toArray();
        return kept.length == count() ? this : select(kept);
    }

    Triangles flip(IntPredicate flipped) {
        int[] turned = corners.clone();
        for (int index = 0; index < count(); index++) {
            if (flipped.test(index)) {
                turned[3 * index + 1] = corners[3 * index + 2];
                turned[3 * index + 2] = corners[3 * index + 1];
            }
        }
        return new Triangles(vertices, turned);
    }

    public Triangles plus(Triangles other) {
        if (other.count() == 0) {
            return this;
        }
        double[] allVertices = Arrays.copyOf(vertices, vertices.length + other.vertices.length);
        System.arraycopy(other.vertices, 0, allVertices, vertices.length, other.vertices.length);
        int[] allCorners = Arrays.copyOf(corners, corners.length + other.corners.length);
        for (int corner = 0; corner < other.corners.length; corner++) {
            allCorners[corners.length + corner] = other.corners[corner] + vertexCount();
        }
        return new Triangles(allVertices, allCorners);
    }
}
