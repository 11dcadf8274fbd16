package org.hydrosoft.kernels.schedule;

import java.util.Arrays;

/** Orders items so that like ones are consecutive, by halving them along their widest axis again and again. */
public abstract class Halving {
    private final int[] order;
    private final long[] keys;

    protected Halving(int[] order) {
        this.order = order;
        keys = new long[order.length];
    }

    /** Of the items in a range of the order. */
    protected abstract int widestAxis(int from, int to);

    protected abstract float coordinate(int item, int axis);

    /** A range of so many items is cut at a multiple of this, and left whole if it has no more. */
    protected abstract int grain(int items);

    public final void sort() {
        halve(0, order.length);
    }

    private void halve(int from, int to) {
        int grain = grain(to - from);
        if (to - from <= grain) {
            return;
        }
        int axis = widestAxis(from, to);
        for (int i = from; i < to; i++) {
            int bits = Float.floatToIntBits(coordinate(order[i], axis));
            // With its other bits flipped, a negative float sorts as an int.
            keys[i] = (long) (bits < 0 ? bits ^ Integer.MAX_VALUE : bits) << Integer.SIZE | order[i];
        }
        Arrays.sort(keys, from, to);
        for (int i = from; i < to; i++) {
            order[i] = (int) keys[i];
        }
        int middle = from + Math.ceilDiv(to - from, grain) / 2 * grain;
        halve(from, middle);
        halve(middle, to);
    }
}
