package org.hydrosoft;

import java.util.EnumMap;
import java.util.Map;
import org.hydrosoft.kernels.schedule.Channel;

/**
 * The derivatives of a loss of your own with respect to a rollout's results, for {@link Simulator#pullback}. Each
 * array has the shape of its result in {@link Rollouts}, and is not copied; one that is not given is zero. Immutable.
 */
public final class Cotangents {
    /** All zero. */
    public static final Cotangents NONE = new Cotangents(Map.of(), Map.of());

    final Map<Channel, float[]> arrays;

    final Map<Channel, float[]> ofFirstObject;

    private Cotangents(Map<Channel, float[]> arrays, Map<Channel, float[]> ofFirstObject) {
        this.ofFirstObject = ofFirstObject;
        this.arrays = arrays;
    }

    /** {@return a copy with ∂loss/∂cost} */
    public Cotangents withCosts(float[] values) {
        return new Cotangents(with(arrays, Channel.COST, values), ofFirstObject);
    }

    /** {@return a copy with ∂loss/∂(object poses)} */
    public Cotangents withObjectPoses(float[] values) {
        return new Cotangents(arrays, with(ofFirstObject, Channel.OBJECT_POSES, values));
    }

    /** {@return a copy with ∂loss/∂(all objects' poses)} It adds to any that is given for the first object. */
    public Cotangents withAllObjectPoses(float[] values) {
        return new Cotangents(with(arrays, Channel.OBJECT_POSES, values), ofFirstObject);
    }

    /** {@return a copy with ∂loss/∂(body poses)} */
    public Cotangents withBodyPoses(float[] values) {
        return new Cotangents(with(arrays, Channel.BODY_POSES, values), ofFirstObject);
    }

    /** {@return a copy with ∂loss/∂wrenches} */
    public Cotangents withWrenches(float[] values) {
        return new Cotangents(arrays, with(ofFirstObject, Channel.WRENCHES, values));
    }

    /** {@return a copy with ∂loss/∂(the wrenches on all objects)} It adds to any that is given for the first object. */
    public Cotangents withObjectWrenches(float[] values) {
        return new Cotangents(with(arrays, Channel.WRENCHES, values), ofFirstObject);
    }

    /** {@return a copy with ∂loss/∂(joint positions)} */
    public Cotangents withJointPositions(float[] values) {
        return new Cotangents(with(arrays, Channel.JOINT_POSITIONS, values), ofFirstObject);
    }

    /** {@return a copy with ∂loss/∂(joint efforts)} */
    public Cotangents withJointEfforts(float[] values) {
        return new Cotangents(with(arrays, Channel.JOINT_EFFORTS, values), ofFirstObject);
    }

    private static Map<Channel, float[]> with(Map<Channel, float[]> arrays, Channel channel, float[] values) {
        Map<Channel, float[]> copy = new EnumMap<>(Channel.class);
        copy.putAll(arrays);
        copy.put(channel, values);
        return copy;
    }
}
