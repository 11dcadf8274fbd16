package org.hydrosoft.kernels.rollout.layout;

import org.hydrosoft.kernels.graph.Slots;
import org.hydrosoft.kernels.graph.Space;
import org.hydrosoft.kernels.physics.Symmetric6;

/**
 * What an object has beside its {@linkplain FrameSlots frame} and its {@linkplain BlockSlots block of unknowns}. Vectors
 * are in its own axes unless they say otherwise, and torques about its centre of mass.
 */
public final class ObjectSlots {
    private static final Fields FIELDS = new Fields(Space.OBJECT);

    /** Between substeps, where it is. */
    public static final Slots POSE = FrameSlots.START;

    /** Between substeps, the last one's displacement. */
    public static final Slots DELTA = FrameSlots.MOVE;

    public static final Slots STATE = POSE.through(DELTA);

    public static final Slots INERTIA_PER_MASS = FIELDS.plain(9);

    /** The origin of the frame in which users give poses. */
    public static final Slots USER_ORIGIN = FIELDS.plain(3);

    /** Of the surface. This and the next two are those of {@link org.hydrosoft.kernels.physics.Costs#pose}. */
    public static final Slots CENTROID = FIELDS.plain(3);

    public static final Slots SPREAD = FIELDS.plain(9);

    public static final Slots POSITION_AXES = FIELDS.plain(3);

    /** Flag: it is a ball or a cylinder whose contacts are {@linkplain org.hydrosoft.kernels.physics.Roundness round}. */
    public static final Slots IS_ROUND = FIELDS.plain(1);
    /** One over the distance that a planner lets its surface move in a control step, or zero. */
    public static final Slots INVERSE_SPEED_CAP = FIELDS.plain(1);

    /** The least corner and the greatest, in the world. */
    public static final Slots WORKSPACE = FIELDS.plain(6);

    public static final Slots CONSTANTS = INERTIA_PER_MASS.through(WORKSPACE);

    public static final Slots MASS = FIELDS.differentiable(1);

    /** Where this control step should leave it. */
    public static final Slots GOAL_POSE = FIELDS.plain(7);

    /** 1, or 0 if it is free to end anywhere. */
    public static final Slots HAS_GOAL = FIELDS.plain(1);

    /** 1 in the last control step. */
    public static final Slots IS_LAST = FIELDS.plain(1);

    public static final Slots GOAL = GOAL_POSE.through(IS_LAST);

    /** That of the frame in which users give poses. */
    public static final Slots REPORTED_POSE = FIELDS.differentiable(7);

    /** D + K̃, under a fixed count of iterations. */
    public static final Slots STIFFNESS = FIELDS.differentiable(Symmetric6.SIZE);

    /** That system's Δδ. Only the backward pass has it. */
    public static final Slots CORRECTION = FIELDS.plain(6);

    /** The contacts' K, for the explicit step's stability check. */
    public static final Slots ELASTICITY = FIELDS.plain(Symmetric6.SIZE);

    /** The eigenvector that the check has come to. */
    public static final Slots STIFFEST_MODE = FIELDS.plain(6);

    /** The displacement that this substep's first solve starts from. */
    public static final Slots GUESS = FIELDS.plain(6);

    /** Flag: another object may touch it in this substep. */
    public static final Slots HAS_NEIGHBOUR = FIELDS.plain(1);

    /** Over the bodies, the product of each one's stride with the last displacement, and with itself. */
    public static final Slots AGREEMENT = FIELDS.plain(2);

    private ObjectSlots() {}
}
