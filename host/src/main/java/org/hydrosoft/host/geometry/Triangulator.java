package org.hydrosoft.host.geometry;

import java.util.function.Function;
import org.hydrosoft.InvalidInputException;
import org.hydrosoft.Vector3;

/** Cuts polygons, concave ones too, into triangles by clipping ears. */
public final class Triangulator {
    /** Corner tests for a whole file. Ear clipping is cubic at worst, and a file must not hang its reader. */
    private static final long MOST_TESTS = 300_000_000;

    private final TriangleBuffer mesh;
    private final Function<String, InvalidInputException> refusal;
    private long tests;

    public Triangulator(TriangleBuffer mesh, Function<String, InvalidInputException> refusal) {
        this.mesh = mesh;
        this.refusal = refusal;
    }

    /** Adds a polygon's triangles to the mesh, and uses up the array. */
    public void add(int[] corners) {
        int size = corners.length;
        Vector3 normal = size > 3 ? normal(corners) : Vector3.ZERO;
        int at = 1;
        // A polygon that crosses itself may have no ear: after one lap without any, the rest becomes a fan.
        for (int misses = 0; size > 3 && misses < size; at %= size) {
            if (isEar(corners, size, at, normal)) {
                mesh.addTriangle(corners[(at + size - 1) % size], corners[at], corners[(at + 1) % size]);
                System.arraycopy(corners, at + 1, corners, at, size - at - 1);
                size--;
                misses = 0;
            } else {
                at++;
                misses++;
            }
        }
        for (int corner = 1; corner + 1 < size; corner++) {
            mesh.addTriangle(corners[0], corners[corner], corners[corner + 1]);
        }
    }

    private Vector3 normal(int[] corners) {
        Vector3 sum = Vector3.ZERO;
        for (int corner = 1; corner + 1 < corners.length; corner++) {
            sum = sum.plus(
                    triangle(corners[0], corners[corner], corners[corner + 1]).areaVector());
        }
        return sum;
    }

    private boolean isEar(int[] corners, int size, int at, Vector3 normal) {
        Triangle ear = triangle(corners[(at + size - 1) % size], corners[at], corners[(at + 1) % size]);
        if (!(ear.areaVector().dot(normal) > 0)) {
            return false;
        }
        tests += size;
        if (tests > MOST_TESTS) {
            throw refusal.apply("the faces have too many corners to cut up in good time; export triangles instead");
        }
        for (int corner = 0; corner < size; corner++) {
            if (covers(ear, normal, mesh.vertex(corners[corner]))) {
                return false;
            }
        }
        return true;
    }

    /** A corner at one of the ear's own does not block it: polygons with holes visit their bridges twice. */
    private static boolean covers(Triangle ear, Vector3 normal, Vector3 point) {
        return Triangle.isLeftOf(ear.c(), ear.a(), normal, point)
                && Triangle.isLeftOf(ear.a(), ear.b(), normal, point)
                && Triangle.isLeftOf(ear.b(), ear.c(), normal, point)
                && Triangle.squaredDistance(point, ear.a()) > 0
                && Triangle.squaredDistance(point, ear.b()) > 0
                && Triangle.squaredDistance(point, ear.c()) > 0;
    }

    private Triangle triangle(int a, int b, int c) {
        return new Triangle(mesh.vertex(a), mesh.vertex(b), mesh.vertex(c));
    }
}
