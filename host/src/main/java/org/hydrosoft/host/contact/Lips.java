package org.hydrosoft.host.contact;

import java.util.Optional;
import org.hydrosoft.Shape;
import org.hydrosoft.Surface;
import org.hydrosoft.host.geometry.Grading;

/** A dense row of points along each sharp edge of a shape. */
public final class Lips {
    /** One row, 0.1 mm wide, whose points are at most 0.25 mm apart on a shape with up to 3 m of edges. */
    private static final Grading LIP = new Grading(1e-4, 1, 2.5e-4, 36_000);

    private Lips() {}

    /** Quickly. It is false for round shapes and scans, and for planes and custom shapes too. */
    public static boolean mayHaveEdges(Shape shape) {
        return Build.of(shape, Sampling.CURRENT)
                .filter(build -> !build.isSmooth(LIP.finest()))
                .isPresent();
    }

    /** By looking for them. */
    static boolean hasEdges(Shape shape) {
        return Build.of(shape, Sampling.CURRENT)
                .filter(build -> !of(build).equals(Band.NOT_NEEDED))
                .isPresent();
    }

    /** Empty if it has no edges, or too many. */
    public static Optional<Surface> of(Shape shape) {
        return Build.of(shape, Sampling.CURRENT).flatMap(build -> of(build).points());
    }

    static Band of(Build build) {
        return build.isSmooth(LIP.finest())
                ? Band.NOT_NEEDED
                : PointSets.edges(build, LIP.finest(), LIP, Double.POSITIVE_INFINITY);
    }
}
