package org.hydrosoft.host.contact;

import java.util.Optional;
import org.hydrosoft.Surface;
import org.hydrosoft.Vector3;
import org.hydrosoft.host.geometry.GradedSampler;
import org.hydrosoft.host.geometry.Grading;
import org.hydrosoft.kernels.physics.Facing;

/**
 * A shape's own points where it is no face: along its edges, and all over its thin walls. Each has the share of its area that
 * {@link org.hydrosoft.kernels.physics.shape.Touch.Placed#onFace} leaves.
 *
 * @param unresolved a place that needs points, if they cannot be afforded
 */
record Band(Optional<Surface> points, Optional<Vector3> unresolved) {
    static final Band NOT_NEEDED = new Band(Optional.empty(), Optional.empty());

    /** Enough for a 2 mm tip on a 500 mm box. They take some seconds to make. */
    private static final int MOST_POINTS = 400_000;

    /** How many times too large a cell near an edge may be left. */
    private static final double MOST_EXCESS = 3;

    static Band unresolvedAt(Vector3 place) {
        return new Band(Optional.empty(), Optional.of(place));
    }

    /** The spacing is widened to keep within the wanted budget, and the budget is raised once the spacing is at its widest. */
    static Band of(GradedSampler sampler, Build build, double width, Grading wanted, double widest) {
        boolean mayGrow = build.sampling() == Sampling.CURRENT;
        Grading grading = wanted;
        while (sampler.rowsNeed(grading, width) > GradedSampler.ROWS_SHARE * grading.budget()) {
            if (1.2 * grading.spacing() <= widest) {
                grading = grading.withSpacing(1.2 * grading.spacing());
            } else if (mayGrow && grading.budget() < MOST_POINTS) {
                grading = grading.withMore(MOST_POINTS - grading.budget());
            } else {
                return unresolvedAt(sampler.somewhere());
            }
        }
        PairField field =
                new PairField(BodyShape.of(build.shape(), build.sampling().meshes), Facing.PROJECTED, width, 0);
        GradedSampler.Weight weight = (position, normal) -> 1 - field.onFace(position, normal);
        GradedSampler.Sampled sampled = sampler.sample(grading, width, weight);
        if (mayGrow && sampled.excess() > MOST_EXCESS && grading.budget() < MOST_POINTS) {
            // Thin walls, whose area the rows did not show.
            double spacing = Math.min(widest, grading.spacing() * MOST_EXCESS / 2);
            sampled = sampler.sample(
                    grading.withSpacing(spacing).withMore(MOST_POINTS - grading.budget()), width, weight);
        }
        if (sampled.excess() > MOST_EXCESS) {
            return unresolvedAt(sampled.worst());
        }
        return sampled.rows().length == 0
                ? NOT_NEEDED
                : new Band(Optional.of(build.surfaceThrough(sampled.rows())), Optional.empty());
    }
}
