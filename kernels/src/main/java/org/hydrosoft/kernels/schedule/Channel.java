package org.hydrosoft.kernels.schedule;

/**
 * An array that a job reads or writes, with one run of numbers for each trajectory. Positions are relative to the
 * trajectory's origin. Channels of points are ordered by pair, then point in the tree's order, then component.
 */
public enum Channel {
    CONSTANTS(true, false),
    /** The first object's mass, each body's E, K and μ, and with more objects their masses and each object's E, K and μ. */
    PARAMETERS(true, true),
    START(true, false),
    START_FORCES(true, false),
    PREVIOUS_ACTION(true, false),
    /** For each step: six numbers for each body, then one for each joint. */
    ACTIONS(true, true),
    GOALS(true, false),
    COST(false, true),
    HEALTH(false, false),
    OBJECT_POSES(false, true),
    BODY_POSES(false, true),
    WRENCHES(false, true),
    JOINT_POSITIONS(false, true),
    JOINT_EFFORTS(false, true),
    END(false, false),
    END_FORCES(false, false),
    WORLD_FORCES(false, false);

    private final boolean input;
    private final boolean differentiable;

    Channel(boolean input, boolean differentiable) {
        this.input = input;
        this.differentiable = differentiable;
    }

    public boolean isInput() {
        return input;
    }

    /** Whether it has a derivative of the same shape. Tangents go the way the values go, and adjoints the other way. */
    public boolean isDifferentiable() {
        return differentiable;
    }

    public Port port() {
        return new Port(this, false);
    }

    public Port derivative() {
        return new Port(this, true);
    }
}
