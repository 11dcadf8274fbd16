package org.hydrosoft.host.geometry;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.Stream;
import org.hydrosoft.Vector3;

/**
 * Samples a surface as finely as each place needs: in thin rows along its edges, finer toward its corners, and by the
 * angle where it is curved. The worst cell is halved until none is too large, or the budget is spent. A sample stands at
 * its cell's centroid, so a flat face keeps its exact area and centre.
 */
public final class GradedSampler {
    /** Of the budget, for the rows. */
    public static final double ROWS_SHARE = 0.7;

    /** A cell's corners that are asked for their weight. */
    private static final int PROBES = 8;

    private static final double LEAST_WEIGHT = 0.01;

    /**
     * The points, as rows of x, y, z, nx, ny, nz, area.
     *
     * @param excess how many times too large the worst cell is; at most 1 if the budget was enough
     */
    @SuppressWarnings("ArrayRecordComponent") // It is never compared.
    public record Sampled(double[] rows, double excess) {}

    private final List<SmoothFace> faces;

    /** For the union of some repaired meshes. */
    public GradedSampler(List<Triangles> parts) {
        faces = SmoothFace.allOf(parts);
    }

    /** The whole surface. */
    public Sampled whole(Grading wanted) {
        Grading grading = wanted;
        while (rowsNeed(grading, Double.POSITIVE_INFINITY) > ROWS_SHARE * grading.budget()) {
            grading = grading.coarser();
        }
        return sample(grading, Double.POSITIVE_INFINITY, (_, _) -> 1);
    }

    /** About how many points the rows within a reach of the edges take. */
    public double rowsNeed(Grading grading, double reach) {
        int rows = grading.rowEnds(reach).length;
        return faces.stream()
                .mapToDouble(face -> rows
                        * (face.creases().length() / grading.spacing()
                                + face.creases().corners().size() * (double) rows))
                .sum();
    }

    /** The surface where a weight, of a position and a normal, is not zero. Areas are multiplied by it. */
    public Sampled sample(Grading grading, double reach, ToDoubleBiFunction<Vector3, Vector3> weight) {
        double[] ends = grading.rowEnds(reach);
        PriorityQueue<SampleCell> open = new PriorityQueue<>(Comparator.comparingDouble(cell -> -cell.excess));
        for (SmoothFace face : faces) {
            Rows.of(face, grading, ends)
                    .forEach((key, pieces) -> open.add(new SampleCell(
                            pieces,
                            face.creases(),
                            key.row() < 0
                                    ? grading.spacing()
                                    : grading.widthAt(key.row() == 0 ? 0 : ends[key.row() - 1]),
                            grading)));
        }
        List<SampleCell> done = new ArrayList<>();
        while (!open.isEmpty() && open.element().excess > 1 && open.size() + done.size() < grading.budget()) {
            List<SampleCell> halves = open.remove().halves();
            (halves.size() == 1 ? done : open)
                    .addAll(halves.stream().filter(half -> counts(half, weight)).toList());
        }
        double excess = open.isEmpty() ? 0 : open.element().excess;
        done.addAll(open);
        Samples samples = new Samples();
        for (SampleCell cell : done) {
            Vector3 position = cell.position();
            Vector3 normal = cell.normal();
            double share = weight.applyAsDouble(position, normal);
            if (share > LEAST_WEIGHT && cell.area > 1e-6 * grading.finest() * grading.finest()) {
                samples.add(position, normal, share * cell.area);
            }
        }
        return new Sampled(samples.toRows(), excess);
    }

    private static boolean counts(SampleCell cell, ToDoubleBiFunction<Vector3, Vector3> weight) {
        for (int i = 0; i < cell.pieces.size(); i += 1 + cell.pieces.size() / PROBES) {
            Polygon polygon = cell.pieces.get(i).polygon();
            if (Stream.concat(Stream.of(polygon.centroid()), polygon.corners().stream())
                    .anyMatch(point -> weight.applyAsDouble(point, polygon.normal()) > LEAST_WEIGHT)) {
                return true;
            }
        }
        return false;
    }
}
