package org.hydrosoft.host.geometry;

import java.util.Arrays;
import org.hydrosoft.Vector3;

/** A growing table of floats. */
final class FloatList {
    private float[] values = new float[64];
    private int size;

    int size() {
        return size;
    }

    /** Adds so many zeros, and returns where they start. */
    int grow(int count) {
        if (size + count > values.length) {
            values = Arrays.copyOf(values, size + count + size / 2);
        }
        size += count;
        return size - count;
    }

    void add(double value) {
        set(grow(1), value);
    }

    void set(int index, double value) {
        values[index] = (float) value;
    }

    void set(int index, Vector3 vector) {
        set(index, vector.x());
        set(index + 1, vector.y());
        set(index + 2, vector.z());
    }

    void copyTo(float[] target, int index) {
        System.arraycopy(values, 0, target, index, size);
    }
}
