package org.hydrosoft;

import java.util.Map;
import java.util.Objects;
import org.hydrosoft.host.engine.FirstObject;
import org.hydrosoft.host.model.Dimensions;
import org.hydrosoft.kernels.schedule.Channel;

/**
 * The derivatives of a rollout's results along one direction; a failed trajectory's are zero. Each array has the
 * shape of its result in {@link Rollouts}, and is the caller's to keep.
 */
public final class Tangents {
    private final Rollouts rollouts;
    private final Map<Channel, float[]> arrays;

    Tangents(Rollouts rollouts, Map<Channel, float[]> arrays) {
        this.rollouts = rollouts;
        this.arrays = arrays;
        arrays.values().forEach(rollouts::zeroedWhereFailed);
    }

    /** {@return the values at which the derivatives were taken} */
    public Rollouts rollouts() {
        return rollouts;
    }

    /** {@return the derivatives of the costs} */
    public float[] costs() {
        return Objects.requireNonNull(arrays.get(Channel.COST));
    }

    /** {@return the derivatives of the first object's poses, if the batch asked for {@link Output#POSES}} */
    public float[] objectPoses() {
        return FirstObject.of(allObjectPoses(), rollouts.sizes.objects(), Dimensions.POSE);
    }

    /** {@return the same for every object} */
    public float[] allObjectPoses() {
        return Rollouts.requested(arrays.get(Channel.OBJECT_POSES), Output.POSES);
    }

    /** {@return the derivatives of the bodies' poses, if the batch asked for {@link Output#POSES}} */
    public float[] bodyPoses() {
        return Rollouts.requested(arrays.get(Channel.BODY_POSES), Output.POSES);
    }

    /** {@return the derivatives of the wrenches, if the batch asked for {@link Output#WRENCHES}} */
    public float[] wrenches() {
        return FirstObject.of(objectWrenches(), rollouts.sizes.objects(), rollouts.sizes.twists());
    }

    /** {@return the same on every object} */
    public float[] objectWrenches() {
        return Rollouts.requested(arrays.get(Channel.WRENCHES), Output.WRENCHES);
    }

    /** {@return the derivatives of the joints' positions, if the batch asked for {@link Output#POSES}} */
    public float[] jointPositions() {
        return Rollouts.requested(arrays.get(Channel.JOINT_POSITIONS), Output.POSES);
    }

    /** {@return the derivatives of the joints' efforts, if the batch asked for {@link Output#WRENCHES}} */
    public float[] jointEfforts() {
        return Rollouts.requested(arrays.get(Channel.JOINT_EFFORTS), Output.WRENCHES);
    }
}
