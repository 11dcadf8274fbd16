package org.hydrosoft.kernels.device;

/**
 * How much one launch may do, learnt from how long the last ones took. A display driver resets a GPU that is busy for
 * two seconds, and a job can be cancelled only between launches. Work is counted in calls times work-groups.
 */
final class Pace {
    /** Far under two seconds, since a search or a new contact can make a launch many times longer than the last. */
    private static final double AIM_NANOSECONDS = 1e6 * Integer.getInteger("hydrosoft.device.launchMillis", 25);
    /** That many fill the 65,536 registers of an NVIDIA SM, at 128 a thread. Fewer would leave it idle, and end no sooner. */
    private static final int GROUPS_IN_UNIT = 8;

    private static final int FIRST_CALLS = 32;
    private static final int MOST_GROWTH = 4;

    private final int groups;
    private final int fewestGroups;
    private double work;

    /** For launches of about this many work-groups. */
    Pace(int groups, int computeUnits) {
        fewestGroups = GROUPS_IN_UNIT * computeUnits;
        this.groups = groups;
        work = (double) FIRST_CALLS * Math.min(groups, fewestGroups);
    }

    long calls() {
        return (long) (work / groups);
    }

    /** How many work-groups to launch at a time, for calls that cannot be cut. */
    int groupsFor(int calls) {
        return calls <= calls() ? Integer.MAX_VALUE : (int) Math.max(fewestGroups, work / calls);
    }

    void record(int calls, int launchedGroups, long nanoseconds) {
        double done = (double) calls * launchedGroups;
        // A launch much smaller than was allowed, such as the last of a job, is no reason to allow more.
        double most = Math.max(work, MOST_GROWTH * done);
        work = Math.min(most, done * AIM_NANOSECONDS / Math.max(1, nanoseconds));
    }
}
