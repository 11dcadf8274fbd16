package org.hydrosoft;

import org.hydrosoft.host.scene.Places;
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

    /** {@return one trajectory's derivative by one of the {@link Simulator#parameterNames()}} */
    public double parameter(String name, int trajectory) {
        Places places = rollouts.places();
        return parameters()[
                places.checked(trajectory) * rollouts.sizes.parameters() + Places.ofParameter(places.model(), name)];
    }

    /** {@return its derivative by a body's translation in one step} */
    public Vector3 translation(String body, int trajectory, int step) {
        return Places.read(actions, rollouts.places().ofAction(body, trajectory, step));
    }

    /** {@return its derivative by that body's rotation vector} */
    public Vector3 rotation(String body, int trajectory, int step) {
        return Places.read(actions, rollouts.places().ofAction(body, trajectory, step) + 3);
    }

    /** {@return its derivative by a joint's action} */
    public double jointAction(String joint, int trajectory, int step) {
        return actions[rollouts.places().ofJointAction(joint, trajectory, step)];
    }
}
