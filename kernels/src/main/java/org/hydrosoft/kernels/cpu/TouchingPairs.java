package org.hydrosoft.kernels.cpu;

import java.util.Arrays;
import org.hydrosoft.kernels.graph.Address;
import org.hydrosoft.kernels.schedule.Job;
import org.hydrosoft.kernels.schedule.PointTree;
import org.hydrosoft.kernels.schedule.Program;

/**
 * What one group of lanes keeps for each pair: the points near its solid, and room for their forces. A point gets that
 * room when it first comes within reach, so memory grows with what touches and not with all that could.
 *
 * <p>Room comes in pages. A page has its points' derivatives, if there are any, and then each version of their forces, so
 * that a sweep reads neighbouring memory.
 */
final class TouchingPairs {
    private static final int PAGE_POINTS = 64;
    private static final int PAGE_PART = PAGE_POINTS * Address.FORCE;

    /** For each pair, the points last found near its solid and their number, which is −1 until they are first found. */
    int[][] found = {};

    int[] foundCounts = {};

    /** The balls or points of one level that are about to be filtered, or the points that a sieve has kept. */
    int[] candidates = {};

    /** For each pair and each point, where in the memory its room is, or 0. A pair has none until one of its points has room. */
    private int[][] rooms = {};

    /** A pair and a point, for each room given out. */
    private int[] tenants = new int[2 * PAGE_POINTS];

    private int roomCount;
    private int firstFree;
    private int derivatives;
    private int versions;

    void prepare(Job job, int firstFreeSlot) {
        forget();
        firstFree = firstFreeSlot;
        derivatives = job.program().mode() == Program.Mode.VALUE ? 0 : 1;
        versions = job.program().forceVersions(job.registers());
        int pairs = job.geometry().pairCount();
        if (found.length < pairs) {
            found = new int[pairs][0];
            rooms = new int[pairs][0];
            foundCounts = new int[pairs];
        }
        for (int pair = 0; pair < pairs; pair++) {
            int rowCount = job.geometry().pair(pair).points().pointCount() + PointTree.FAN_OUT;
            found[pair] = found[pair].length < rowCount ? new int[rowCount] : found[pair];
            candidates = candidates.length < rowCount ? new int[rowCount] : candidates;
        }
    }

    void forget() {
        Arrays.fill(foundCounts, -1);
        for (; roomCount > 0; roomCount--) {
            rooms[tenants[2 * roomCount - 2]][tenants[2 * roomCount - 1]] = 0;
        }
    }

    /** Takes the points that have just been put in {@link #found}, and finds room for those that are new. */
    void accept(Workspace workspace, int pair, int count) {
        foundCounts[pair] = count;
        if (count > 0 && rooms[pair].length < found[pair].length) {
            rooms[pair] = new int[found[pair].length];
        }
        for (int i = 0; i < count; i++) {
            int point = found[pair][i];
            if (rooms[pair][point] == 0) {
                rooms[pair][point] = newRoom(workspace, pair, point);
            }
        }
    }

    /** Points a workspace at the points found for a pair, and at their forces. */
    void select(Workspace workspace, int pair, int oldVersion, int newVersion) {
        workspace.rows = found[pair];
        workspace.rooms = rooms[pair];
        workspace.oldForces = (derivatives + oldVersion) * PAGE_PART * workspace.lanes;
        workspace.newForces = (derivatives + newVersion) * PAGE_PART * workspace.lanes;
    }

    private int newRoom(Workspace workspace, int pair, int point) {
        long pageSlots = (long) PAGE_PART * (derivatives + versions);
        long page = firstFree + roomCount / PAGE_POINTS * pageSlots;
        if (roomCount % PAGE_POINTS == 0) {
            workspace.reserve(page + pageSlots);
            workspace.clear((int) page, derivatives * PAGE_PART);
        }
        if (2 * roomCount == tenants.length) {
            tenants = Arrays.copyOf(tenants, 2 * tenants.length);
        }
        tenants[2 * roomCount] = pair;
        tenants[2 * roomCount + 1] = point;
        return Workspace.indexOf((int) page + roomCount++ % PAGE_POINTS * Address.FORCE, workspace.lanes);
    }
}
