package org.hydrosoft.kernels.rollout.layout;

import org.hydrosoft.kernels.graph.Slots;
import org.hydrosoft.kernels.graph.Space;

/** A trajectory's own record. Units are SI here and in all other records. */
public final class TrajectorySlots {
    private static final Fields FIELDS = new Fields(Space.GLOBAL);

    /** In world axes. */
    public static final Slots GRAVITY = FIELDS.plain(3);

    /** ε S / h². */
    public static final Slots DRAG_RATE = FIELDS.plain(1);

    /** S, as a number to compute with. */
    public static final Slots SUBSTEPS = FIELDS.plain(1);

    /** The residual to which the solver takes each substep. */
    public static final Slots TOLERANCE = FIELDS.plain(1);

    /** The share of it that the second correction and the next two must reach. */
    public static final Slots EARLY_SHARE = FIELDS.plain(1);

    /** The passes over the points in a substep that is not solved to a tolerance. */
    public static final Slots FIXED_PASSES = FIELDS.plain(1);
    /** This and the next seven are the cost's weights. */
    public static final Slots POSE_WEIGHT = FIELDS.plain(1);

    public static final Slots TERMINAL_WEIGHT = FIELDS.plain(1);

    public static final Slots EFFORT_WEIGHT = FIELDS.plain(1);

    public static final Slots SMOOTHNESS_WEIGHT = FIELDS.plain(1);

    public static final Slots NORMAL_FORCE_WEIGHT = FIELDS.plain(1);

    public static final Slots SLIP_WEIGHT = FIELDS.plain(1);

    public static final Slots WORKSPACE_WEIGHT = FIELDS.plain(1);
    public static final Slots CLEARANCE_WEIGHT = FIELDS.plain(1);

    /** The weight of a planner's own terms, which are no part of the scene's cost. */
    public static final Slots RESTRAINT_WEIGHT = FIELDS.plain(1);

    /** One over the share of a rigid joint's limit of effort that a planner uses freely, or zero. */
    public static final Slots INVERSE_EFFORT_SHARE = FIELDS.plain(1);

    /** A custom cost's numbers. */
    public static final Slots USER_PARAMETERS = FIELDS.plain(32);

    public static final Slots CONSTANTS = GRAVITY.through(USER_PARAMETERS);

    /** Where in the world this trajectory's positions are measured from. */
    public static final Slots ORIGIN = FIELDS.plain(3);

    /** 0, or the first {@link Fault}'s code. */
    public static final Slots FAULT = FIELDS.plain(1);

    /** λmax(D⁻¹ K) when it first passed the explicit step's bound. */
    public static final Slots EXCESS_STIFFNESS = FIELDS.plain(1);

    /** The worst unbalanced load of any substep so far, as a share of the loads at play. */
    public static final Slots RESIDUAL = FIELDS.plain(1);

    /** The passes over the points so far. */
    public static final Slots PASSES = FIELDS.plain(1);
    /** The points that bore a force, summed over those passes. A fixed count takes its last pass for all. */
    public static final Slots POINTS = FIELDS.plain(1);

    public static final Slots HEALTH = FAULT.through(POINTS);

    /** Of the control steps so far. */
    public static final Slots COST = FIELDS.differentiable(1);

    private TrajectorySlots() {}
}
