package org.hydrosoft.kernels.rollout;

import org.hydrosoft.kernels.graph.Slots;
import org.hydrosoft.kernels.graph.Space;
import org.hydrosoft.kernels.physics.shape.Solid;

/** The record of each body. */
public final class Each {
    private static final Fields FIELDS = new Fields(Space.BODY);

    public static final Slots SIZES = FIELDS.fixed(Solid.MOST_SIZES);
    public static final Slots BETA = FIELDS.fixed(1);
    /** Metres from the surface to the middle. */
    public static final Slots DEPTH = FIELDS.fixed(1);
    /** Half of what a point must cross to pass through the body, along each of its axes. */
    public static final Slots THICKNESS = FIELDS.fixed(3);
    /** Half the sides of a box about its origin that holds it. */
    public static final Slots BOUNDS = FIELDS.fixed(3);

    public static final Slots INVERSE_LIMITS = FIELDS.fixed(6);
    public static final Slots FORCE_BAND = FIELDS.fixed(2);
    public static final Slots SLIP_MARGIN = FIELDS.fixed(1);
    public static final Slots WORKSPACE = FIELDS.fixed(6);
    public static final Slots CONSTANTS = SIZES.through(WORKSPACE);

    public static final Slots NORMAL_STIFFNESS = FIELDS.varying(1);
    public static final Slots SHEAR_STIFFNESS = FIELDS.varying(1);
    public static final Slots FRICTION = FIELDS.varying(1);
    public static final Slots PARAMETERS = NORMAL_STIFFNESS.through(FRICTION);

    /** The pose of the body's anchor: its origin or, to keep a plane's depths precise, a point near the object. */
    public static final Slots POSE = FIELDS.varying(7);
    /** From the body's origin, about which it turns, to its anchor. */
    public static final Slots LEVER = FIELDS.varying(3);

    public static final Slots STATE = POSE.through(LEVER);

    static final Slots STEP_START = FIELDS.varying(STATE.count());
    static final Slots PREVIOUS_ACTION = FIELDS.varying(6);
    static final Slots ACTION = FIELDS.varying(6);
    static final Slots SUBSTEPS_DONE = FIELDS.fixed(1);
    /** How far the anchor moves in this substep, and the turn about it, in world axes. */
    static final Slots STRIDE = FIELDS.varying(6);
    /** How many points were {@linkplain SearchStages#DEEP deep} in the last trial. */
    static final Slots DEEP_POINTS = FIELDS.fixed(1);

    /** The body seen from the object when the substep began: a pose, then its rotation as a matrix. */
    static final Slots BEFORE = FIELDS.varying(16);
    /** The same, seen from the object's trial pose. */
    static final Slots AFTER = FIELDS.varying(16);
    /** The same, when the points were last filtered. It is kept among the twins, which no checkpoint restores. */
    static final Slots FILTERED_AT = FIELDS.fixed(16).twin();
    /** A point's motion r is MOTION · p + SHIFT. */
    static final Slots MOTION = FIELDS.varying(9);

    static final Slots SHIFT = FIELDS.varying(3);

    static final Slots WRENCH = FIELDS.varying(6);
    static final Slots NORMAL_SUM = FIELDS.varying(1);
    static final Slots SHEAR_SUM = FIELDS.varying(1);
    static final Slots REPORTED_POSE = FIELDS.varying(7);
    static final Slots REPORTED_WRENCH = FIELDS.varying(6);

    private Each() {}
}
