package org.hydrosoft.host.geometry;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.hydrosoft.Vector3;

/**
 * What can be touched of some closed surfaces that may overlap or abut, as the pieces of a convex decomposition do. What is
 * buried in the material is no surface.
 */
final class Exposure {
    private final Triangles mesh;
    private final TriangleTree tree;
    private final Groups sheets;
    private final Cutter cutter;

    Exposure(Triangles mesh, TriangleTree tree) {
        this.mesh = mesh;
        this.tree = tree;
        cutter = Cutter.forSize(mesh.bounds().longestSide());
        sheets = new Edges(mesh).sheets().groups();
    }

    Triangles exposed() {
        if (sheets.count() == 1) {
            return mesh;
        }
        TriangleBuffer buffer = new TriangleBuffer();
        IntStream.range(0, mesh.count())
                .parallel()
                .mapToObj(this::exposed)
                .toList()
                .forEach(pieces -> pieces.forEach(piece -> piece.fan().forEach(buffer::add)));
        return buffer.triangleCount() == 0 ? mesh : buffer.build();
    }

    List<Polygon> exposed(int face) {
        Polygon whole = Polygon.of(mesh.get(face));
        if (!(whole.area() > 0) || sheets.count() == 1) {
            return whole.area() > 0 ? List.of(whole) : List.of();
        }
        List<Polygon> pieces = List.of(whole);
        List<Triangle> earlier = new ArrayList<>();
        for (int other : cutter.knives(tree, whole)) {
            Triangle knife = mesh.get(other);
            if (sheets.of(other) == sheets.of(face) || !(knife.area() > 0)) {
                continue;
            }
            pieces = cutter.cut(pieces, knife.a(), knife.normal(), touching(knife, whole));
            if (sheets.of(other) < sheets.of(face) && knife.normal().dot(whole.normal()) > 0.99) {
                earlier.add(knife);
            }
        }
        return pieces.stream()
                .filter(piece ->
                        !cutter.isInFront(tree, piece) && earlier.stream().noneMatch(other -> covers(other, piece)))
                .toList();
    }

    /** The bounds of the part of a triangle that lies in a polygon's plane. */
    private Bounds touching(Triangle triangle, Polygon polygon) {
        Bounds bounds = new Bounds();
        for (Polygon half : Polygon.of(triangle)
                .cut(polygon.centroid(), polygon.normal(), cutter.slack())
                .both()) {
            half.corners().stream()
                    .filter(corner ->
                            Math.abs(corner.minus(polygon.centroid()).dot(polygon.normal())) <= cutter.slack())
                    .forEach(corner -> bounds.add(corner.toArray(), 0));
        }
        return bounds;
    }

    private boolean covers(Triangle triangle, Polygon piece) {
        Vector3 offset = piece.centroid().minus(triangle.closestPoint(piece.centroid()));
        return offset.length() <= cutter.slack()
                && offset.cross(triangle.normal()).length() <= cutter.slack() / 1000;
    }
}
