package org.hydrosoft.kernels.device;

/** How the threads of a work-group share out the work. In both, neighbouring threads use neighbouring addresses. */
public enum Layout {
    /** A thread for each trajectory. A slot holds one number for each trajectory of the work-group. */
    THREAD(32, 1),
    /** A work-group for each trajectory. Its threads share out the points, and add up in local memory. */
    GROUP(1, 64);

    /** The trajectories in a work-group. */
    final int lanes;
    /** The threads that work on one trajectory. */
    final int team;

    Layout(int lanes, int team) {
        this.lanes = lanes;
        this.team = team;
    }

    /** The size of a work-group. */
    public int threads() {
        return lanes * team;
    }

    /** The distance between two sums in local memory. It is odd, so that they start in different banks. */
    int sumStride() {
        return team + 1;
    }

    @Override
    public String toString() {
        return this == THREAD ? "a thread a trajectory" : "a work-group a trajectory";
    }
}
