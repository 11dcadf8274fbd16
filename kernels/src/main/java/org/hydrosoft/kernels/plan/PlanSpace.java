package org.hydrosoft.kernels.plan;

import java.util.Arrays;
import java.util.List;
import org.hydrosoft.kernels.schedule.DrawnActions;

/** The plans that can follow one state. A candidate is [knot, axis], with the bodies' axes first. Not thread-safe. */
public final class PlanSpace {
    /**
     * What plans are made of.
     *
     * @param rest the action nearest to zero that the bounds allow
     * @param gaps for each knot, the steps since the last
     * @param basis for each step, the weight of each knot. Four consecutive ones may have any; with none, the step brakes.
     * @param mixing from a knot's numbers for the joints to their actions, and {@code unmixing} back
     */
    @SuppressWarnings("ArrayRecordComponent") // It is never compared.
    public record Shape(
            List<Axis> ofBodies,
            List<Axis> ofJoints,
            float[] rest,
            int[] gaps,
            float[][] basis,
            double[][] mixing,
            double[][] unmixing) {}

    @SuppressWarnings("ArrayRecordComponent") // It is never compared.
    private record Drawn(float[] table, int[] numbers, int length, int workFloats) implements DrawnActions {
        @Override
        public float[] actions(int first, int count) {
            int at = table.length + workFloats;
            float[] memory = Arrays.copyOf(table, at + length);
            float[] actions = new float[Math.multiplyExact(count, length)];
            for (int i = 0; i < count; i++) {
                if (i == 0 || numbers[first + i] != numbers[first + i - 1]) {
                    CompiledPlan.ACTIONS_OF.run(memory, table.length, numbers[first + i], at);
                }
                System.arraycopy(memory, at, actions, i * length, length);
            }
            return actions;
        }
    }

    private final PlanTable table;
    private final int dimension;
    private final int workFloats;
    private final int width;

    /** The table, the work floats and the actions. */
    private final float[] memory;

    public PlanSpace(Shape shape) {
        table = new PlanTable(shape);
        dimension = shape.gaps().length
                * (shape.ofBodies().size() + shape.ofJoints().size());
        workFloats = dimension + PlanWriter.JOINT_FLOATS * shape.ofJoints().size();
        width = shape.rest().length;
        memory = table.withRoom(workFloats + shape.basis().length * width);
    }

    /** Moves a candidate's knots inside the bounds and the rate limits. */
    public void project(float[] candidate) {
        System.arraycopy(candidate, 0, memory, table.size(), dimension);
        CompiledPlan.PROJECT.run(memory, table.size(), 0, 0);
        System.arraycopy(memory, table.size(), candidate, 0, dimension);
    }

    /** Writes the actions of a candidate's first steps. */
    public void expand(float[] candidate, int steps, float[] actions, int at) {
        System.arraycopy(candidate, 0, memory, table.size(), dimension);
        CompiledPlan.EXPAND.run(memory, table.size(), steps, table.size() + workFloats);
        System.arraycopy(memory, table.size() + workFloats, actions, at, steps * width);
    }

    /** The draw that has a number, projected. */
    public float[] draw(Noise noise, int number) {
        PlanTable noisy = new PlanTable(table, noise, List.of(), 0);
        float[] own = noisy.withRoom(workFloats);
        CompiledPlan.DRAW.run(own, noisy.size(), number, 0);
        CompiledPlan.PROJECT.run(own, noisy.size(), 0, 0);
        return Arrays.copyOfRange(own, noisy.size(), noisy.size() + dimension);
    }

    /**
     * The first steps of some candidates.
     *
     * @param numbers for each trajectory, that of a draw, or −1 − n for given candidate n, which is not projected
     */
    public DrawnActions actionsOf(Noise noise, List<float[]> given, int[] numbers, int steps) {
        return new Drawn(new PlanTable(table, noise, given, steps).withRoom(0), numbers, steps * width, workFloats);
    }
}
