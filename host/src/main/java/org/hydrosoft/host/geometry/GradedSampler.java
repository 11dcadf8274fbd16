package org.hydrosoft.host.geometry;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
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

    /** Of an edge's length: the cells at its ends. A body that rests on the edge has its lever to half of this. */
    private static final double END_SHARE = 1 / 24.0;

    /** In spacings: a larger cell could have a thin wall between its corners, so it is divided before it is asked. */
    private static final double LARGEST_UNSEEN = 16;

    private static final double LEAST_WEIGHT = 0.01;

    /**
     * The points, as rows of x, y, z, nx, ny, nz, area.
     *
     * @param excess how many times too large the worst cell is; at most 1 if the budget was enough
     * @param worst where that cell is
     */
    @SuppressWarnings("ArrayRecordComponent") // It is never compared.
    public record Sampled(double[] rows, double excess, Vector3 worst) {}

    /** The share of its area that a place of the surface counts with. */
    public interface Weight {
        double at(Vector3 position, Vector3 normal);
    }

    private final List<SmoothFace> faces;

    private final boolean isThorough;

    /**
     * For the union of some repaired meshes.
     *
     * @param isThorough whether the ends of every edge get points, all of a cell is asked for its weight, and a mesh that
     *     is made of several pieces gets none where they bury each other
     */
    public GradedSampler(List<Triangles> parts, boolean isThorough) {
        faces = SmoothFace.allOf(parts, isThorough);
        this.isThorough = isThorough;
    }

    /** A corner, if there is one, or else any place of the surface. */
    public Vector3 somewhere() {
        return faces.stream()
                .flatMap(face -> face.creases().corners().stream())
                .findFirst()
                .orElse(faces.getFirst().polygons().getFirst().centroid());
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
    public Sampled sample(Grading grading, double reach, Weight weight) {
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
                            isThorough && key.row() == 0
                                    ? END_SHARE * face.creases().length(key.chain())
                                    : Double.POSITIVE_INFINITY,
                            grading)));
        }
        List<SampleCell> done = new ArrayList<>();
        while (!open.isEmpty() && open.element().excess > 1 && open.size() + done.size() < grading.budget()) {
            List<SampleCell> halves = open.remove().halves();
            (halves.size() == 1 ? done : open)
                    .addAll(halves.stream().filter(half -> counts(half, weight)).toList());
        }
        double excess = open.isEmpty() ? 0 : open.element().excess;
        Vector3 worst = open.isEmpty() ? Vector3.ZERO : open.element().position();
        done.addAll(open);
        Samples samples = new Samples();
        for (SampleCell cell : done) {
            Vector3 position = cell.position();
            Vector3 normal = cell.normal();
            double share = weight.at(position, normal);
            if (share > LEAST_WEIGHT && cell.area > 1e-6 * grading.finest() * grading.finest()) {
                samples.add(position, normal, share * cell.area);
            }
        }
        return new Sampled(samples.toRows(), excess, worst);
    }

    private boolean counts(SampleCell cell, Weight weight) {
        if (isThorough && cell.excess > LARGEST_UNSEEN) {
            return true;
        }
        for (int i = 0; i < cell.pieces.size(); i += isThorough ? 1 : 1 + cell.pieces.size() / PROBES) {
            Polygon polygon = cell.pieces.get(i).polygon();
            if (Stream.concat(Stream.of(polygon.centroid()), polygon.corners().stream())
                    .anyMatch(point -> weight.at(point, polygon.normal()) > LEAST_WEIGHT)) {
                return true;
            }
        }
        return false;
    }
}
