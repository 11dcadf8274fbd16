package org.hydrosoft.kernels.device;

/**
 * How much one launch may do, learnt from how long the last ones took. A display driver resets a GPU that is busy for
 * two seconds, and a job can be cancelled only between launches. Work is counted in words of script times work-groups.
 *
 * <p>A launch takes fewer trajectories before it takes fewer words, since one that stops part way must save its local memory.
 */
final class Pace {
    /** Far under two seconds, since a search or a new contact can make a launch many times longer than the last. */
    private static final double AIM_NANOSECONDS = 1e6 * Integer.getInteger("hydrosoft.device.launchMillis", 25);

    /** An NVIDIA SM holds two to four at once. With fewer than this, it would idle for much of a launch while the slowest ends. */
    private static final int GROUPS_IN_UNIT = 8;

    private static final int FIRST_WORDS = 512;
    private static final int MOST_GROWTH = 4;

    private final int fewestGroups;
    private double work;

    /** For jobs of about this many work-groups. */
    Pace(int groups, int computeUnits) {
        fewestGroups = Math.min(2 * groups, GROUPS_IN_UNIT * computeUnits);
        work = (double) FIRST_WORDS * fewestGroups;
    }

    long words() {
        return (long) (work / fewestGroups);
    }

    /** How many work-groups to launch at a time. */
    int groupsFor(int words) {
        return (int) Math.max(fewestGroups, work / words);
    }

    void record(int words, int launchedGroups, long nanoseconds) {
        double done = (double) words * launchedGroups;
        // A launch much smaller than was allowed, such as the last of a job, is no reason to allow more.
        double most = Math.max(work, MOST_GROWTH * done);
        work = Math.min(most, done * AIM_NANOSECONDS / Math.max(1, nanoseconds));
    }
}
