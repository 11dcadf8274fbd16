package org.hydrosoft.host.geometry;

import java.math.BigInteger;
import org.hydrosoft.Vector3;

/**
 * Even samples of boxes, cylinders and spheres, as rows of x, y, z, nx, ny, nz, area. The areas sum to the exact area,
 * and the points are symmetric, so a shape at rest feels no torque from its sampling.
 */
public final class PrimitiveSampler {
    /** The smaller part of a golden section: multiples of it stay as far apart as multiples can. */
    private static final double GOLDEN = (3 - Math.sqrt(5)) / 2;

    private PrimitiveSampler() {}

    /** {@return the centres of a grid of cells on each face} */
    public static double[] box(Vector3 size, int count) {
        double[] sides = size.toArray();
        int[] cells = boxCells(sides, count);
        Samples samples = new Samples();
        for (int axis = 0; axis < 3; axis++) {
            addFace(samples, sides, cells, axis, -1);
            addFace(samples, sides, cells, axis, 1);
        }
        return samples.toRows();
    }

    /** Divides the coarsest side further for as long as that brings the total nearer the count. */
    private static int[] boxCells(double[] sides, int count) {
        int[] cells = {2, 2, 2};
        while (true) {
            int coarsest = 0;
            for (int axis = 1; axis < 3; axis++) {
                coarsest = sides[axis] / cells[axis] > sides[coarsest] / cells[coarsest] ? axis : coarsest;
            }
            int[] finer = cells.clone();
            for (int axis = 0; axis < 3; axis++) {
                finer[axis] += sides[axis] == sides[coarsest] ? 1 : 0;
            }
            if (boxTotal(finer) - count >= count - boxTotal(cells)) {
                return cells;
            }
            cells = finer;
        }
    }

    private static int boxTotal(int[] cells) {
        return 2 * (cells[0] * cells[1] + cells[1] * cells[2] + cells[2] * cells[0]);
    }

    private static void addFace(Samples samples, double[] sides, int[] cells, int axis, int sign) {
        int u = (axis + 1) % 3;
        int v = (axis + 2) % 3;
        double[] normal = new double[3];
        normal[axis] = sign;
        double[] position = new double[3];
        position[axis] = sign * sides[axis] / 2;
        double area = sides[u] / cells[u] * sides[v] / cells[v];
        for (int i = 0; i < cells[u]; i++) {
            for (int j = 0; j < cells[v]; j++) {
                position[u] = centre(i, cells[u], sides[u]);
                position[v] = centre(j, cells[v], sides[v]);
                samples.add(Vector3.of(position, 0), Vector3.of(normal, 0), area);
            }
        }
    }

    /** The centre of one of equal cells on a span about zero; mirrored cells get exactly opposite values. */
    private static double centre(int cell, int cells, double span) {
        return (2 * cell + 1 - cells) * span / (2 * cells);
    }

    /** {@return rings about z} */
    public static double[] cylinder(double radius, double length, int count) {
        int sideCount = (int) Math.round(count * length / (length + radius));
        double spacing = Math.sqrt(2 * Math.PI * radius * (length + radius) / count);
        int rings = 2 * Math.clamp(Math.round(length / spacing / 2), 1, Math.max(1, sideCount / 16));
        int around = Math.max(8, 2 * (int) Math.round(sideCount / (2.0 * rings)));
        Samples samples = new Samples();
        addSide(samples, radius, length, rings, around);
        int capCount = Math.max(4, (count - rings * around) / 2);
        addCap(samples, radius, -length / 2, capCount);
        addCap(samples, radius, length / 2, capCount);
        return samples.toRows();
    }

