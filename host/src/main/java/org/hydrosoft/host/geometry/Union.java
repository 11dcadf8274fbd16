package org.hydrosoft.host.geometry;

import java.util.List;

/** The surface of some solids together: each one's triangles, less what lies inside another or repeats an earlier one. */
public final class Union {
    private final List<Triangles> parts;
    private final List<Bounds> bounds;
    private final List<TriangleTree> trees;
    private final Cutter cutter;

    Union(List<Triangles> parts) {
        this.parts = parts;
        bounds = parts.stream().map(Triangles::bounds).toList();
        trees = parts.size() == 1
                ? List.of()
                : parts.stream().map(TriangleTree::new).toList();
        cutter = Cutter.forSize(
                bounds.stream().mapToDouble(Bounds::longestSide).max().orElseThrow());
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
            if (other != part && bounds.get(other).meets(whole.bounds(), cutter.slack())) {
                pieces = outside(pieces, whole, other, other < part);
            }
        }
        return pieces;
    }

    private List<Polygon> outside(List<Polygon> polygons, Polygon whole, int part, boolean winsTies) {
        TriangleTree tree = trees.get(part);
        List<Polygon> pieces = polygons;
        for (int face : cutter.knives(tree, whole)) {
            Polygon knife = Polygon.of(parts.get(part).get(face));
            pieces = cutter.cut(pieces, knife.centroid(), knife.normal(), knife.bounds());
        }
        return pieces.stream()
                .filter(piece -> !cutter.isInFront(tree, piece) && !(winsTies && cutter.isBehind(tree, piece)))
                .toList();
    }
}
