package org.hydrosoft.tactile;

import java.util.Arrays;
import org.hydrosoft.State;
import org.hydrosoft.Vector3;
import org.hydrosoft.host.scene.Places;

/** Four numbers for each of the few points of one body that have any: a normal part, and then a shear. Immutable. */
final class Loads {
    static final int FORCE = 4;
    static final Loads NONE = new Loads(new int[0], new float[0]);

    private final int[] points;
    private final float[] values;

    /** It keeps the arrays. The points are in rising order. */
    Loads(int[] points, float[] values) {
        this.points = points;
        this.values = values;
    }

    static Loads of(State state, int body) {
        int[] points = state.loadedPoints(body);
        float[] values = new float[FORCE * points.length];
        for (int i = 0; i < points.length; i++) {
            read(state, body, points[i], values, FORCE * i);
        }
        return new Loads(points, values);
    }

    /** Copies one point's force from a state. */
    static void read(State state, int body, int point, float[] values, int at) {
        values[at] = (float) state.normalForce(body, point);
        Places.write(state.shear(body, point), values, at + 1);
    }

    /** The state with these as one body's forces. */
    State putOn(State state, int body) {
        return state.withForces(body, points, values);
    }

    long bytes() {
        return (long) Integer.BYTES * points.length + (long) Float.BYTES * values.length;
    }

    float normal(int point) {
        int place = Arrays.binarySearch(points, point);
        return place < 0 ? 0 : values[FORCE * place];
    }

    Vector3 shear(int point) {
        int place = Arrays.binarySearch(points, point);
        return place < 0 ? Vector3.ZERO : Places.read(values, FORCE * place + 1);
    }

    /** With a factor for each part. No normal part may pull. */
    Loads scaled(float normal, float shear) {
        float[] scaled = new float[values.length];
        for (int at = 0; at < values.length; at++) {
            scaled[at] = at % FORCE == 0 ? Math.max(0, values[at] * normal) : values[at] * shear;
        }
        return new Loads(points, scaled);
    }

    Loads plus(float factor, Loads term) {
        if (term.points.length == 0) {
            return this;
        }
        int[] all = Arrays.equals(points, term.points) ? points : union(points, term.points);
        float[] sum = new float[FORCE * all.length];
        addTo(all, sum, 1);
        term.addTo(all, sum, factor);
        return new Loads(all, sum);
    }

    /** The others include every point of these. */
    private void addTo(int[] others, float[] sum, float factor) {
        for (int own = 0, place = 0; own < points.length; own++) {
            while (others[place] != points[own]) {
                place++;
            }
            for (int i = 0; i < FORCE; i++) {
                sum[FORCE * place + i] += factor * values[FORCE * own + i];
            }
        }
    }

    private static int[] union(int[] one, int[] other) {
        int[] all = new int[one.length + other.length];
        int size = 0;
        for (int i = 0, j = 0; i < one.length || j < other.length; size++) {
            all[size] = j == other.length || (i < one.length && one[i] < other[j]) ? one[i] : other[j];
            i += i < one.length && one[i] == all[size] ? 1 : 0;
            j += j < other.length && other[j] == all[size] ? 1 : 0;
        }
        return Arrays.copyOf(all, size);
    }
}
