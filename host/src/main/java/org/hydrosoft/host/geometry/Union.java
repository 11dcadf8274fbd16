package org.hydrosoft.host.geometry;

import java.util.List;
import java.util.stream.Stream;

/** The surface of some solids together: each one's triangles, less what lies inside another or repeats an earlier one. */
public final class Union {
    /** Of the whole size: faces that are nearer than this touch. */
    static final double SLACK = 1e-5;

    private final List<Triangles> parts;
    private final List<Bounds> bounds;
    private final List<TriangleTree> trees;
    private final double slack;

    Union(List<Triangles> parts) {
        this.parts = parts;
        bounds = parts.stream().map(Triangles::bounds).toList();
        trees = parts.size() == 1
                ? List.of()
                : parts.stream().map(TriangleTree::new).toList();
        slack = SLACK * bounds.stream().mapToDouble(Bounds::longestSide).max().orElseThrow();
    }

    /** From repaired parts. Its triangles close up, though they need not share their corners. */
    public static RepairedMesh of(List<Triangles> parts, List<String> warnings) {
        Union union = new Union(parts);
        TriangleBuffer buffer = new TriangleBuffer();
        int vertices = 0;
        for (int part = 0; part < parts.size(); part++) {
            for (int face = 0; face < parts.get(part).count(); face++) {
                for (Polygon piece : union.exposed(part, face)) {
                    piece.corners().forEach(buffer::addVertex);
                    for (int corner = 2; corner < piece.corners().size(); corner++) {
                        buffer.addTriangle(vertices, vertices + corner - 1, vertices + corner);
                    }
                    vertices += piece.corners().size();
                }
            }
        }
        Triangles loose = buffer.build();
        Triangles skin = Duplicates.remove(Welder.weld(loose, loose.bounds()));
        return new RepairedMesh(skin, MassProperties.of(skin, new TriangleBuffer().build()), true, warnings);
    }

    /** What can be touched of one part's triangle. */
    List<Polygon> exposed(int part, int face) {
        Polygon whole = Polygon.of(parts.get(part).get(face));
        List<Polygon> pieces = whole.area() > 0 ? List.of(whole) : List.of();
        for (int other = 0; other < parts.size(); other++) {
            if (other != part && bounds.get(other).meets(whole.bounds(), slack)) {
                pieces = outside(pieces, whole.bounds(), other, other < part);
            }
        }
        return pieces;
    }

    private List<Polygon> outside(List<Polygon> polygons, Bounds around, int part, boolean winsTies) {
        TriangleTree tree = trees.get(part);
        List<Polygon> pieces = polygons;
        for (int face : tree.near(around.centre(), around.extent().length() / 2 + slack)) {
            Polygon knife = Polygon.of(parts.get(part).get(face));
            Bounds reach = knife.bounds();
            pieces = pieces.stream()
                    .flatMap(piece -> reach.meets(piece.bounds(), slack)
                            ? piece.cut(knife.centroid(), knife.normal(), slack / 10).both().stream()
                            : Stream.of(piece))
                    .toList();
        }
        return pieces.stream()
                .filter(piece -> !holds(tree, piece, slack) && !(winsTies && holds(tree, piece, -slack)))
                .toList();
    }

    private static boolean holds(TriangleTree solid, Polygon piece, double inFront) {
        return solid.windingNumber(piece.centroid().plus(piece.normal().times(inFront))) > 0.5;
    }
}
