package org.hydrosoft;

import org.jspecify.annotations.Nullable;

/** Each trajectory's gradient; a failed one's is zero. The arrays are the caller's to keep, and are not copied. */
public final class Gradients {
    private final Rollouts rollouts;
    private final float[] actions;
    private final float @Nullable [] parameters;

    Gradients(Rollouts rollouts, float[] actions, float @Nullable [] parameters) {
        this.rollouts = rollouts;
        this.actions = rollouts.zeroedWhereFailed(actions);
        this.parameters = parameters == null ? null : rollouts.zeroedWhereFailed(parameters);
    }

    /** {@return the values at which the gradient was taken} */
    public Rollouts rollouts() {
        return rollouts;
    }

    /** {@return the gradient with respect to the actions, laid out as they are} */
    public float[] actions() {
        return actions;
    }

    /** {@return a copy of the joints' part of that: B × K × J} */
    public float[] jointActions() {
        return rollouts.sizes.ofJoints(actions);
    }

    /**
     * {@return the gradient with respect to the physical parameters: B × P} The batch must have asked for
     * {@link Output#PARAMETER_GRADIENT}. Forces in a given start state count as constants.
     */
    public float[] parameters() {
        return Rollouts.requested(parameters, Output.PARAMETER_GRADIENT);
    }
}
