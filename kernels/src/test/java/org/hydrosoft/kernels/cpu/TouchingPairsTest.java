package org.hydrosoft.kernels.cpu;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.Set;
import org.hydrosoft.kernels.graph.Address;
import org.hydrosoft.kernels.schedule.Geometry;
import org.hydrosoft.kernels.schedule.Job;
import org.hydrosoft.kernels.schedule.PointTree;
import org.hydrosoft.kernels.schedule.Program;
import org.hydrosoft.kernels.schedule.Schedule;
import org.junit.jupiter.api.Test;

class TouchingPairsTest {
    private static final int POINTS = 100_000;

    private static final int NEAR = 10_000;

    @Test
    void memoryGrowsWithThePointsThatComeNear() {
        PointTree tree = new PointTree(new double[POINTS * PointTree.GIVEN_COLUMNS]);
        Geometry geometry = new Geometry(Collections.nCopies(100, new Geometry.Pair(0, 1, 0, tree, new float[0])));
        Job job = new Job(Program.of(Schedule.nothing(), Program.Mode.VALUE), geometry, 1, () -> false);
        Workspace workspace = new Workspace();
        workspace.prepare(job, 16, new int[1]);
        for (int group = 0; group < 50; group++) {
            workspace.beginGroup(0);
            Set<Integer> rooms = new HashSet<>();
            for (int pair : new int[] {group, 99, group}) {
                int first = 1000 * group;
                Arrays.setAll(workspace.pairs.found[pair], i -> first + i);
                workspace.pairs.accept(workspace, pair, NEAR);
                workspace.pairs.select(workspace, pair, 0, 0);
                Arrays.stream(workspace.rooms, first, first + NEAR).forEach(rooms::add);
            }
            assertThat(rooms)
                    .as("a point keeps its room, and shares it with none")
                    .hasSize(2 * NEAR);
        }
        int ofThosePoints = 2 * NEAR * Address.FORCE * 16;
        assertThat(workspace.memory.length)
                .isBetween(ofThosePoints, Math.max(2 * ofThosePoints, Platform.alignedArrayLength()));
    }
}
