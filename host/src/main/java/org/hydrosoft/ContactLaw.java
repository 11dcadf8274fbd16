package org.hydrosoft;

/** How a body's force on a surface point follows from their motion. A scene file calls it {@code model}. */
public enum ContactLaw {
    /** The non-holonomic law: forces are integrated along the path, so they remember it. */
    NH,
    /** {@link #NH} smoothed by a sigmoid. A grasp at rest slowly loses force under it. */
    NH_SIGMOID,
    /** {@link #NH} smoothed without loss of force, with gradients before contact: the law to plan with. */
    NH_SMOOTH,
    /** A pressure field without memory, with friction against the motion. */
    PF,
    /** A pressure field without memory or friction. */
    PFF
}
