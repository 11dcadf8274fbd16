package org.hydrosoft.kernels.rollout.layout;

import org.hydrosoft.kernels.graph.Slots;
import org.hydrosoft.kernels.graph.Space;

/** A chain's record. Each field has a number for each of its six places, in radians or metres. */
public final class ChainSlots {
    public static final int PLACES = 6;

    private static final Fields FIELDS = new Fields(Space.CHAIN);

    /** One over the limit of an action, or zero where it is locked. */
    public static final Slots INVERSE_LIMITS = FIELDS.plain(PLACES);
    /** This and the next are the ends of the range. */
    public static final Slots LOWER = FIELDS.plain(PLACES);

    public static final Slots UPPER = FIELDS.plain(PLACES);
    /** This and the next are those of a {@link org.hydrosoft.kernels.physics.JointSpring}. */
    public static final Slots STIFFNESS = FIELDS.plain(PLACES);

    public static final Slots MOST_EFFORT = FIELDS.plain(PLACES);
    public static final Slots CONSTANTS = INVERSE_LIMITS.through(MOST_EFFORT);

    /** At the end of the substep. */
    public static final Slots TARGET = FIELDS.differentiable(PLACES);
    /** The position less the target, when the substep began. */
    public static final Slots DEFLECTION = FIELDS.differentiable(PLACES);
    /** Its change over the substep, which is what a sprung chain is solved for. */
    public static final Slots DELTA = FIELDS.differentiable(PLACES);
    /** The target when the control step began. */
    public static final Slots STEP_START = FIELDS.differentiable(PLACES);
    /** That of the control step before. */
    public static final Slots PREVIOUS_ACTION = FIELDS.differentiable(PLACES);
    /** The target's change over this control step. */
    public static final Slots ACTION = FIELDS.differentiable(PLACES);
    /** The same over this substep. */
    public static final Slots STRIDE = FIELDS.differentiable(PLACES);
    /** In the trial. */
    public static final Slots POSITION = FIELDS.differentiable(PLACES);
    /** Of the position, from the start of the substep to the trial. */
    public static final Slots MOVE = FIELDS.differentiable(PLACES);
    /** What the actuator exerts, after a control step. */
    public static final Slots EFFORT = FIELDS.differentiable(PLACES);
    /** The most that the trial's normal forces could load a joint. */
    public static final Slots LEVERAGE = FIELDS.plain(PLACES);
    /** One number, for this control step. */
    public static final Slots SUBSTEPS_DONE = FIELDS.plain(1);

    private ChainSlots() {}
}
