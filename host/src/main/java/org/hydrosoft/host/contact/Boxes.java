package org.hydrosoft.host.contact;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.hydrosoft.Mesh;
import org.hydrosoft.Shape;
import org.hydrosoft.Surface;
import org.hydrosoft.Vector3;
import org.hydrosoft.host.geometry.Brick;

/** Boxes in a frame's own axes that hold the two sides of a pair. */
public final class Boxes {
    private Boxes() {}

    public static Brick around(Surface points) {
        return around(
                IntStream.range(0, points.size())
                        .mapToObj(points::point)
                        .flatMapToDouble(point -> Arrays.stream(point.toArray()))
                        .toArray(),
                0);
    }

    public static Brick around(Shape solid, MeshDistance meshes) {
        if (solid instanceof Shape.OfMesh(Mesh mesh, int _) && meshes.isTrueFor(mesh)) {
            return around(mesh.vertices(), Girth.FACETING * mesh.extent().length());
        }
        Vector3 half = Girth.of(solid, meshes).bounds();
        return new Brick(new Vector3(0, 0, solid instanceof Shape.Plane ? -half.z() : 0), Brick.OWN_AXES, half);
    }

    private static Brick around(double[] coordinates, double margin) {
        double[] least = Arrays.copyOf(coordinates, 3);
        double[] greatest = least.clone();
        for (int i = 0; i < coordinates.length; i++) {
            least[i % 3] = Math.min(least[i % 3], coordinates[i] - margin);
            greatest[i % 3] = Math.max(greatest[i % 3], coordinates[i] + margin);
        }
        return Brick.between(least, greatest, Brick.OWN_AXES);
    }
}
