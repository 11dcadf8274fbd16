package org.hydrosoft.host.geometry;

import java.util.Arrays;
import java.util.BitSet;

/** Removes repeated triangles, and the walls and fins of no thickness that back-to-back triangles make. */
final class Duplicates {
    private Duplicates() {}

    static Triangles remove(Triangles mesh) {
        BitSet repeated = new BitSet();
        BitSet twoSided = new BitSet();
        int[] table = new int[4 * Integer.highestOneBit(Math.max(mesh.count(), 1))];
        Arrays.fill(table, -1);
        for (int face = 0; face < mesh.count(); face++) {
            int[] key = sortedCorners(mesh, face);
            int slot = Welder.hash(key[0], key[1], key[2]) & (table.length - 1);
            while (table[slot] >= 0 && !Arrays.equals(key, sortedCorners(mesh, table[slot]))) {
                slot = (slot + 1) & (table.length - 1);
            }
            if (table[slot] < 0) {
                table[slot] = face;
            } else {
                repeated.set(face);
                if (ascents(mesh, face) != ascents(mesh, table[slot])) {
                    twoSided.set(table[slot]);
                }
            }
        }
        Triangles single = mesh.filter(face -> !repeated.get(face));
        if (twoSided.isEmpty()) {
            return single;
        }
        // A two-sided triangle may also be a real part of the surface, whose loss would leave a hole.
        Triangles cancelled = mesh.filter(face -> !repeated.get(face) && !twoSided.get(face));
        boolean isWhole = 2 * cancelled.count() > single.count()
                && new Edges(cancelled).openCount() <= new Edges(single).openCount();
        return isWhole ? cancelled : single;
    }

    private static int[] sortedCorners(Triangles mesh, int face) {
        int a = mesh.start(3 * face);
        int b = mesh.start(3 * face + 1);
        int c = mesh.start(3 * face + 2);
        int low = Math.min(a, Math.min(b, c));
        int high = Math.max(a, Math.max(b, c));
        return new int[] {low, a + b + c - low - high, high};
    }

    /** One or two, according to the winding. */
    private static int ascents(Triangles mesh, int face) {
        int ascents = 0;
        for (int half = 3 * face; half < 3 * face + 3; half++) {
            ascents += mesh.start(half) < mesh.end(half) ? 1 : 0;
        }
        return ascents;
    }
}
