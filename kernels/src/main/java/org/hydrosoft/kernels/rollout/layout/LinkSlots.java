package org.hydrosoft.kernels.rollout.layout;

import org.hydrosoft.kernels.graph.Slots;
import org.hydrosoft.kernels.graph.Space;

/** What one body does to one object, about its centre of mass. */
public final class LinkSlots {
    private static final Fields FIELDS = new Fields(Space.LINK);

    /** In the object's axes. */
    public static final Slots WRENCH = FIELDS.differentiable(6);

    /** In world axes. */
    public static final Slots REPORTED_WRENCH = FIELDS.differentiable(6);

    private LinkSlots() {}
}
