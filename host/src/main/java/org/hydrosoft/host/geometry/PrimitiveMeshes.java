package org.hydrosoft.host.geometry;

import java.util.Optional;
import org.hydrosoft.Mesh;
import org.hydrosoft.Shape;
import org.hydrosoft.Vector3;

/** Triangles for the primitive shapes, wound outward and not yet welded. */
public final class PrimitiveMeshes {
    private PrimitiveMeshes() {}

    /** {@return a box about the origin} */
    public static Triangles box(Vector3 size) {
        TriangleBuffer mesh = new TriangleBuffer();
        for (int corner = 0; corner < 8; corner++) {
            mesh.addVertex(new Vector3(
                    ((corner & 1) - 0.5) * size.x(),
                    (((corner >> 1) & 1) - 0.5) * size.y(),
                    ((corner >> 2) - 0.5) * size.z()));
        }
        int[][] faces = {{0, 2, 3, 1}, {4, 5, 7, 6}, {0, 1, 5, 4}, {2, 6, 7, 3}, {0, 4, 6, 2}, {1, 3, 7, 5}};
        for (int[] face : faces) {
            mesh.addTriangle(face[0], face[1], face[2]);
            mesh.addTriangle(face[0], face[2], face[3]);
        }
        return mesh.build();
    }

    /** {@return a cylinder about z} */
    public static Triangles cylinder(double radius, double length, int segments) {
        double top = length / 2;
        return revolve(new double[] {0, radius, radius, 0}, new double[] {-top, -top, top, top}, segments);
    }

    /** {@return a sphere about the origin} */
    public static Triangles sphere(double radius, int segments) {
        int bands = segments / 2;
        double[] radii = new double[bands + 1];
        double[] heights = new double[bands + 1];
        for (int ring = 0; ring <= bands; ring++) {
            Vector3 meridian = PrimitiveSampler.direction(0.5 * ring / bands);
            radii[ring] = radius * meridian.y();
            heights[ring] = -radius * meridian.x();
        }
        return revolve(radii, heights, segments);
    }

    /** {@return a shape's triangles, with so many segments round a curve; empty if it has no end or is a user's own} */
    public static Optional<Triangles> of(Shape shape, int segments) {
        return Optional.ofNullable(
                switch (shape) {
                    case Shape.Sphere(double radius) -> sphere(radius, segments);
                    case Shape.Ellipsoid(Vector3 semi) ->
                        sphere(1, segments)
                                .moved(unit ->
                                        new Vector3(unit.x() * semi.x(), unit.y() * semi.y(), unit.z() * semi.z()));
                    case Shape.Capsule(double radius, double length) -> capsule(radius, length, segments);
                    case Shape.Cylinder(double radius, double length) -> cylinder(radius, length, segments);
                    case Shape.Box(Vector3 size) -> box(size);
                    case Shape.OfMesh(Mesh mesh, int _) -> new Triangles(mesh.vertices(), mesh.triangles());
                    case Shape.Custom _, Shape.Plane _ -> null;
                });
    }

    private static Triangles capsule(double radius, double length, int segments) {
        int bands = segments / 4;
        double[] radii = new double[2 * bands + 2];
        double[] heights = new double[radii.length];
        for (int ring = 0; ring <= bands; ring++) {
            Vector3 meridian = PrimitiveSampler.direction(0.25 * ring / bands);
            radii[ring] = radii[radii.length - 1 - ring] = radius * meridian.y();
            heights[ring] = -radius * meridian.x() - length / 2;
            heights[radii.length - 1 - ring] = -heights[ring];
        }
        return revolve(radii, heights, segments);
    }

    /** Turns a profile, which runs upward from the axis back to the axis, about z. */
    private static Triangles revolve(double[] radii, double[] heights, int segments) {
        TriangleBuffer mesh = new TriangleBuffer();
        for (int ring = 0; ring < radii.length; ring++) {
            for (int segment = 0; segment < segments; segment++) {
                Vector3 outward = PrimitiveSampler.direction((double) segment / segments);
                mesh.addVertex(outward.times(radii[ring]).plus(new Vector3(0, 0, heights[ring])));
            }
        }
        for (int ring = 0; ring + 1 < radii.length; ring++) {
            for (int segment = 0; segment < segments; segment++) {
                int here = ring * segments + segment;
                int next = ring * segments + (segment + 1) % segments;
                if (ring > 0) {
                    mesh.addTriangle(here, next, next + segments);
                }
                if (ring + 2 < radii.length) {
                    mesh.addTriangle(here, next + segments, here + segments);
                }
            }
        }
        return mesh.build();
    }
}
