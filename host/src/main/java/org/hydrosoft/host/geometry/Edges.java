package org.hydrosoft.host.geometry;

import java.util.Arrays;
import java.util.stream.IntStream;

/** Which triangles meet at each edge: the half-edges of one edge are linked in a ring. */
final class Edges {
    private final int[] ring;

    Edges(Triangles mesh) {
        ring = new int[mesh.corners().length];
        Arrays.setAll(ring, half -> Math.min(mesh.start(half), mesh.end(half)));
        Groups byLowerVertex = new Groups(ring.clone(), mesh.vertexCount());
        // The half-edge most lately seen to end at each vertex; it is on this edge if its lower vertex is this one.
        int[] latest = new int[mesh.vertexCount()];
        Arrays.fill(latest, -1);
        for (int lower = 0; lower < mesh.vertexCount(); lower++) {
            for (int half : byLowerVertex.members(lower)) {
                int upper = Math.max(mesh.start(half), mesh.end(half));
                int other = latest[upper];
                if (other >= 0 && byLowerVertex.of(other) == lower) {
                    ring[half] = ring[other];
                    ring[other] = half;
                } else {
                    ring[half] = half;
                }
                latest[upper] = half;
            }
        }
    }

    /** Every half-edge on the same edge as this one. */
    int[] ring(int first) {
        IntStream others = IntStream.iterate(ring[first], half -> half != first, half -> ring[half]);
        return IntStream.concat(IntStream.of(first), others).toArray();
    }

    /** The other half-edge where exactly two triangles meet, or else -1. */
    int twin(int half) {
        int other = ring[half];
        return other != half && ring[other] == half ? other : -1;
    }

    /** The number of edges that have one triangle only. */
    int openCount() {
        int open = 0;
        for (int half = 0; half < ring.length; half++) {
            open += ring[half] == half ? 1 : 0;
        }
        return open;
    }

    /** Triangles joined across edges where exactly two meet. */
    DisjointSets sheets() {
        DisjointSets sheets = new DisjointSets(ring.length / 3);
        for (int half = 0; half < ring.length; half++) {
            if (twin(half) > half) {
                sheets.join(half / 3, twin(half) / 3);
            }
        }
        return sheets;
    }
}
