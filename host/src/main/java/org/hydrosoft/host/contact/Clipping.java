package org.hydrosoft.host.contact;

import java.util.Optional;
import org.hydrosoft.Shape;
import org.hydrosoft.Vector3;

/** Makes the pair in which a box has {@link Cells}, against a plane, a ball, a cylinder or another box. */
final class Clipping {
    /** A round patch fills few of its cells, so it gets this many times more. A disc then resists a twist within 2%. */
    private static final double MORE_IF_ROUND = 1.5;

    /** Across the solid. With fewer, a flat end that stands on the box could be twisted almost freely. */
    private static final int FEWEST_ACROSS = 3;

    /** Of a body's thickness. A gel is seldom pressed deeper than the core of an object that is thicker. */
    private static final double THIN = 0.5;

    private Clipping() {}

    /** A thin object could be pressed through its middle if it were the solid, so it has the cells or nothing has. */
    static Optional<Pair> withBody(Side object, Side body, Detail detail) {
        return detail == Detail.FINE
                        && object.build().depth() < THIN * body.build().depth()
                ? against(object, body, detail)
                : between(object, body, detail);
    }

    /** Of two boxes the narrower has the cells, or else the first. */
    static Optional<Pair> between(Side first, Side second, Detail detail) {
        boolean isSecondNarrower = second.narrowness() < first.narrowness();
        Side narrow = isSecondNarrower ? second : first;
        Side wide = isSecondNarrower ? first : second;
        return against(narrow, wide, detail).or(() -> against(wide, narrow, detail));
    }

    static Optional<Pair> onPlane(Side carrier, int plane, Detail detail) {
        double spacing = carrier.build().length() / detail.cellsAcross;
        return pairOf(carrier, plane, spacing, spacing);
    }

    private static Optional<Pair> against(Side carrier, Side solid, Detail detail) {
        Shape shape = solid.build().shape();
        if (!(shape instanceof Shape.Box || shape instanceof Shape.Cylinder || shape instanceof Shape.Sphere)) {
            return Optional.empty();
        }
        double width = solid.build().width();
        double patch = Math.min(
                shape instanceof Shape.Box ? width : width / MORE_IF_ROUND,
                carrier.build().length());
        return pairOf(carrier, solid.frame(), patch / detail.cellsAcross, width / FEWEST_ACROSS);
    }

    private static Optional<Pair> pairOf(Side carrier, int solid, double spacing, double widest) {
        return carrier.build().shape() instanceof Shape.Box(Vector3 size)
                ? Cells.of(size, spacing, widest).map(cells -> new Pair(carrier.frame(), solid, cells))
                : Optional.empty();
    }
}
