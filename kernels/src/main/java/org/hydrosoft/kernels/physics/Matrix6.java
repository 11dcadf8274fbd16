package org.hydrosoft.kernels.physics;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.hydrosoft.trace.Real;

/** A traced 6 × 6 matrix that need not be symmetric, column by column. */
public record Matrix6(List<Real> entries) {
    public static final int SIZE = 36;

    /** The matrix of a linear map, from what it does to each unit displacement. */
    public static Matrix6 of(Real like, UnaryOperator<Spatial> map) {
        List<Real> entries = new ArrayList<>();
        for (int column = 0; column < 6; column++) {
            List<Real> unit = new ArrayList<>(Collections.nCopies(6, like.constant(0)));
            unit.set(column, like.constant(1));
            entries.addAll(map.apply(Spatial.of(unit)).components());
        }
        return new Matrix6(entries);
    }

    /** This, plus another that is scaled. */
    public Matrix6 plus(Matrix6 other, Real factor) {
        return new Matrix6(IntStream.range(0, SIZE)
                .mapToObj(i -> entries.get(i).plus(other.entries.get(i).times(factor)))
                .toList());
    }

    public Spatial times(Spatial x) {
        Spatial sum = column(0).times(x.components().getFirst());
        for (int i = 1; i < 6; i++) {
            sum = sum.plus(column(i).times(x.components().get(i)));
        }
        return sum;
    }

    /** The matrix whose columns are what a linear map makes of this one's. */
    public Matrix6 mapped(UnaryOperator<Spatial> map) {
        return of(entries.getFirst(), unit -> map.apply(times(unit)));
    }

    /** The same map, between displacements and loads that are both rotated. */
    public Matrix6 rotatedBy(Mat3 rotation) {
        Matrix6 turned = mapped(column -> column.rotatedBy(rotation));
        return of(entries.getFirst(), unit -> turned.times(unit.rotatedBy(rotation.transposed())));
    }

    /** L U in one matrix, with one over each pivot on the diagonal. There is no pivoting: drag and contact fill the diagonal. */
    public Matrix6 factored() {
        Real[] a = entries.toArray(Real[]::new);
        for (int pivot = 0; pivot < 6; pivot++) {
            a[7 * pivot] = a[7 * pivot].inverse();
            for (int row = pivot + 1; row < 6; row++) {
                Real factor = a[6 * pivot + row].times(a[7 * pivot]);
                a[6 * pivot + row] = factor;
                for (int column = pivot + 1; column < 6; column++) {
                    a[6 * column + row] = a[6 * column + row].minus(factor.times(a[6 * column + pivot]));
                }
            }
        }
        return new Matrix6(List.of(a));
    }

    /** With this {@link #factored()}, the x for which the original times x is the load. */
    public Spatial solveFactored(Spatial load) {
        Real[] x = load.components().toArray(Real[]::new);
        for (int row = 1; row < 6; row++) {
            for (int column = 0; column < row; column++) {
                x[row] = x[row].minus(entries.get(6 * column + row).times(x[column]));
            }
        }
        for (int row = 5; row >= 0; row--) {
            for (int column = row + 1; column < 6; column++) {
                x[row] = x[row].minus(entries.get(6 * column + row).times(x[column]));
            }
            x[row] = x[row].times(entries.get(7 * row));
        }
        return Spatial.of(List.of(x));
    }

    /** The part at and below the diagonal. */
    public Symmetric6 lower() {
        return Symmetric6.of((row, column) -> entries.get(6 * column + row));
    }

    private Spatial column(int column) {
        return Spatial.of(entries.subList(6 * column, 6 * column + 6));
    }
}
