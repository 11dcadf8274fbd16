package org.hydrosoft.host.geometry;

import java.util.BitSet;

/** Makes neighbouring triangles agree on which side is outside. */
final class Orientation {
    private Orientation() {}

    /** The triangles to turn over: within each sheet, those that disagree with most of its area. */
    static BitSet dissenters(Triangles mesh, Edges edges) {
        BitSet flipped = new BitSet();
        BitSet seen = new BitSet();
        int[] queue = new int[mesh.count()];
        for (int seed = 0; seed < mesh.count(); seed = seen.nextClearBit(seed)) {
            int size = spread(mesh, edges, seed, queue, seen, flipped);
            double agreeing = 0;
            for (int index = 0; index < size; index++) {
                agreeing += (flipped.get(queue[index]) ? -1 : 1)
                        * mesh.get(queue[index]).area();
            }
            if (agreeing < 0) {
                for (int index = 0; index < size; index++) {
                    flipped.flip(queue[index]);
                }
            }
        }
        return flipped;
    }

    /** Winds the seed's sheet like the seed, leaves the sheet in the queue, and returns its size. */
    private static int spread(Triangles mesh, Edges edges, int seed, int[] queue, BitSet seen, BitSet flipped) {
        int size = 0;
        queue[size++] = seed;
        seen.set(seed);
        for (int head = 0; head < size; head++) {
            int face = queue[head];
            for (int half = 3 * face; half < 3 * face + 3; half++) {
                int twin = edges.twin(half);
                if (twin >= 0 && !seen.get(twin / 3)) {
                    seen.set(twin / 3);
                    if (flipped.get(face) != (mesh.start(half) == mesh.start(twin))) {
                        flipped.set(twin / 3);
                    }
                    queue[size++] = twin / 3;
                }
            }
        }
        return size;
    }
}
