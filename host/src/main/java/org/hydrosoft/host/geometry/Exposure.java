package org.hydrosoft.host.geometry;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hydrosoft.Vector3;

/**
 * What can be touched of some closed surfaces that may overlap or abut, as the pieces of a convex decomposition do. What is
 * buried in the material is no surface.
 */
final class Exposure {
    private final Triangles mesh;
    private final TriangleTree tree;
    private final Groups sheets;
    private final double slack;

    Exposure(Triangles mesh, TriangleTree tree) {
        this.mesh = mesh;
        this.tree = tree;
        slack = Union.SLACK * mesh.bounds().longestSide();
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
        Bounds around = whole.bounds();
        List<Polygon> pieces = List.of(whole);
        List<Triangle> earlier = new ArrayList<>();
        for (int other : tree.near(around.centre(), around.extent().length() / 2 + slack)) {
            Triangle knife = mesh.get(other);
            if (sheets.of(other) == sheets.of(face) || !(knife.area() > 0)) {
                continue;
            }
            pieces = cut(pieces, knife, touching(knife, whole));
            if (sheets.of(other) < sheets.of(face) && knife.normal().dot(whole.normal()) > 0.99) {
                earlier.add(knife);
            }
        }
        return pieces.stream()
                .filter(piece -> !isBuried(piece) && earlier.stream().noneMatch(other -> covers(other, piece)))
                .toList();
    }

    /** The bounds of the part of a triangle that lies in a polygon's plane. */
    private Bounds touching(Triangle triangle, Polygon polygon) {
        Bounds bounds = new Bounds();
        for (Polygon half : Polygon.of(triangle)
                .cut(polygon.centroid(), polygon.normal(), slack)
                .both()) {
            half.corners().stream()
                    .filter(corner -> Math.abs(corner.minus(polygon.centroid()).dot(polygon.normal())) <= slack)
                    .forEach(corner -> bounds.add(corner.toArray(), 0));
        }
        return bounds;
    }

    private List<Polygon> cut(List<Polygon> pieces, Triangle knife, Bounds reach) {
        return pieces.stream()
                .flatMap(piece -> reach.meets(piece.bounds(), slack)
                        ? piece.cut(knife.a(), knife.normal(), slack / 10).both().stream()
                        : Stream.of(piece))
                .toList();
    }

    private boolean isBuried(Polygon piece) {
        Vector3 inFront = piece.centroid().plus(piece.normal().times(slack));
        return tree.windingNumber(inFront) > 0.5;
    }

    private boolean covers(Triangle triangle, Polygon piece) {
        Vector3 offset = piece.centroid().minus(triangle.closestPoint(piece.centroid()));
        return offset.length() <= slack && offset.cross(triangle.normal()).length() <= slack / 1000;
    }
}
