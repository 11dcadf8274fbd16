package org.hydrosoft.kernels.cpu;

import java.util.Arrays;
import org.hydrosoft.kernels.physics.shape.Query.Aim;
import org.hydrosoft.kernels.physics.shape.Skin;
import org.hydrosoft.kernels.search.CompiledSearch;
import org.hydrosoft.kernels.search.SkinTable;

/**
 * Remembers which feature was nearest the points lately asked about. Most are asked about again, to the bit: every pass
 * wants the place where a point began its substep, and a derivative goes over the last pass once more.
 */
final class RecentSearches {
    /** With their keys they fill about half of a second-level cache. */
    static final int BITS = 14;

    /** The coordinates, and the table's start plus one. */
    private static final int KEY = 4;

    /** All the keys, and then the bits of their features. */
    private int[] entries = {};

    private boolean isEmpty = true;

    void forget() {
        if (!isEmpty) {
            Arrays.fill(entries, 0, KEY << BITS, 0);
            isEmpty = true;
        }
    }

    /** For a caller that may add to them. */
    int[] entries() {
        if (entries.length == 0) {
            entries = new int[(KEY + 1) << BITS];
        }
        isEmpty = false;
        return entries;
    }

    /** See {@link CompiledSearch#nearest}. */
    float nearest(Aim aim, float[] tables, int start, float x, float y, float z, float limit) {
        if (limit <= -Skin.EVERYWHERE / 2) {
            return SkinTable.FAR_PLANE;
        }
        if (aim != Aim.DISTANCE) {
            return CompiledSearch.nearest(aim, tables, start, x, y, z, limit);
        }
        int[] keys = entries();
        int a = Float.floatToRawIntBits(x);
        int b = Float.floatToRawIntBits(y);
        int c = Float.floatToRawIntBits(z);
        int slot = (a * 0x9E3779B1 + b * 0x85EBCA77 + c * 0xC2B2AE3D) >>> (Integer.SIZE - BITS);
        int at = KEY * slot;
        if (((keys[at] ^ a) | (keys[at + 1] ^ b) | (keys[at + 2] ^ c) | (keys[at + 3] ^ (start + 1))) == 0) {
            return Float.intBitsToFloat(keys[(KEY << BITS) + slot]);
        }
        float feature = CompiledSearch.DISTANCE.nearest(tables, start, x, y, z, limit);
        // Any other answer is the same whatever the limit.
        if (feature != SkinTable.FAR_PLANE) {
            keys[at] = a;
            keys[at + 1] = b;
            keys[at + 2] = c;
            keys[at + 3] = start + 1;
            keys[(KEY << BITS) + slot] = Float.floatToRawIntBits(feature);
        }
        return feature;
    }
}
