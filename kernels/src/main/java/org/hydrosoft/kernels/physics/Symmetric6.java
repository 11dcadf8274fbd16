package org.hydrosoft.kernels.physics;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.hydrosoft.trace.Real;

/** A traced symmetric 6 × 6 matrix: its lower triangle, row by row. */
public record Symmetric6(List<Real> lower) {
    public static final int SIZE = 21;

    /** Gives an entry at or below the diagonal. */
    public interface Entries {
        Real at(int row, int column);
    }

    public static Symmetric6 of(Entries entries) {
        List<Real> lower = new ArrayList<>();
        for (int row = 0; row < 6; row++) {
            for (int column = 0; column <= row; column++) {
                lower.add(entries.at(row, column));
            }
        }
        return new Symmetric6(lower);
    }

    public Real at(int row, int column) {
        return row < column ? at(column, row) : lower.get(row * (row + 1) / 2 + column);
    }

    public Symmetric6 plus(Symmetric6 other) {
        return of((i, j) -> at(i, j).plus(other.at(i, j)));
    }

    /** The same stiffness, between displacements and loads that are both rotated. */
    public Symmetric6 rotatedBy(Mat3 rotation) {
        return Matrix6.of(
                        at(0, 0),
                        unit -> times(unit.rotatedBy(rotation.transposed())).rotatedBy(rotation))
                .lower();
    }

    public Spatial times(Spatial x) {
        return Spatial.of(IntStream.range(0, 6)
                .mapToObj(i -> Spatial.of(
                                IntStream.range(0, 6).mapToObj(j -> at(i, j)).toList())
                        .dot(x))
                .toList());
    }

    /** The x for which this times x is the load, by elimination without pivoting: the matrix is positive definite. */
    public Spatial solve(Spatial load) {
        Real[][] a = new Real[6][6];
        Real[] x = load.components().toArray(Real[]::new);
        for (int i = 0; i < 6; i++) {
            for (int j = 0; j <= i; j++) {
                a[i][j] = at(i, j);
            }
        }
        Real[][] factors = new Real[6][6];
        for (int i = 0; i < 6; i++) {
            Real inverse = a[i][i].inverse();
            for (int j = i + 1; j < 6; j++) {
                factors[j][i] = a[j][i].times(inverse).negated();
                for (int k = i + 1; k <= j; k++) {
                    a[j][k] = a[j][k].plus(factors[j][i].times(a[k][i]));
                }
                x[j] = x[j].plus(factors[j][i].times(x[i]));
            }
            x[i] = x[i].times(inverse);
        }
        for (int i = 4; i >= 0; i--) {
            for (int j = 5; j > i; j--) {
                x[i] = x[i].plus(factors[j][i].times(x[j]));
            }
        }
        return Spatial.of(List.of(x));
    }
}
