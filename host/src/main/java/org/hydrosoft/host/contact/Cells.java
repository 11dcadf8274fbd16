package org.hydrosoft.host.contact;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import org.hydrosoft.Surface;
import org.hydrosoft.Vector3;

/**
 * A box's faces, cut evenly into rectangles. They need only be as small as the shear is to be resolved: the depth is
 * integrated over what each has inside a solid, however little that is.
 *
 * @param half the box's half sides
 * @param counts the cells along each of its axes
 */
public record Cells(Vector3 half, Vector3 counts) {
    /** Along any side. A square of 4 × 4 resists a twist 2% less than it should. */
    private static final int FEWEST = 4;

    /** They and their tables take about 60 MB, and a second to make. */
    private static final int MOST = 100_000;

    /** With the wanted spacing, or a wider one if they would be too many. Empty if even the widest leaves too many. */
    static Optional<Cells> of(Vector3 size, double wanted, double widest) {
        return DoubleStream.iterate(wanted, spacing -> spacing <= Math.max(wanted, widest), spacing -> 1.1 * spacing)
                .mapToObj(spacing -> of(size, spacing))
                .filter(cells -> cells.count() <= MOST)
                .findFirst();
    }

    private static Cells of(Vector3 size, double spacing) {
        double[] counts = DoubleStream.of(size.toArray())
                .map(side -> Math.max(FEWEST, Math.ceil(side / spacing - 1e-6)))
                .toArray();
        return new Cells(size.times(0.5), Vector3.of(counts, 0));
    }

    private double count() {
        return 2 * (counts.x() * counts.y() + counts.y() * counts.z() + counts.z() * counts.x());
    }

    /** Their middles, normals and areas. */
    Surface middles() {
        DoubleStream.Builder rows = DoubleStream.builder();
        for (int axis = 0; axis < 3; axis++) {
            List<Vector3> places = new ArrayList<>();
            for (Vector3 across : middlesAlong((axis + 1) % 3)) {
                middlesAlong((axis + 2) % 3).forEach(along -> places.add(across.plus(along)));
            }
            double area = 4
                    * halfSide((axis + 1) % 3).length()
                    * halfSide((axis + 2) % 3).length();
            for (Vector3 normal : List.of(unit(axis).times(-1), unit(axis))) {
                for (Vector3 place : places) {
                    DoubleStream.of(place.plus(normal.times(half.toArray()[axis]))
                                    .toArray())
                            .forEach(rows);
                    DoubleStream.of(normal.toArray()).forEach(rows);
                    rows.add(area);
                }
            }
        }
        return Surface.ofPoints(rows.build().toArray());
    }

    /**
     * From a cell's middle to those of two of its sides. The first, which its scanlines follow, is along the box's nearest edge:
     * where that edge crosses another, they then cut the overlap in like sections.
     */
    public List<Vector3> sidesOf(Surface middles, int cell) {
        Vector3 normal = middles.normal(cell);
        int axis = normal.x() != 0 ? 0 : normal.y() != 0 ? 1 : 2;
        List<Vector3> sides = List.of(halfSide((axis + 1) % 3), halfSide((axis + 2) % 3));
        return cellsToEdge(middles.point(cell), (axis + 1) % 3) < cellsToEdge(middles.point(cell), (axis + 2) % 3)
                ? sides.reversed()
                : sides;
    }

    /** No part of a cell is farther from its middle. */
    double radius() {
        return halfSide(0).plus(halfSide(1)).plus(halfSide(2)).length();
    }

    private long cellsToEdge(Vector3 middle, int axis) {
        return Math.round((half.toArray()[axis] - Math.abs(middle.toArray()[axis]))
                / halfSide(axis).length());
    }

    private List<Vector3> middlesAlong(int axis) {
        double count = counts.toArray()[axis];
        return DoubleStream.iterate(1 - count, at -> at < count, at -> at + 2)
                .mapToObj(halfSide(axis)::times)
                .toList();
    }

    private Vector3 halfSide(int axis) {
        return unit(axis).times(half.toArray()[axis] / counts.toArray()[axis]);
    }

    private static Vector3 unit(int axis) {
        return new Vector3(axis == 0 ? 1 : 0, axis == 1 ? 1 : 0, axis == 2 ? 1 : 0);
    }
}
