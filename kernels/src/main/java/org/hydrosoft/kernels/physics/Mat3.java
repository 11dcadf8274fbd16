package org.hydrosoft.kernels.physics;

import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.hydrosoft.trace.Real;
import org.hydrosoft.trace.Vec3;

/** A traced 3 × 3 matrix, by columns. */
public record Mat3(Vec3 x, Vec3 y, Vec3 z) {
    public static Mat3 of(List<Real> columns) {
        return new Mat3(column(columns, 0), column(columns, 3), column(columns, 6));
    }

    /** The identity, in the graph of any traced value. */
    public static Mat3 identity(Real like) {
        Real one = like.constant(1);
        Real zero = like.constant(0);
        return new Mat3(new Vec3(one, zero, zero), new Vec3(zero, one, zero), new Vec3(zero, zero, one));
    }

    /** From the entries at and below the diagonal. */
    static Mat3 symmetric(Symmetric6.Entries entries) {
        return of(IntStream.range(0, 9)
                .mapToObj(at -> entries.at(Math.max(at % 3, at / 3), Math.min(at % 3, at / 3)))
                .toList());
    }

    /** The matrix of what a function makes of each column. */
    public Mat3 mapped(UnaryOperator<Vec3> function) {
        return new Mat3(function.apply(x), function.apply(y), function.apply(z));
    }

    Real at(int row, int column) {
        return components().get(3 * column + row);
    }

    public List<Vec3> columns() {
        return List.of(x, y, z);
    }

    public List<Real> components() {
        return List.of(x.x(), x.y(), x.z(), y.x(), y.y(), y.z(), z.x(), z.y(), z.z());
    }

    public Mat3 transposed() {
        return new Mat3(new Vec3(x.x(), y.x(), z.x()), new Vec3(x.y(), y.y(), z.y()), new Vec3(x.z(), y.z(), z.z()));
    }

    public Vec3 times(Vec3 v) {
        return x.times(v.x()).plus(y.times(v.y())).plus(z.times(v.z()));
    }

    /** This times v, plus an offset, in three multiply-adds a component. */
    public Vec3 timesPlus(Vec3 v, Vec3 offset) {
        return offset.plus(x.times(v.x())).plus(y.times(v.y())).plus(z.times(v.z()));
    }

    public static List<Real> listOf(Vec3 v) {
        return List.of(v.x(), v.y(), v.z());
    }

    static Vec3 column(List<Real> values, int from) {
        return new Vec3(values.get(from), values.get(from + 1), values.get(from + 2));
    }
}
