package org.hydrosoft.kernels.rollout;

import org.hydrosoft.kernels.graph.Slots;
import org.hydrosoft.kernels.graph.Space;
import org.hydrosoft.kernels.physics.Symmetric6;

/** A trajectory's own record. A pose is a position and a quaternion; the object's is that of its centre of mass. */
public final class Own {
    static final Fields FIELDS = new Fields(Space.GLOBAL);

    public static final Slots GRAVITY = FIELDS.fixed(3);
    public static final Slots INERTIA_PER_MASS = FIELDS.fixed(9);
    /** ε S / h². */
    public static final Slots DRAG_RATE = FIELDS.fixed(1);

    public static final Slots SUBSTEPS = FIELDS.fixed(1);
    /** The origin of the frame in which users give poses, seen from the centre of mass. */
    public static final Slots USER_ORIGIN = FIELDS.fixed(3);

    /** Half the sides of a box about the centre of mass that holds the object, in its axes. */
    public static final Slots EXTENT = FIELDS.fixed(3);

    public static final Slots CENTROID = FIELDS.fixed(3);
    public static final Slots SPREAD = FIELDS.fixed(9);
    public static final Slots POSITION_AXES = FIELDS.fixed(3);
    public static final Slots POSE_WEIGHT = FIELDS.fixed(1);
    public static final Slots TERMINAL_WEIGHT = FIELDS.fixed(1);
    public static final Slots EFFORT_WEIGHT = FIELDS.fixed(1);
    public static final Slots SMOOTHNESS_WEIGHT = FIELDS.fixed(1);
    public static final Slots NORMAL_FORCE_WEIGHT = FIELDS.fixed(1);
    public static final Slots SLIP_WEIGHT = FIELDS.fixed(1);
    public static final Slots WORKSPACE_WEIGHT = FIELDS.fixed(1);
    /** The least corner and the greatest, in the world. */
    public static final Slots WORKSPACE = FIELDS.fixed(6);

    public static final Slots USER_PARAMETERS = FIELDS.fixed(32);
    public static final Slots CONSTANTS = GRAVITY.through(USER_PARAMETERS);

    public static final Slots MASS = FIELDS.varying(1);

    public static final Slots POSE = FIELDS.varying(7);
    /** The last substep's displacement. */
    public static final Slots DELTA = FIELDS.varying(6);
    /** Where in the world this trajectory's positions are measured from. */
    public static final Slots ORIGIN = FIELDS.fixed(3);

    public static final Slots STATE = POSE.through(ORIGIN);

    public static final Slots GOAL_POSE = FIELDS.fixed(7);
    public static final Slots IS_LAST = FIELDS.fixed(1);
    public static final Slots GOAL = GOAL_POSE.through(IS_LAST);

    /** 0, or the first {@link Fault}'s code. */
    public static final Slots FAULT = FIELDS.fixed(1);
    /** λmax(D⁻¹ K) when it first passed the explicit step's bound. */
    public static final Slots EXCESS_STIFFNESS = FIELDS.fixed(1);

    /** The worst unbalanced load of any substep so far, as a share of the loads at play. */
    public static final Slots RESIDUAL = FIELDS.fixed(1);

    public static final Slots HEALTH = FAULT.through(RESIDUAL);

    static final Slots COST = FIELDS.varying(1);
    static final Slots TRIAL_POSE = FIELDS.varying(7);
    static final Slots LOAD = FIELDS.varying(6);
    static final Slots MATRIX = FIELDS.varying(Symmetric6.SIZE);
    /** The solver's Δδ. Only the backward pass has it. */
    static final Slots CORRECTION = FIELDS.fixed(6);

    /** The load of the forces last stored, in the object's frame. */
    static final Slots CONTACT_LOAD = FIELDS.fixed(6);
    /** The sum of their normal forces. */
    static final Slots PRESSING = FIELDS.fixed(1);

    static final Slots REPORTED_POSE = FIELDS.varying(7);
    static final Slots ELASTICITY = FIELDS.fixed(Symmetric6.SIZE);
    static final Slots STIFFEST_MODE = FIELDS.fixed(6);

    private Own() {}
}
