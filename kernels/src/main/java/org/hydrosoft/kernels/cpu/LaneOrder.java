package org.hydrosoft.kernels.cpu;

import java.util.stream.IntStream;
import org.hydrosoft.kernels.schedule.Channel;
import org.hydrosoft.kernels.schedule.Halving;
import org.hydrosoft.kernels.schedule.Job;
import org.hydrosoft.kernels.schedule.Register;

/**
 * Puts trajectories whose bodies go to like places in the same group of lanes. A group visits every point that any of
 * its lanes touches, so like lanes waste less. No result depends on the order.
 */
final class LaneOrder extends Halving {
    /** Metres: a turn counts as the way that a point so far from the axis goes. */
    private static final float LEVER = 0.01f;

    /** The same for a joint. */
    private static final float ARM = 0.1f;

    private static final int TWIST = 6;

    /** Enough pairs of trajectories to tell which coordinate varies most. */
    private static final int SAMPLED = 32;

    private final int lanes;
    private final int ofBodies;

    /** The action's components that differ between some trajectories' first steps. Most bodies of a large scene have none. */
    private final int[] axes;

    private final int width;
    private final int[] order;

    /** By trajectory: how far each body is from its start, summed over the steps. */
    private final float[] places;

    private LaneOrder(Job job, Job.Binding actions, int lanes, int[] order) {
        super(order);
        this.lanes = lanes;
        this.order = order;
        ofBodies = TWIST * job.get(Register.BODIES);
        int all = ofBodies + job.get(Register.JOINTS);
        int steps = job.get(Register.STEPS);
        float[] data = actions.data();
        axes = IntStream.range(0, all)
                .filter(axis -> varies(actions, axis, order))
                .toArray();
        width = axes.length;
        places = new float[job.size() * width];
        for (int trajectory : order) {
            for (int step = 0, at = actions.startOf(trajectory); step < steps; step++, at += all) {
                for (int i = 0; i < width; i++) {
                    places[trajectory * width + i] += (steps - step) * data[at + axes[i]];
                }
            }
        }
    }

    private static boolean varies(Job.Binding actions, int axis, int[] order) {
        float first = actions.data()[actions.startOf(order[0]) + axis];
        for (int i = 0; i < order.length; i += Math.ceilDiv(order.length, SAMPLED)) {
            if (actions.data()[actions.startOf(order[i]) + axis] != first) {
                return true;
            }
        }
        return false;
    }

    /** The trajectory in each lane of each group, from a first one on. */
    static int[] of(Job job, int first, int lanes) {
        int[] order = IntStream.range(first, job.size()).toArray();
        Job.Binding actions = job.binding(Channel.ACTIONS.port());
        if (lanes > 1 && order.length > lanes && actions != null && job.get(Register.STEPS) > 0) {
            LaneOrder likeness = new LaneOrder(job, actions, lanes, order);
            if (likeness.width > 0) {
                likeness.sort();
            }
        }
        return order;
    }

    @Override
    protected float coordinate(int trajectory, int axis) {
        return places[trajectory * width + axis];
    }

    @Override
    protected int grain(int items) {
        return lanes;
    }

    @Override
    protected int widestAxis(int from, int to) {
        int half = (to - from) / 2;
        int widest = 0;
        double most = 0;
        for (int axis = 0; axis < width; axis++) {
            double spread = 0;
            for (int i = from; i + half < to; i += Math.ceilDiv(half, SAMPLED)) {
                spread += Math.abs(places[order[i] * width + axis] - places[order[i + half] * width + axis]);
            }
            spread *= axes[axis] >= ofBodies ? ARM : axes[axis] % TWIST < 3 ? 1 : LEVER;
            if (spread > most) {
                most = spread;
                widest = axis;
            }
        }
        return widest;
    }
}
