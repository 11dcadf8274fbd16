package org.hydrosoft.host.model;

import java.util.Arrays;

/**
 * What a planner adds to the scene's cost. Each load that passes its bound by a share x costs the weight times x².
 *
 * @param caps for each body, the force on any one object that costs nothing, which may be infinite
 * @param floors for each body, the least normal force that costs nothing
 * @param speeds for each object, the metres that it may move in a step, which may be infinite
 * @param effortShare of each rigid joint's limit, the share that costs nothing, which may be infinite
 * @param smoothness added to the scene's weight of that name
 * @param terminalPose the same
 */
@SuppressWarnings("ArrayRecordComponent") // It is never compared.
public record Restraint(
        double weight,
        double[] caps,
        double[] floors,
        double[] speeds,
        double effortShare,
        double smoothness,
        double terminalPose) {
    /** Only the upper bounds on loads, for manoeuvres that are judged by where they end, and may let go. */
    public Restraint capsAlone() {
        double[] free = new double[speeds.length];
        Arrays.fill(free, Double.POSITIVE_INFINITY);
        return new Restraint(weight, caps, new double[floors.length], free, effortShare, 0, 0);
    }
}
