package org.hydrosoft.tactile;

import java.util.Objects;
import java.util.random.RandomGenerator;
import org.hydrosoft.Vector3;

/**
 * The pressure and shear on a membrane, seen from inside the body. A pixel holds the force on it divided by its area,
 * so the pixels add up to the force in view. Immutable.
 */
public final class TactileImage {
    private static final int CHANNELS = 3;

    private final Camera camera;
    private final int size;
    private final double[] values;

    private TactileImage(Camera camera, int size, double[] values) {
        this.camera = camera;
        this.size = size;
        this.values = values;
    }

    static TactileImage blank(Camera camera, int size) {
        return new TactileImage(camera, size, new double[size * size * CHANNELS]);
    }

    /** {@return the number of columns} */
    public int width() {
        return size;
    }

    /** {@return the number of rows} */
    public int height() {
        return size;
    }

    /** {@return a pixel's side, in metres} */
    public double pixelSize() {
        return camera.side() / size;
    }

    /** {@return the pressure at a pixel, in pascals} */
    public double pressure(int row, int column) {
        return values[indexOf(row, column)];
    }

    /** {@return the shear on the membrane at a pixel, in pascals: its part in the image's plane, in the body's axes} */
    public Vector3 shear(int row, int column) {
        int at = indexOf(row, column);
        return camera.across().times(values[at + 1]).plus(camera.down().times(values[at + 2]));
    }

    /** {@return height × width × 3 numbers: pressure, shear toward higher columns, shear toward higher rows} */
    public double[] values() {
        return values.clone();
    }

    /** {@return a copy with Gaussian noise of this standard deviation on each value} */
    public TactileImage plusNoise(double pascals, RandomGenerator random) {
        return new TactileImage(camera, size, Triples.plusNoise(values, pascals, random));
    }

    /** Spreads one point's force over about the area that the point stands for. Only while the image is made. */
    void add(Vector3 position, double area, double normal, Vector3 drag) {
        Vector3 offset = position.minus(camera.centre());
        double blur = 0.6 * Math.max(1, Math.sqrt(area) / pixelSize());
        double[] columns = shares(offset.dot(camera.across()), blur);
        double[] rows = shares(offset.dot(camera.down()), blur);
        double[] force = {normal, drag.dot(camera.across()), drag.dot(camera.down())};
        for (int row = 0; row < size; row++) {
            for (int column = 0; rows[row] > 0 && column < size; column++) {
                double share = rows[row] * columns[column] / (pixelSize() * pixelSize());
                for (int channel = 0; channel < CHANNELS; channel++) {
                    values[indexOf(row, column) + channel] += share * force[channel];
                }
            }
        }
    }

    /** A Gaussian over one axis of pixels, cut off at four deviations. */
    private double[] shares(double metres, double blur) {
        double middle = metres / pixelSize() + (size - 1) / 2.0;
        double[] shares = new double[size];
        for (int i = 0; i < size; i++) {
            double z = (i - middle) / blur;
            shares[i] = Math.abs(z) < 4 ? Math.exp(-z * z / 2) / (blur * Math.sqrt(2 * Math.PI)) : 0;
        }
        return shares;
    }

    private int indexOf(int row, int column) {
        return (Objects.checkIndex(row, size) * size + Objects.checkIndex(column, size)) * CHANNELS;
    }
}
