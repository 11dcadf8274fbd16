package org.hydrosoft;

/** What a rollout can give beyond each trajectory's cost and status. */
public enum Output {
    /** The objects' and the bodies' poses, and the joints' positions, at the start and after each step. */
    POSES,
    /** Each body's wrench on the objects, and the joints' efforts, at the start and after each step. */
    WRENCHES,
    /** The final force on each point. */
    FORCES,
    /** The final states, from which later rollouts can go on. */
    STATES,
    /** With a gradient, also that with respect to the physical parameters. */
    PARAMETER_GRADIENT
}
