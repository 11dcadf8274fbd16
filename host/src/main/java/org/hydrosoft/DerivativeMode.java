package org.hydrosoft;

/** How a gradient is computed. Both give the exact derivative of the discrete rollout. */
public enum DerivativeMode {
    /** By adjoints: a few rollouts' time, however many actions there are. */
    REVERSE,
    /** By dual numbers: one pass for each action component whose limit is not zero. The others are left 0. */
    FORWARD
}
