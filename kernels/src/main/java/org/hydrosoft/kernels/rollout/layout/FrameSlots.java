package org.hydrosoft.kernels.rollout.layout;

import org.hydrosoft.kernels.graph.Slots;
import org.hydrosoft.kernels.graph.Space;

/**
 * What objects and bodies both have. A pose is a position and a quaternion, in world axes from the trajectory's origin.
 * An object's frame is at its centre of mass, and a body's at its {@linkplain BodySlots#POSE anchor}.
 */
public final class FrameSlots {
    private static final Fields FIELDS = new Fields(Space.FRAME);

    /** E and K in Pa/m, and the friction coefficient. */
    public static final Slots MATERIAL = FIELDS.differentiable(3);

    /** The farthest that the solver's next trial can take the frame from its start. */
    public static final Slots TRAVEL = FIELDS.plain(1);

    /** The twist that a whole Newton step gives it, in the trial's axes. It is zero if no unknown moves it. */
    public static final Slots DIRECTION = FIELDS.plain(6);

    /** A body's move over the whole substep, in the axes of its start. An object's is zero. */
    public static final Slots STRIDE = FIELDS.differentiable(6);

    /** Its move over a whole substep if the unknowns coast on, in the trial's axes. */
    public static final Slots COASTING = FIELDS.plain(6);

    /** The pose at the end of the substep, on trial until the substep is solved. */
    public static final Slots TRIAL = FIELDS.differentiable(7);

    /** The pose when the substep began. */
    public static final Slots START = FIELDS.differentiable(7);

    /** δ: the translation and rotation vector from the start to the trial, in the axes of the start. */
    public static final Slots MOVE = FIELDS.differentiable(6);

    /** Flag: it is an object outside the island that is being solved. */
    public static final Slots IS_IDLE = FIELDS.plain(1);

    /** Its position when the {@code NeighbourList} was made. */
    public static final Slots LISTED_AT = FIELDS.plain(3);

    /** How far from there it may go before that list is stale. */
    public static final Slots LEEWAY = FIELDS.plain(1);

    private FrameSlots() {}
}
