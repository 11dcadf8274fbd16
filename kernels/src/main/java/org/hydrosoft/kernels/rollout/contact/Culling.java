package org.hydrosoft.kernels.rollout.contact;

import org.hydrosoft.kernels.graph.Slots;
import org.hydrosoft.kernels.graph.Trace;
import org.hydrosoft.kernels.physics.shape.Skin;
import org.hydrosoft.kernels.rollout.layout.PairSlots;
import org.hydrosoft.kernels.rollout.layout.Structure.PairKind;
import org.hydrosoft.kernels.schedule.PointTree;
import org.hydrosoft.trace.Real;

/**
 * The stages that choose the elements which a sweep visits. A filter walks the tree, and keeps those within a margin of the solid.
 * That list serves until the solid has drifted by the margin. Before each sweep, a sieve picks from it the ones that touch.
 */
public final class Culling {
    // Of the points' span. A wider margin makes filters rarer, but keeps more points that do not touch.
    // Tuned on bench/scenes and bench/scenes/users.
    private static final double MARGIN_SHARE = 0.003;
    private static final double LEAST_MARGIN = 1e-5;
    private static final double MOST_MARGIN = 2.5e-4;
    private static final double WIDER_IF_SIEVED = 5;

    /** Metres: more than the rounding in a distance. */
    private static final double ROUNDING = 2e-6;

    private Culling() {}

    /** See {@link PairSlots#MARGIN}. */
    public static double margin(PairKind kind, PointTree points) {
        return Math.clamp(MARGIN_SHARE * points.span(), LEAST_MARGIN, MOST_MARGIN)
                * (isSieved(kind) ? WIDER_IF_SIEVED : 1);
    }

    /** A sieve repays its work unless a distance takes a search. */
    static boolean isSieved(PairKind kind) {
        return kind.facing().isProjected() && !(kind.solid() instanceof Skin);
    }

    static void filter(Trace t, PairKind kind) {
        t.keepIf(Element.placed(t, kind)
                .isNear(radius(t).plus(t.real(PairSlots.MARGIN).plus(ROUNDING))));
    }

    static void hasDrifted(Trace t, PairKind kind) {
        t.keepIf(kind.solid()
                .drift(
                        Element.middle(t),
                        radius(t),
                        PairStages.shapeFrame(t, PairSlots.FILTERED_AT, kind.sides()),
                        PairStages.shapeFrame(t, PairSlots.AFTER, kind.sides()))
                .above(t.real(PairSlots.MARGIN)));
    }

    /** For the trajectories that have a flag up. */
    static void sieve(Trace t, PairKind kind, Part part, Slots wanted) {
        t.keepIf(Element.moved(t, kind, part)
                .isNear(radius(t).max(ROUNDING))
                .and(t.real(wanted).above(0)));
    }

    private static Real radius(Trace t) {
        return t.real(Element.ROW.part(PointTree.RADIUS, 1));
    }
}
