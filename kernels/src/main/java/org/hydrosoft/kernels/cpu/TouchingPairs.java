package org.hydrosoft.kernels.cpu;

import java.util.Arrays;
import org.hydrosoft.kernels.graph.Address;
import org.hydrosoft.kernels.schedule.Job;
import org.hydrosoft.kernels.schedule.PointTree;
import org.hydrosoft.kernels.schedule.Program;

/**
 * What one group of lanes keeps for each pair: the points near its solid, and room for its forces. A pair gets that
 * room when it first has a point in reach, so memory grows with the pairs that touch and not with all there are.
 */
final class TouchingPairs {
    /** For each pair, the points last found near its solid and their number, which is −1 until they are first found. */
    int[][] found = {};

    int[] foundCounts = {};
    /** The balls or points of one level that are about to be filtered. */
    int[] candidates = {};

    /** Each pair's first slot, or 0. There come its forces' derivatives, if it has any, and then their versions. */
    private int[] rooms = {};

    private int firstFree;
    private int nextFree;
    private int derivatives;
    private int versions;

    void prepare(Job job, int firstFreeSlot) {
        firstFree = firstFreeSlot;
        derivatives = job.program().mode() == Program.Mode.VALUE ? 0 : 1;
        versions = job.program().forceVersions(job.registers());
        int pairs = job.geometry().pairCount();
        if (found.length < pairs) {
            found = new int[pairs][0];
            foundCounts = new int[pairs];
            rooms = new int[pairs];
        }
        for (int pair = 0; pair < pairs; pair++) {
            int rowCount = job.geometry().pair(pair).points().pointCount() + PointTree.FAN_OUT;
            found[pair] = found[pair].length < rowCount ? new int[rowCount] : found[pair];
            candidates = candidates.length < rowCount ? new int[rowCount] : candidates;
        }
    }

    void forget() {
        Arrays.fill(foundCounts, -1);
        Arrays.fill(rooms, 0);
        nextFree = firstFree;
    }

    /** Points a workspace at a pair's forces. */
    void select(Workspace workspace, int pair, int points, int oldVersion, int newVersion) {
        int slots = points * Address.FORCE;
        if (rooms[pair] == 0) {
            workspace.reserve(nextFree + (long) slots * (derivatives + versions));
            rooms[pair] = nextFree;
            nextFree += slots * (derivatives + versions);
            workspace.clear(rooms[pair], slots * derivatives);
        }
        workspace.forceDerivatives = Workspace.indexOf(rooms[pair], workspace.lanes);
        workspace.oldForces = Workspace.indexOf(rooms[pair] + slots * (derivatives + oldVersion), workspace.lanes);
        workspace.newForces = Workspace.indexOf(rooms[pair] + slots * (derivatives + newVersion), workspace.lanes);
    }
}
