package org.hydrosoft.kernels.plan;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** All that it takes to draw candidates and turn them into actions, as floats. Whole numbers are floats too, as a device's memory is. */
final class PlanTable {
    /** Stands for a limit that there is not. Twice as much, or a few thousand times, is still finite. */
    static final float UNLIMITED = 1e30f;

    // The head: sizes, and where each part starts. The axes follow it, the bodies' first.
    static final int BODY_AXES = 0;
    static final int JOINTS = 1;
    static final int KNOTS = 2;
    static final int WIDTH = 3;
    /** How many steps' actions are wanted. */
    static final int STEPS = 4;
    /** For each knot, the steps since the last. */
    static final int GAPS = 5;

    static final int BASIS = 6;
    static final int REST = 7;
    static final int MIXING = 8;
    static final int UNMIXING = 9;
    static final int NOISE = 10;
    /** The candidates that are not drawn. */
    static final int GIVEN = 11;

    static final int AXES = 12;

    // An axis.
    static final int SLOT = 0;
    static final int LOWER = 1;
    static final int UPPER = 2;
    static final int LIMIT = 3;
    static final int RATE = 4;
    static final int PREVIOUS = 5;
    static final int ROOM_BELOW = 6;
    static final int ROOM_ABOVE = 7;
    static final int AXIS = 8;

    // A step of the basis: the first knot that has a weight in it, how many have, and their weights.
    static final int FIRST_KNOT = 0;
    static final int WEIGHTED = 1;
    static final int WEIGHTS = 2;
    static final int STEP = WEIGHTS + 4;

    // The noise. The mean, the deviation and the factors follow.
    static final int KEY = 0;
    static final int CORRELATION = 2;
    static final int FACTORS = 3;
    static final int MEAN = 4;

    private static final int KEY_BITS = 24;

    private float[] floats;
    private int size;

    /** Without noise. */
    PlanTable(PlanSpace.Shape shape) {
        floats = new float[AXES];
        size = AXES;
        floats[BODY_AXES] = shape.ofBodies().size();
        floats[JOINTS] = shape.ofJoints().size();
        floats[KNOTS] = shape.gaps().length;
        floats[WIDTH] = shape.rest().length;
        for (Axis axis : Stream.concat(shape.ofBodies().stream(), shape.ofJoints().stream())
                .toList()) {
            add(
                    axis.slot(),
                    axis.lower(),
                    axis.upper(),
                    axis.limit(),
                    Math.min(axis.rate(), UNLIMITED),
                    axis.previous());
            add(Math.min(axis.roomBelow(), UNLIMITED), Math.min(axis.roomAbove(), UNLIMITED));
        }
        begin(GAPS);
        Arrays.stream(shape.gaps()).forEach(gap -> add(gap));
        begin(BASIS);
        Arrays.stream(shape.basis()).forEach(this::addStep);
        begin(REST);
        add(shape.rest());
        begin(MIXING);
        Arrays.stream(shape.mixing()).flatMapToDouble(Arrays::stream).forEach(entry -> add((float) entry));
        begin(UNMIXING);
        Arrays.stream(shape.unmixing()).flatMapToDouble(Arrays::stream).forEach(entry -> add((float) entry));
    }

    /** Another, with noise and with candidates that are given. */
    PlanTable(PlanTable limits, Noise noise, List<float[]> given, int steps) {
        floats = limits.withRoom(0);
        size = limits.size;
        floats[STEPS] = steps;
        begin(NOISE);
        int mask = (1 << KEY_BITS) - 1;
        add(
                (int) noise.key() & mask,
                (int) (noise.key() >> KEY_BITS) & mask,
                noise.correlation(),
                noise.factors().length);
        add(noise.mean());
        add(noise.deviation());
        add(noise.factors());
        begin(GIVEN);
        given.forEach(this::add);
    }

    int size() {
        return size;
    }

    /** A copy of the floats, with zeros after them. */
    float[] withRoom(int more) {
        float[] copy = new float[Math.addExact(size, more)];
        System.arraycopy(floats, 0, copy, 0, size);
        return copy;
    }

    private void addStep(float[] weights) {
        int[] weighted = IntStream.range(0, weights.length)
                .filter(knot -> weights[knot] != 0)
                .toArray();
        int first = weighted.length == 0 ? 0 : weighted[0];
        int count = weighted.length == 0 ? 0 : weighted[weighted.length - 1] + 1 - first;
        Objects.checkFromIndexSize(WEIGHTS, count, STEP);
        add(first, count);
        add(Arrays.copyOfRange(weights, first, first + STEP - WEIGHTS));
    }

    private void begin(int part) {
        floats[part] = size;
    }

    private void add(float... values) {
        if (size + values.length > floats.length) {
            floats = Arrays.copyOf(floats, 2 * (size + values.length));
        }
        System.arraycopy(values, 0, floats, size, values.length);
        size += values.length;
    }
}
