package org.hydrosoft.kernels.rollout.layout;

import org.hydrosoft.kernels.graph.Slots;
import org.hydrosoft.kernels.graph.Space;

/** A hinge's record. Poses are in world axes, from the trajectory's origin. */
public final class HingeSlots {
    private static final Fields FIELDS = new Fields(Space.HINGE);

    /** This and the next are those of a {@link org.hydrosoft.kernels.physics.Hinge}. */
    public static final Slots OFFSET = FIELDS.plain(7);

    public static final Slots TURNS = FIELDS.plain(1);
    /** The coordinate is this times the chain's positions, plus the bias. So a mimic joint needs nothing more. */
    public static final Slots GEAR = FIELDS.plain(ChainSlots.PLACES);

    public static final Slots BIAS = FIELDS.plain(1);
    public static final Slots CONSTANTS = OFFSET.through(BIAS);

    /** The pose when the substep began. */
    public static final Slots START = FIELDS.differentiable(7);
    /** The pose in the trial. */
    public static final Slots TRIAL = FIELDS.differentiable(7);
    /** The {@link org.hydrosoft.kernels.physics.Displacement} between them. */
    public static final Slots DISPLACEMENT = FIELDS.differentiable(7);

    private HingeSlots() {}
}
