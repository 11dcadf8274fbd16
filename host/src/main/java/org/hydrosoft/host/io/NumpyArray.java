package org.hydrosoft.host.io;

import java.lang.reflect.Array;
import java.util.Arrays;
import java.util.stream.Collectors;

/**
 * A shape and its numbers, in C order. It shares the Java array that it was given, and hands that array back when
 * asked for its own type, so that large arrays are not copied.
 */
public final class NumpyArray {
    private final Object data;
    private final int[] shape;

    NumpyArray(Object data, int[] shape) {
        if (Arrays.stream(shape).asDoubleStream().reduce(1, (a, b) -> a * b) != Array.getLength(data)) {
            throw new IllegalArgumentException(Array.getLength(data) + " numbers do not have shape " + text(shape));
        }
        this.data = data;
        this.shape = shape.clone();
    }

    /** A float32 array. With no shape it is a scalar. */
    public static NumpyArray of(float[] data, int... shape) {
        return new NumpyArray(data, shape);
    }

    /** A float64 array. */
    public static NumpyArray of(double[] data, int... shape) {
        return new NumpyArray(data, shape);
    }

    /** An int32 array. */
    public static NumpyArray of(int[] data, int... shape) {
        return new NumpyArray(data, shape);
    }

    /** A uint8 array of one dimension, which is how text and files are stored. */
    public static NumpyArray ofBytes(byte[] data) {
        return new NumpyArray(data, new int[] {data.length});
    }

    public int[] shape() {
        return shape.clone();
    }

    /** The shape as NumPy prints it, such as {@code (4, 8)}. */
    public String shapeText() {
        return text(shape);
    }

    public int size() {
        return Array.getLength(data);
    }

    public float[] floats() {
        if (data instanceof float[] floats) {
            return floats;
        }
        float[] floats = new float[size()];
        for (int i = 0; i < floats.length; i++) {
            floats[i] = (float) get(i);
        }
        return floats;
    }

    public double[] doubles() {
        if (data instanceof double[] doubles) {
            return doubles;
        }
        double[] doubles = new double[size()];
        Arrays.setAll(doubles, this::get);
        return doubles;
    }

    /** The numbers, with any fractions cut off. */
    public int[] ints() {
        if (data instanceof int[] ints) {
            return ints;
        }
        int[] ints = new int[size()];
        Arrays.setAll(ints, i -> (int) get(i));
        return ints;
    }

    /** The numbers' lowest bytes. */
    public byte[] bytes() {
        if (data instanceof byte[] bytes) {
            return bytes;
        }
        byte[] bytes = new byte[size()];
        for (int i = 0; i < bytes.length; i++) {
            bytes[i] = (byte) (int) get(i);
        }
        return bytes;
    }

    Object data() {
        return data;
    }

    private double get(int index) {
        return switch (data) {
            case float[] floats -> floats[index];
            case double[] doubles -> doubles[index];
            case int[] ints -> ints[index];
            default -> Byte.toUnsignedInt(((byte[]) data)[index]);
        };
    }

    static String text(int[] shape) {
        return Arrays.stream(shape)
                .mapToObj(Integer::toString)
                .collect(Collectors.joining(", ", "(", shape.length == 1 ? ",)" : ")"));
    }
}
