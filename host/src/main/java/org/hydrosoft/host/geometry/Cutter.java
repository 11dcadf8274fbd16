package org.hydrosoft.host.geometry;

import java.util.List;
import java.util.stream.Stream;
import org.hydrosoft.Vector3;

/**
 * Cuts a face where other faces meet it, so that each piece is wholly inside their solid or wholly outside.
 *
 * @param slack faces that are nearer than this touch
 */
record Cutter(double slack) {
    /** Of the whole size. */
    private static final double SLACK = 1e-5;

    static Cutter forSize(double longestSide) {
        return new Cutter(SLACK * longestSide);
    }

    /** The faces of a solid that may meet a polygon. */
    List<Integer> knives(TriangleTree solid, Polygon whole) {
        Bounds around = whole.bounds();
        return solid.near(around.centre(), around.extent().length() / 2 + slack);
    }

    /** Cuts by a plane those pieces that come within its reach. */
    List<Polygon> cut(List<Polygon> pieces, Vector3 through, Vector3 across, Bounds reach) {
        return pieces.stream()
                .flatMap(piece -> reach.meets(piece.bounds(), slack)
                        ? piece.cut(through, across, slack / 10).both().stream()
                        : Stream.of(piece))
                .toList();
    }

    boolean isInFront(TriangleTree solid, Polygon piece) {
        return solid.holds(piece.centroid().plus(piece.normal().times(slack)));
    }

    boolean isBehind(TriangleTree solid, Polygon piece) {
        return solid.holds(piece.centroid().minus(piece.normal().times(slack)));
    }
}
