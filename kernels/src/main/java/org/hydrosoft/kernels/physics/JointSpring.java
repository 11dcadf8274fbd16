package org.hydrosoft.kernels.physics;

import org.hydrosoft.trace.Real;

/** A joint under impedance control. Its deflection is its position less its target. */
public record JointSpring(Real stiffness, Real mostEffort, Real lower, Real upper) {
    /** How many times stiffer than the spring the ends of the range are. */
    public static final double STOP = 300;
    /** Of the secant: the stiffness that is left to a joint at its effort limit, so that its system can be solved. */
    private static final double LEAST_SHARE = 1e-3;

    /** What the actuator exerts. */
    public Real effort(Real deflection) {
        return mostEffort.min(
                mostEffort.negated().max(stiffness.times(deflection).negated()));
    }

    /** What the ends of the range exert. */
    public Real stop(Real target, Real deflection) {
        return stiffness.times(-STOP).times(pastRange(target, deflection));
    }

    /**
     * How fast the two fall with the deflection. At the effort limit that is zero, which leads a search nowhere until
     * a contact bears the effort, so until then it is the secant.
     */
    public Real slope(Real target, Real deflection, Real contact) {
        Real unborne = contact.abs().over(mostEffort).times(-1.25).plus(1).max(LEAST_SHARE);
        Real ofActuator = stiffness
                .times(deflection.abs())
                .above(mostEffort)
                .choose(mostEffort.over(deflection.abs().plus(1e-12)).times(unborne), stiffness);
        return ofActuator.plus(pastRange(target, deflection).abs().above(0).choose(stiffness.times(STOP), 0));
    }

    private Real pastRange(Real target, Real deflection) {
        return target.minus(upper)
                .plus(deflection)
                .max(0)
                .plus(target.minus(lower).plus(deflection).min(0));
    }
}
