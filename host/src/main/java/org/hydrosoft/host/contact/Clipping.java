package org.hydrosoft.host.contact;

import java.util.List;
import java.util.Optional;
import org.hydrosoft.Shape;
import org.hydrosoft.host.geometry.Brickwork;
import org.hydrosoft.kernels.physics.shape.Convex;

/**
 * The pairs in which a shape's {@linkplain Brickwork bricks} have {@link Cells}, against a {@link Convex} solid.
 *
 * @param carrier the side that has them
 */
record Clipping(Side carrier, List<Pair> pairs) {
    /** A round patch fills few of its cells, so it gets this many times more. A disc then resists a twist within 2%. */
    private static final double MORE_IF_ROUND = 1.5;

    /** Across the solid. With fewer, a flat end that stands on the box could be twisted almost freely. */
    private static final int FEWEST_ACROSS = 3;

    /** Of a body's thickness. A gel is seldom pressed deeper than the core of an object that is thicker. */
    private static final double THIN = 0.5;

    /** Metres. A pad that is thinner would stiffen, as a solid, within the 2 mm that gels are pressed. */
    private static final double THINNEST_SOLID = 0.0055;

    /** A thin object could be pressed through its middle if it were the solid, so it has the cells or nothing has. */
    static Optional<Clipping> withBody(Side object, Side body, Detail detail) {
        return detail == Detail.FINE && depthOf(object) < THIN * depthOf(body)
                ? against(object, body, detail)
                : between(object, body, detail);
    }

    /** Of two boxes the narrower has the cells, or else the first. */
    static Optional<Clipping> between(Side first, Side second, Detail detail) {
        boolean isSecondNarrower = second.narrowness() < first.narrowness();
        Side narrow = isSecondNarrower ? second : first;
        Side wide = isSecondNarrower ? first : second;
        // A thin gel on a mesh would be the solid, and could be pressed through its middle.
        boolean isThinPad = detail == Detail.FINE
                && wide.build().shape() instanceof Shape.OfMesh
                && narrow.build().shape() instanceof Shape.Box
                && !Brickwork.of(wide.build().shape()).bricks().isEmpty()
                && depthOf(narrow) < Math.min(THINNEST_SOLID / 2, THIN * depthOf(wide));
        return against(narrow, wide, detail).or(() -> isThinPad ? Optional.empty() : against(wide, narrow, detail));
    }

    static Optional<Clipping> onPlane(Side carrier, int plane, Detail detail) {
        double spacing = carrier.build().length() / detail.cellsAcross;
        return of(carrier, plane, spacing, spacing);
    }

    /** That of its thickest brick, which spares a survey. */
    private static double depthOf(Side side) {
        return Brickwork.of(side.build().shape()).bricks().stream()
                .mapToDouble(brick -> Math.min(brick.half(0), Math.min(brick.half(1), brick.half(2))))
                .max()
                .orElseGet(side.build()::depth);
    }

    private static Optional<Clipping> against(Side carrier, Side solid, Detail detail) {
        Shape shape = solid.build().shape();
        if (shape instanceof Shape.OfMesh
                || !(BodyShape.of(shape, MeshDistance.TRUE).solid() instanceof Convex)) {
            return Optional.empty();
        }
        double width = solid.build().width();
        double patch = Math.min(
                shape instanceof Shape.Box ? width : width / MORE_IF_ROUND,
                carrier.build().length());
        return of(carrier, solid.frame(), patch / detail.cellsAcross, width / FEWEST_ACROSS);
    }

    private static Optional<Clipping> of(Side carrier, int solid, double spacing, double widest) {
        Shape shape = carrier.build().shape();
        return Brickwork.of(shape).bricks().isEmpty()
                ? Optional.empty()
                : PointSets.cells(shape, spacing, widest)
                        .map(all -> new Clipping(
                                carrier,
                                all.stream()
                                        .map(cells -> new Pair(carrier.frame(), solid, cells))
                                        .toList()));
    }
}
