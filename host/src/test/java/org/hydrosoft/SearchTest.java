package org.hydrosoft;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.hydrosoft.kernels.device.Layout;
import org.hydrosoft.kernels.graph.Address;
import org.hydrosoft.kernels.graph.Slots;
import org.hydrosoft.kernels.graph.Space;
import org.hydrosoft.kernels.graph.Trace;
import org.hydrosoft.kernels.schedule.Channel;
import org.hydrosoft.kernels.schedule.Geometry;
import org.hydrosoft.kernels.schedule.Index;
import org.hydrosoft.kernels.schedule.Job;
import org.hydrosoft.kernels.schedule.PointTree;
import org.hydrosoft.kernels.schedule.Program;
import org.hydrosoft.kernels.schedule.Register;
import org.hydrosoft.kernels.schedule.Schedule;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** A search that takes each trajectory a different number of passes. */
class SearchTest {
    private static final Slots LEFT = slot(0);
    private static final Slots BEYOND_THREE = slot(1);
    private static final Slots TOTAL = slot(2);

    @ParameterizedTest
    @EnumSource
    void runsEachTrajectoryForItsOwnPasses(Layout layout) {
        Schedule countDown = Schedule.run(Trace.stage("count down", t -> {
            t.set(TOTAL, t.real(TOTAL).plus(t.real(LEFT).max(0)));
            t.set(BEYOND_THREE, t.real(LEFT).plus(-3));
            t.set(LEFT, t.real(LEFT).plus(-1));
        }));
        Schedule bonus = Schedule.run(Trace.stage(
                "bonus",
                t -> t.set(
                        TOTAL,
                        t.real(BEYOND_THREE).above(0).choose(t.real(TOTAL).plus(1000), t.real(TOTAL)))));
        Schedule tick = Schedule.of(
                Schedule.read(Channel.PARAMETERS, Index.of(0), LEFT),
                new Schedule.While(LEFT, Schedule.of(countDown, new Schedule.If(BEYOND_THREE, bonus))),
                Schedule.write(Channel.COST, Index.of(0), TOTAL));
        Geometry geometry = new Geometry(
                List.of(new Geometry.Pair(0, 1, 0, new PointTree(new double[] {0, 0, 0, 0, 0, 1, 1}), new float[0])));
        Job job = new Job(Program.of(tick, Program.Mode.VALUE), geometry, 5, () -> false);
        job.set(Register.OBJECTS, 1);
        job.set(Register.BODIES, 1);
        float[] totals = new float[5];
        job.bind(Channel.PARAMETERS.port(), new float[] {2, 0, 5, Float.NaN, 3}, 1);
        job.bind(Channel.COST.port(), totals, 1);

        new PlainAccelerator().engine(layout).run(job);

        assertThat(totals).containsExactly(3, 0, 2015, 0, 6);
    }

    private static Slots slot(int number) {
        return new Slots(new Address(Space.GLOBAL, number, false), 1);
    }
}
