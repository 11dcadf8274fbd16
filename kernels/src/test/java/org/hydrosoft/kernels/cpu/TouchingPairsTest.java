package org.hydrosoft.kernels.cpu;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Collections;
import org.hydrosoft.kernels.graph.Address;
import org.hydrosoft.kernels.schedule.Geometry;
import org.hydrosoft.kernels.schedule.Job;
import org.hydrosoft.kernels.schedule.PointTree;
import org.hydrosoft.kernels.schedule.Program;
import org.hydrosoft.kernels.schedule.Schedule;
import org.junit.jupiter.api.Test;

class TouchingPairsTest {
    private static final int POINTS = 100_000;

    @Test
    void memoryGrowsWithThePairsThatTouch() {
        PointTree tree = new PointTree(new double[PointTree.GIVEN_COLUMNS]);
        Geometry geometry = new Geometry(Collections.nCopies(100, new Geometry.Pair(0, 1, 0, tree, new float[0])));
        Job job = new Job(Program.of(Schedule.nothing(), Program.Mode.VALUE), geometry, 1, () -> false);
        Workspace workspace = new Workspace();
        workspace.prepare(job, 16, new int[1]);
        for (int group = 0; group < 50; group++) {
            workspace.beginGroup(0);
            for (int pair : new int[] {group, 99, group}) {
                workspace.pairs.select(workspace, pair, POINTS, 0, 0);
            }
        }
        int ofOnePair = POINTS * Address.FORCE * 16;
        assertThat(workspace.memory.length).isBetween(2 * ofOnePair, 3 * ofOnePair);
    }
}
