package org.hydrosoft.kernels.rollout.layout;

import org.hydrosoft.kernels.graph.Slots;
import org.hydrosoft.kernels.graph.Space;

/** What a body has beside its {@linkplain FrameSlots frame}. */
public final class BodySlots {
    private static final Fields FIELDS = new Fields(Space.BODY);

    /** One over the limit of each component of an action, or zero where it is locked. */
    public static final Slots INVERSE_LIMITS = FIELDS.plain(6);

    /** The least and the greatest normal force that cost nothing. */
    public static final Slots FORCE_BAND = FIELDS.plain(2);

    /** The share of the friction limit that the cost keeps unused. */
    public static final Slots SLIP_MARGIN = FIELDS.plain(1);

    /** One over the force on one object that a planner uses freely, or zero. */
    public static final Slots INVERSE_FORCE_CAP = FIELDS.plain(1);

    /** The normal force that a planner keeps up, so as not to drop what the body holds. */
    public static final Slots GRIP_FLOOR = FIELDS.plain(1);

    /** The least corner and the greatest, in the world. */
    public static final Slots WORKSPACE = FIELDS.plain(6);

    /** If it is on a link: its pose in the frame of its hinge. */
    public static final Slots MOUNT = FIELDS.plain(7);

    public static final Slots CONSTANTS = INVERSE_LIMITS.through(MOUNT);

    /** The pose of the body's anchor: its origin or, to keep a plane's depths precise, a point near the objects. */
    public static final Slots POSE = FIELDS.differentiable(7);

    /** From the body's origin, about which it turns, to its anchor, in world axes. */
    public static final Slots LEVER = FIELDS.differentiable(3);

    public static final Slots STATE = POSE.through(LEVER);

    /** The state when the control step began. */
    public static final Slots STEP_START = FIELDS.differentiable(STATE.count());

    /** That of the control step before. */
    public static final Slots PREVIOUS_ACTION = FIELDS.differentiable(6);

    /** This control step's translation and rotation vector, in world axes and about the body's origin. */
    public static final Slots ACTION = FIELDS.differentiable(6);

    /** Of this control step. */
    public static final Slots SUBSTEPS_DONE = FIELDS.plain(1);

    /** Flag: this control step changes its pose. */
    public static final Slots CHANGES = FIELDS.plain(1);

    /** Flag: it is one of the {@code MovingBodies}. */
    public static final Slots MOVES = FIELDS.plain(1);

    /** Of its normal forces on all objects. */
    public static final Slots NORMAL_SUM = FIELDS.differentiable(1);

    /** Of the sizes of its shear forces. */
    public static final Slots SHEAR_SUM = FIELDS.differentiable(1);

    /** That of its origin. */
    public static final Slots REPORTED_POSE = FIELDS.differentiable(7);

    /** What contact does to a body on a link, in its own axes, on the way to its joints. */
    public static final LoadSlots LOADS = LoadSlots.from(FIELDS);

    private BodySlots() {}
}
