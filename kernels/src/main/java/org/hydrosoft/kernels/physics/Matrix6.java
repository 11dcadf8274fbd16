package org.hydrosoft.kernels.physics;

import java.util.ArrayList;
import java.util.Arrays;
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

    /** The x for which this times x is the load, by elimination without pivoting: drag and contact fill the diagonal. */
    public Spatial solve(Spatial load) {
        Real[][] rows = new Real[6][7];
        for (int i = 0; i < SIZE; i++) {
            rows[i % 6][i / 6] = entries.get(i);
        }
        for (int i = 0; i < 6; i++) {
            rows[i][6] = load.components().get(i);
        }
        for (int pivot = 0; pivot < 6; pivot++) {
            Real inverse = rows[pivot][pivot].inverse();
            for (int column = pivot + 1; column <= 6; column++) {
                rows[pivot][column] = rows[pivot][column].times(inverse);
                for (int row = 0; row < 6; row++) {
                    if (row != pivot) {
                        rows[row][column] = rows[row][column].minus(rows[row][pivot].times(rows[pivot][column]));
                    }
                }
            }
        }
        return Spatial.of(Arrays.stream(rows).map(row -> row[6]).toList());
    }
}
