package org.hydrosoft.host.engine;

import java.util.function.IntFunction;

/** The first object's part of an array that has a row for each object in turn. With one object, that is the array. */
public final class FirstObject {
    private FirstObject() {}

    public static float[] of(float[] all, int objects, int width) {
        return objects == 1 ? all : copied(all, all.length, objects, width, float[]::new);
    }

    public static double[] of(double[] all, int objects, int width) {
        return objects == 1 ? all : copied(all, all.length, objects, width, double[]::new);
    }

    /** Adds the first object's rows to their places among all. */
    public static void addTo(float[] all, float[] first, int objects, int width) {
        for (int i = 0; i < first.length; i++) {
            all[i / width * objects * width + i % width] += first[i];
        }
    }

    private static <A> A copied(A all, int length, int objects, int width, IntFunction<A> make) {
        A first = make.apply(length / objects);
        for (int at = 0; at < length / objects; at += width) {
            System.arraycopy(all, at * objects, first, at, width);
        }
        return first;
    }
}
