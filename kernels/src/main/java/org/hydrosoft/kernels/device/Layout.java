package org.hydrosoft.kernels.device;

import org.hydrosoft.kernels.code.KernelCode;

/** How the threads of a work-group share out the work. In both, neighbouring threads use neighbouring addresses. */
public enum Layout {
    /** A thread for each trajectory. */
    THREAD(64, 1, 32),
    /**
     * A work-group for each trajectory, as four teams. Point p is always that of a team's member p mod 32, so the order of a
     * sum does not depend on which other points are visited.
     */
    WIDE(4 * KernelCode.TEAM, KernelCode.TEAM, 1);

    /** The size of a work-group. */
    public final int threads;

    /** The threads that share out a loop. */
    final int team;

    /** The trajectories whose slots are interleaved, and so the floats from one slot to the next. */
    final int pack;

    Layout(int threads, int team, int pack) {
        this.threads = threads;
        this.team = team;
        this.pack = pack;
    }

    /** The trajectories in a work-group. */
    int lanes() {
        return this == THREAD ? threads : 1;
    }

    @Override
    public String toString() {
        return this == THREAD ? "a thread a trajectory" : threads + " threads a trajectory";
    }
}
