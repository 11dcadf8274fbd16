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
    public static final Cotangents NONE = new Cotangents(Map.of());

    final Map<Channel, float[]> arrays;

    private Cotangents(Map<Channel, float[]> arrays) {
        this.arrays = arrays;
    }

    /** {@return a copy with ∂loss/∂cost} */
    public Cotangents withCosts(float[] values) {
        return with(Channel.COST, values);
    }

    /** {@return a copy with ∂loss/∂(object poses)} */
    public Cotangents withObjectPoses(float[] values) {
        return with(Channel.OBJECT_POSES, values);
    }

    /** {@return a copy with ∂loss/∂(body poses)} */
    public Cotangents withBodyPoses(float[] values) {
        return with(Channel.BODY_POSES, values);
    }

    /** {@return a copy with ∂loss/∂wrenches} */
    public Cotangents withWrenches(float[] values) {
        return with(Channel.WRENCHES, values);
    }

    private Cotangents with(Channel channel, float[] values) {
        Map<Channel, float[]> copy = new EnumMap<>(Channel.class);
        copy.putAll(arrays);
        copy.put(channel, values);
        return new Cotangents(copy);
    }
}
