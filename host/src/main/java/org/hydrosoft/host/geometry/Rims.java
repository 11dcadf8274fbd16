package org.hydrosoft.host.geometry;

import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import org.hydrosoft.Vector3;

/**
 * Where a consistently wound mesh is open. Rim edges that touch or nearly touch form one opening, and a fan from its
 * centre closes it. The two lips of a crack share a fan and cancel.
 */
final class Rims {
    /** Of the longest side: rims this close are taken for the lips of one crack. */
    private static final double CRACK_WIDTH = 5e-3;

    /** A fan whose triangles cancel to less than this share of their area spans cracks, not a hole. */
    private static final double HOLE_COHERENCE = 0.5;

    private final Triangles mesh;
    private final int[] halfEdges;
    private final Groups openings;

    Rims(Triangles mesh, Edges edges) {
        this.mesh = mesh;
        halfEdges = unmatched(mesh, edges);
        Bounds bounds = mesh.bounds();
        Welder places = new Welder(bounds.min(), CRACK_WIDTH * bounds.longestSide(), 2 * halfEdges.length);
        Map<Integer, Integer> firstAtPlace = new HashMap<>();
        Map<Integer, Integer> firstAtVertex = new HashMap<>();
        DisjointSets joined = new DisjointSets(halfEdges.length);
        for (int rim = 0; rim < halfEdges.length; rim++) {
            for (int vertex : new int[] {mesh.start(halfEdges[rim]), mesh.end(halfEdges[rim])}) {
                joined.join(rim, firstAtVertex.merge(vertex, rim, Math::min));
                joined.join(rim, firstAtPlace.merge(places.indexOf(mesh.vertex(vertex)), rim, Math::min));
            }
        }
        openings = joined.groups();
    }

    /** The half-edges that no opposite half-edge of the same sheet answers. */
    private static int[] unmatched(Triangles mesh, Edges edges) {
        BitSet unmatched = new BitSet();
        BitSet unseen = new BitSet();
        for (int half = 0; half < mesh.corners().length; half++) {
            if (edges.twin(half) < 0 || mesh.start(edges.twin(half)) == mesh.start(half)) {
                unseen.set(half);
            }
        }
        DisjointSets sheets = unseen.isEmpty() ? new DisjointSets(0) : edges.sheets();
        int[] balance = new int[mesh.count()];
        for (int first = unseen.nextSetBit(0); first >= 0; first = unseen.nextSetBit(first)) {
            int[] ring = edges.ring(first);
            for (int half : ring) {
                unseen.clear(half);
                balance[sheets.find(half / 3)] += direction(mesh, half);
            }
            for (int half : ring) {
                int sheet = sheets.find(half / 3);
                if (balance[sheet] * direction(mesh, half) > 0) {
                    balance[sheet] -= direction(mesh, half);
                    unmatched.set(half);
                }
            }
        }
        return unmatched.stream().toArray();
    }

    private static int direction(Triangles mesh, int half) {
        return mesh.start(half) < mesh.end(half) ? 1 : -1;
    }

    /** Joins the sheets that border the same opening. */
    void join(DisjointSets faces) {
        for (int opening = 0; opening < openings.count(); opening++) {
            int[] rims = openings.members(opening);
            for (int rim : rims) {
                faces.join(faceOf(rims[0]), faceOf(rim));
            }
        }
    }

    /** The face that each of {@link #fans()} is attached to, in order. */
    int[] fanOwners() {
        int[] owners = new int[halfEdges.length];
        int size = 0;
        for (int opening = 0; opening < openings.count(); opening++) {
            for (int rim : openings.members(opening)) {
                owners[size++] = faceOf(rim);
            }
        }
        return owners;
    }

    /** Triangles that close every opening, so that volumes do not depend on the origin. */
    Triangles fans() {
        return fans(0);
    }

    /** The fans over true holes only: they complete the surface. */
    Triangles caps() {
        return fans(HOLE_COHERENCE);
    }

    private Triangles fans(double leastCoherence) {
        TriangleBuffer fans = new TriangleBuffer();
        for (int opening = 0; opening < openings.count(); opening++) {
            int[] rims = openings.members(opening);
            Vector3 apex = centre(rims);
            if (coherence(rims, apex) >= leastCoherence) {
                for (int rim : rims) {
                    fans.add(blade(rim, apex));
                }
            }
        }
        return fans.build();
    }

    private Vector3 centre(int[] rims) {
        Vector3 sum = Vector3.ZERO;
        double perimeter = 0;
        for (int rim : rims) {
            Triangle edge = blade(rim, Vector3.ZERO);
            double length = edge.a().minus(edge.b()).length();
            sum = sum.plus(edge.a().plus(edge.b()).times(length / 2));
            perimeter += length;
        }
        return sum.times(1 / perimeter);
    }

    private double coherence(int[] rims, Vector3 apex) {
        Vector3 sum = Vector3.ZERO;
        double area = Double.MIN_NORMAL;
        for (int rim : rims) {
            Vector3 part = blade(rim, apex).areaVector();
            sum = sum.plus(part);
            area += part.length();
        }
        return sum.length() / area;
    }

    private Triangle blade(int rim, Vector3 apex) {
        return new Triangle(mesh.vertex(mesh.end(halfEdges[rim])), mesh.vertex(mesh.start(halfEdges[rim])), apex);
    }

    private int faceOf(int rim) {
        return halfEdges[rim] / 3;
    }
}
