package org.hydrosoft.kernels.cpu;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.hydrosoft.kernels.schedule.Channel;
import org.hydrosoft.kernels.schedule.Job;
import org.hydrosoft.kernels.schedule.Register;

/**
 * Puts trajectories whose bodies go to like places in the same group of lanes. A group visits every point that any of
 * its lanes touches, so like lanes waste less. No result depends on the order.
 */
final class LaneOrder {
    /** Metres: a turn counts as the way that a point so far from the axis goes. */
    private static final float LEVER = 0.01f;

    private static final int TWIST = 6;

    /** Enough pairs of trajectories to tell which coordinate varies most. */
    private static final int SAMPLED = 32;

    private final int lanes;
    private final int width;
    private final int[] order;
    private final long[] sorted;

    /** By trajectory: how far each body is from its start, summed over the steps. */
    private final float[] places;

    private LaneOrder(Job job, Job.Binding actions, int lanes, int[] order) {
        this.lanes = lanes;
        this.order = order;
        width = TWIST * job.get(Register.BODIES);
        sorted = new long[order.length];
        places = new float[order.length * width];
        int steps = job.get(Register.STEPS);
        for (int trajectory = 0; trajectory < order.length; trajectory++) {
            for (int step = 0, at = actions.startOf(trajectory); step < steps; step++) {
                for (int i = 0; i < width; i++) {
                    places[trajectory * width + i] += (steps - step) * actions.data()[at++];
                }
            }
        }
    }

    /** The trajectory in each lane of each group. */
    static int[] of(Job job, int lanes) {
        int[] order = IntStream.range(0, job.size()).toArray();
        Job.Binding actions = job.binding(Channel.ACTIONS.port());
        if (lanes > 1 && actions != null && job.get(Register.STEPS) > 0) {
            new LaneOrder(job, actions, lanes, order).halve(0, order.length);
        }
        return order;
    }

    private void halve(int from, int to) {
        if (to - from <= lanes) {
            return;
        }
        int axis = widestAxis(from, to);
        for (int i = from; i < to; i++) {
            int bits = Float.floatToIntBits(places[order[i] * width + axis]);
            // With its other bits flipped, a negative float sorts as an int.
            sorted[i] = (long) (bits ^ (bits >> 31 >>> 1)) << Integer.SIZE | order[i];
        }
        Arrays.sort(sorted, from, to);
        for (int i = from; i < to; i++) {
            order[i] = (int) sorted[i];
        }
        int middle = from + Math.ceilDiv(to - from, lanes) / 2 * lanes;
        halve(from, middle);
        halve(middle, to);
    }

    private int widestAxis(int from, int to) {
        int half = (to - from) / 2;
        int widest = 0;
        double most = 0;
        for (int axis = 0; axis < width; axis++) {
            double spread = 0;
            for (int i = from; i + half < to; i += Math.ceilDiv(half, SAMPLED)) {
                spread += Math.abs(places[order[i] * width + axis] - places[order[i + half] * width + axis]);
            }
            spread *= axis % TWIST < 3 ? 1 : LEVER;
            if (spread > most) {
                most = spread;
                widest = axis;
            }
        }
        return widest;
    }
}
