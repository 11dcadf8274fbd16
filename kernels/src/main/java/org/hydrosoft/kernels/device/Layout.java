package org.hydrosoft.kernels.device;

/** How the threads of a work-group share out the work. In both, neighbouring threads use neighbouring addresses. */
public enum Layout {
    /** A thread for each trajectory. */
    THREAD(1, 32),
    /**
     * A team of threads for each trajectory. Point p is always member p mod team's, so the order of a sum does not
     * depend on which other points are visited.
     */
    WIDE(16, 1);

    /** The size of a work-group. */
    public static final int THREADS = 64;

    /** The threads that work on one trajectory. */
    final int team;
    /** The trajectories whose slots are interleaved, and so the floats from one slot to the next. */
    final int pack;

    Layout(int team, int pack) {
        this.team = team;
        this.pack = pack;
    }

    /** The trajectories in a work-group. */
    int lanes() {
        return THREADS / team;
    }

    @Override
    public String toString() {
        return team == 1 ? "a thread a trajectory" : team + " threads a trajectory";
    }
}
