package org.hydrosoft.kernels.rollout.layout;

import org.hydrosoft.kernels.graph.Slots;
import org.hydrosoft.kernels.graph.Space;

/** A {@linkplain org.hydrosoft.kernels.physics.Hull hull}'s record. */
public final class HullSlots {
    private static final Fields FIELDS = new Fields(Space.HULL);

    /** Its pose in the frame that carries it. */
    public static final Slots OFFSET = FIELDS.plain(7);
    /** Half its box's sides. */
    public static final Slots HALF = FIELDS.plain(3);

    public static final Slots RADIUS = FIELDS.plain(1);
    public static final Slots CONSTANTS = OFFSET.through(RADIUS);

    /** After a control step. */
    public static final Slots POSE = FIELDS.differentiable(7);

    /** In the other hull's record, the gap that the two are to keep. So a device can look at several guards at once. */
    public static final Slots LEAST_GAP = FIELDS.plain(1).in(Space.OTHER_HULL);

    private HullSlots() {}
}
