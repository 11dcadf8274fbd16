package org.hydrosoft.host.geometry;

import java.util.function.IntToDoubleFunction;

/** Partial sorting of index ranges, for the trees that split space in two. */
final class Selection {
    private Selection() {}

    /** Reorders a range so that no key before {@code rank} is above a key from there on. */
    static void partition(int[] order, int from, int to, int rank, IntToDoubleFunction key) {
        int low = from;
        int high = to - 1;
        while (low < high) {
            // A scrambled pivot keeps sorted and symmetric input, which meshes are full of, at linear cost.
            double pivot = key.applyAsDouble(order[low + Welder.hash(low, high, rank) % (high - low + 1)]);
            int left = low;
            int right = high;
            while (left <= right) {
                while (key.applyAsDouble(order[left]) < pivot) {
                    left++;
                }
                while (key.applyAsDouble(order[right]) > pivot) {
                    right--;
                }
                if (left <= right) {
                    int held = order[left];
                    order[left++] = order[right];
                    order[right--] = held;
                }
            }
            if (rank <= right) {
                high = right;
            } else if (rank >= left) {
                low = left;
            } else {
                return;
            }
        }
    }

    /**
     * Reorders a range by key just enough to cut it where the weight before the cut is nearest a target.
     *
     * @return the index of the cut
     */
    static int cut(int[] order, int from, int to, double target, IntToDoubleFunction key, IntToDoubleFunction weight) {
        int low = from;
        int high = to;
        double missing = target;
        while (high - low > 1) {
            int middle = (low + high) >>> 1;
            partition(order, low, high, middle, key);
            double below = 0;
            for (int index = low; index < middle; index++) {
                below += weight.applyAsDouble(order[index]);
            }
            if (below > missing) {
                high = middle;
            } else {
                missing -= below;
                low = middle;
            }
        }
        return missing > weight.applyAsDouble(order[low]) / 2 ? high : low;
    }
}
