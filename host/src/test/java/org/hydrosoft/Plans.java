package org.hydrosoft;

import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.hydrosoft.kernels.plan.Axis;
import org.hydrosoft.kernels.plan.Noise;
import org.hydrosoft.kernels.plan.PlanSpace;
import org.hydrosoft.kernels.schedule.DrawnActions;

/** Candidates for the finger of {@link Rigs#push}. Its last two axes are mixed as joints are. */
final class Plans {
    static final int STEPS = 2;

    private Plans() {}

    /** The first is given, and the others are drawn. */
    static DrawnActions drawn(int count) {
        Function<Integer, Axis> axis = slot -> new Axis(slot, -0.004f, 0.004f, 0.003f, 0.001f, 0.002f, 0.005f);
        PlanSpace space = new PlanSpace(new PlanSpace.Shape(
                List.of(axis.apply(5)),
                List.of(axis.apply(0), axis.apply(1)),
                new float[12],
                new int[] {1, 1},
                new float[][] {{1, 0}, {0.25f, 0.75f}},
                new double[][] {{0.004, 0.002}, {0, 0.004}},
                new double[][] {{250, -125}, {0, 250}}));
        Noise noise = new Noise(-7, 0.7f, new float[] {1, 0.3f}, new float[6], new float[] {1, 1, 1, 1, 1, 1});
        return space.actionsOf(
                noise,
                List.of(new float[] {0, 0.5f, 0, 0, 0.5f, 0}),
                IntStream.range(-1, count - 1).toArray(),
                STEPS);
    }
}
