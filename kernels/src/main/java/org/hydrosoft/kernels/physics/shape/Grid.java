package org.hydrosoft.kernels.physics.shape;

import static org.hydrosoft.kernels.graph.Functions.round;

import java.util.List;
import org.hydrosoft.kernels.graph.Functions;
import org.hydrosoft.trace.Real;
import org.hydrosoft.trace.Vec3;

/**
 * Signed distances on a regular grid, interpolated trilinearly. Beyond the grid, the distance to it is added.
 * Its sizes are the first sample's position, the spacing, and the three counts; x varies fastest.
 */
public record Grid() implements Solid {
    /** Where a coordinate falls along one axis, in cells. */
    private record Axis(Real cell, Real fraction, Real beyond) {
        static Axis of(Real coordinate, Real count) {
            Real inside = coordinate.min(count.minus(1)).max(0);
            Real cell = round(inside.minus(0.5)).min(count.minus(2)).max(0);
            return new Axis(cell, inside.minus(cell), coordinate.minus(inside));
        }

        Real blend(Real low, Real high) {
            return low.plus(fraction.times(high.minus(low)));
        }
    }

    @Override
    public Real distance(Vec3 point, List<Real> sizes) {
        Real spacing = sizes.get(3);
        Vec3 counts = Solid.vector(sizes, 4);
        Vec3 cells = point.minus(Solid.vector(sizes, 0)).times(spacing.inverse());
        Axis x = Axis.of(cells.x(), counts.x());
        Axis y = Axis.of(cells.y(), counts.y());
        Axis z = Axis.of(cells.z(), counts.z());
        Real layer = counts.x().times(counts.y());
        Real corner = x.cell().plus(y.cell().times(counts.x())).plus(z.cell().times(layer));
        List<Real> cell = Functions.gridCell(corner, counts.x(), layer);
        Real value = z.blend(face(cell, x, y), face(cell.subList(4, 8), x, y));
        return value.plus(new Vec3(x.beyond(), y.beyond(), z.beyond()).length().times(spacing));
    }

    /** An interpolated distance can be up to √3 steep. */
    @Override
    public Real bound(Vec3 x, List<Real> sizes) {
        return distance(x, sizes).times(1 / Math.sqrt(3));
    }

    private static Real face(List<Real> corners, Axis x, Axis y) {
        return y.blend(x.blend(corners.get(0), corners.get(1)), x.blend(corners.get(2), corners.get(3)));
    }
}
