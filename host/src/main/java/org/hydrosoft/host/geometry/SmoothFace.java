package org.hydrosoft.host.geometry;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** What can be touched of a part of a surface that has no crease inside it. */
record SmoothFace(List<Polygon> polygons, Creases creases) {
    /** Of a solid's area: smaller faces are pooled. */
    private static final double SMALLEST = 1e-4;

    /** A mesh with more creases is a rough scan, and no one of them matters. */
    private static final int MOST_CREASES = 4000;

    /** What can be touched of a part's triangle. */
    private interface Exposed {
        List<Polygon> of(int part, int triangle);
    }

    /**
     * Those of the union of some solids.
     *
     * @param looksWithin whether a part may bury some of its own triangles
     */
    static List<SmoothFace> allOf(List<Triangles> parts, boolean looksWithin) {
        Exposed exposed = looksWithin ? exposedWithin(parts) : new Union(parts)::exposed;
        List<SmoothFace> faces = new ArrayList<>();
        for (int part = 0; part < parts.size(); part++) {
            Triangles mesh = parts.get(part);
            Edges edges = new Edges(mesh);
            Groups smooth = MeshSampler.smoothParts(mesh, edges, SMALLEST * mesh.area());
            List<Integer> sharp = IntStream.range(0, mesh.corners().length)
                    .filter(half -> isCrease(mesh, edges, smooth, half))
                    .boxed()
                    .toList();
            Map<Integer, List<Integer>> byFace = sharp.size() > MOST_CREASES
                    ? Map.of()
                    : sharp.stream().collect(Collectors.groupingBy(half -> smooth.of(half / 3)));
            for (int face = 0; face < smooth.count(); face++) {
                List<Polygon> polygons = new ArrayList<>();
                for (int triangle : smooth.members(face)) {
                    polygons.addAll(exposed.of(part, triangle));
                }
                if (!polygons.isEmpty()) {
                    faces.add(new SmoothFace(
                            polygons, byFace.containsKey(face) ? Creases.of(mesh, byFace.get(face)) : Creases.NONE));
                }
            }
        }
        return faces;
    }

    private static Exposed exposedWithin(List<Triangles> parts) {
        int[] firsts = new int[parts.size()];
        Triangles all = new TriangleBuffer().build();
        for (int part = 0; part < parts.size(); part++) {
            firsts[part] = all.count();
            all = all.plus(TrueDistance.capped(parts.get(part)));
        }
        Exposure exposure = new Exposure(all, new TriangleTree(all));
        return (part, triangle) -> exposure.exposed(firsts[part] + triangle);
    }

    private static boolean isCrease(Triangles mesh, Edges edges, Groups smooth, int half) {
        int twin = edges.twin(half);
        if (twin < 0 || smooth.of(half / 3) == smooth.of(twin / 3)) {
            return false;
        }
        Triangle own = mesh.get(half / 3);
        return mesh.get(twin / 3).centroid().minus(own.centroid()).dot(own.normal()) < 0;
    }
}