    /**
     * Each pair of mirrored rings is turned by a different fraction of a step. A rolling cylinder then meets new points
     * continually, instead of bumping from one line of points to the next.
     */
    private static void addSide(Samples samples, double radius, double length, int rings, int around) {
        int pairs = rings / 2;
        long stride = Math.max(1, Math.round(GOLDEN * pairs));
        while (!BigInteger.valueOf(stride).gcd(BigInteger.valueOf(pairs)).equals(BigInteger.ONE)) {
            stride++;
        }
        double area = 2 * Math.PI * radius * length / rings / around;
        for (int ring = 0; ring < rings; ring++) {
            int pair = Math.min(ring, rings - 1 - ring);
            double turn = (double) (pair * stride % pairs) / pairs;
            for (int index = 0; index < around; index++) {
                Vector3 normal = direction((index + turn) / around);
                samples.add(normal.times(radius).plus(new Vector3(0, 0, centre(ring, rings, length))), normal, area);
            }
        }
    }

    private static void addCap(Samples samples, double radius, double height, int count) {
        int rings = Math.max(1, (int) Math.round(Math.sqrt(count / Math.PI)));
        int total = quarters(count);
        int inner = 0;
        for (int ring = 1; ring <= rings; ring++) {
            int outer = quarters((double) count * ring * ring / (rings * rings));
            double distance = radius * Math.sqrt((inner + outer) / (2.0 * total));
            for (int index = 0; index < outer - inner; index++) {
                Vector3 offset = direction((index + 0.5) / (outer - inner)).times(distance);
                samples.add(
                        offset.plus(new Vector3(0, 0, height)),
                        new Vector3(0, 0, Math.signum(height)),
                        Math.PI * radius * radius / total);
            }
            inner = outer;
        }
    }

    /** {@return rings of equal-area cells about z, mirrored in the equator} */
    public static double[] sphere(double radius, int count) {
        int rings = Math.max(1, (int) Math.round(Math.sqrt(Math.PI * count) / 4));
        int half = quarters(count / 2.0);
        double area = 2 * Math.PI * radius * radius / half;
        Samples samples = new Samples();
        int inner = 0;
        for (int ring = 1; ring <= rings; ring++) {
            int outer = ring == rings ? half : quarters(half * (1 - StrictMath.cos(Math.PI / 2 * ring / rings)));
            double height = 1 - (inner + outer) / (2.0 * half);
            for (int index = 0; index < outer - inner; index++) {
                Vector3 outward = direction((index + 0.5 * (ring % 2)) / (outer - inner));
                for (int sign = -1; sign <= 1; sign += 2) {
                    Vector3 normal =
                            outward.times(Math.sqrt(1 - height * height)).plus(new Vector3(0, 0, sign * height));
                    samples.add(normal.times(radius), normal, area);
                }
            }
            inner = outer;
        }
        return samples.toRows();
    }

    /**
     * {@return a golden spiral over a capsule along z, stretched to an ellipsoid's semi-axes} Unlike rings, it has no
     * direction in which a shallow press meets many points at one depth.
     *
     * @param length of the capsule's straight part, in radii
     */
    public static double[] spiral(Vector3 semiAxes, double length, int count) {
        Samples samples = new Samples();
        double half = length / 2;
        for (int index = 0; index < count; index++) {
            // Equal heights of a ball, and of the cylinder round it, have equal areas.
            double height = centre(index, count, 2 + length);
            double onCap = height - Math.clamp(height, -half, half);
            Vector3 unit = direction(index * GOLDEN).times(Math.sqrt(1 - onCap * onCap));
            Vector3 slope = new Vector3(unit.x() / semiAxes.x(), unit.y() / semiAxes.y(), onCap / semiAxes.z());
            double area =
                    2 * Math.PI * (2 + length) / count * semiAxes.x() * semiAxes.y() * semiAxes.z() * slope.length();
            samples.add(
                    new Vector3(unit.x() * semiAxes.x(), unit.y() * semiAxes.y(), height * semiAxes.z()),
                    slope.times(1 / slope.length()),
                    area);
        }
        return samples.toRows();
    }

    /** The nearest positive multiple of four: such a ring is symmetric in x and in y. */
    private static int quarters(double count) {
        return 4 * (int) Math.max(1, Math.round(count / 4));
    }

    static Vector3 direction(double turns) {
        return new Vector3(StrictMath.cos(2 * Math.PI * turns), StrictMath.sin(2 * Math.PI * turns), 0);
    }
}
