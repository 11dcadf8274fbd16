package org.hydrosoft.kernels.rollout.layout;

import org.hydrosoft.kernels.graph.Slots;
import org.hydrosoft.kernels.graph.Space;

/** The record of a {@code Block} of six unknowns. */
public final class BlockSlots {
    private static final Fields FIELDS = new Fields(Space.BLOCK);

    /** Its row of the linear system: the right side, and the part of the matrix on the diagonal. */
    public static final LoadSlots LOADS = LoadSlots.from(FIELDS);

    /** The last accepted displacement, scaled to a whole substep. At the end it is the answer. */
    public static final Slots ITERATE = FIELDS.plain(6);

    /** The Newton direction from there. */
    public static final Slots DIRECTION = FIELDS.plain(6);

    /** The direction times the unbalanced load at the iterate. */
    public static final Slots FIRST_SLOPE = FIELDS.plain(1);

    /** The displacement in the trial with the least residual. */
    public static final Slots BEST = FIELDS.plain(6);

    /** The load that the last trial left. */
    public static final Slots UNBALANCED = FIELDS.plain(6);

    private BlockSlots() {}
}
