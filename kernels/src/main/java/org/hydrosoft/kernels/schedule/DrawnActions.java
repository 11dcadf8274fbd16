package org.hydrosoft.kernels.schedule;

/** A job's actions, as the little that it takes to work them out. A device does that itself, so that they never cross. */
public interface DrawnActions {
    /** What all trajectories share, which a device has in its memory. Do not change it. */
    float[] table();

    /** Which candidate each trajectory takes. Do not change it. */
    int[] numbers();

    /** How many numbers a trajectory's actions are. */
    int length();

    /** The floats that it takes to work them out, besides. */
    int workFloats();

    /** The actions of some consecutive trajectories, worked out on the host. */
    float[] actions(int first, int count);
}
