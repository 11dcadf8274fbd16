package org.hydrosoft.kernels.rollout;

import static org.hydrosoft.kernels.rollout.Reads.matrix;
import static org.hydrosoft.kernels.rollout.Reads.other;
import static org.hydrosoft.kernels.rollout.Reads.spatial;
import static org.hydrosoft.kernels.rollout.Stages.run;
import static org.hydrosoft.kernels.schedule.Register.FRAME;
import static org.hydrosoft.kernels.schedule.Register.OBJECTS;
import static org.hydrosoft.kernels.schedule.Register.OTHER_FRAME;
import static org.hydrosoft.kernels.schedule.Register.PIVOT;
import static org.hydrosoft.kernels.schedule.Schedule.eachBlock;
import static org.hydrosoft.kernels.schedule.Schedule.let;
import static org.hydrosoft.kernels.schedule.Schedule.onlyIf;
import static org.hydrosoft.kernels.schedule.Schedule.when;

import java.util.function.UnaryOperator;
import org.hydrosoft.kernels.graph.Slots;
import org.hydrosoft.kernels.graph.Space;
import org.hydrosoft.kernels.graph.Trace;
import org.hydrosoft.kernels.physics.Matrix6;
import org.hydrosoft.kernels.physics.Spatial;
import org.hydrosoft.kernels.rollout.Structure.Stepping;
import org.hydrosoft.kernels.schedule.Index;
import org.hydrosoft.kernels.schedule.Register;
import org.hydrosoft.kernels.schedule.Schedule;

/**
 * Solves a search's system by block elimination, with a 6 × 6 block for each two of the sprung chains and the objects. The chains come first, since fingers do not couple with each other. The loops are the schedule's,
 * so the kernels do not grow with the objects, and they pass over the blocks of objects that do not touch.
 *
 * @param clear empties the blocks off the diagonal
 * @param factor factors the matrix in place
 * @param solve then turns each object's load into its twist
 */
record BlockSolver(Schedule clear, Schedule factor, Schedule solve) {
    private static final Slots LEFT = BlockSlots.ENTRIES.in(Space.LEFT_BLOCK);
    private static final Slots UPPER = BlockSlots.ENTRIES.in(Space.UPPER_BLOCK);
    private static final Slots HAS_LEFT = BlockSlots.IS_FILLED.in(Space.LEFT_BLOCK);
    private static final Slots HAS_UPPER = BlockSlots.IS_FILLED.in(Space.UPPER_BLOCK);

    private static final Schedule FACTOR = run(
            "factor diagonal",
            t -> t.set(ObjectSlots.DIAGONAL, diagonal(t).factored().entries()));
    private static final Schedule SOLVE = run(
            "solve diagonal",
            t -> t.set(
                    ObjectSlots.LOAD,
                    diagonal(t).solveFactored(spatial(t, ObjectSlots.LOAD)).components()));

    /** Takes the left block times the upper one from the block. */
    static final Schedule UPDATE_BLOCK = run("update block", BlockSolver::updateBlock);

    private static final Index FIRST = Register.SPRINGS.negated();

    /** For all that contact moves. */
    static BlockSolver of(Structure structure) {
        Index count =
                structure.stepping() == Stepping.SPRINGS_ALONE ? Register.SPRINGS : Register.SPRINGS.plus(OBJECTS);
        return structure.couplesObjects() || structure.joints() == Structure.Joints.SPRUNG
                ? coupled(count)
                : uncoupled(Schedule::eachObject);
    }

    /** For objects that do not touch, each of which a wrapper makes the frame. */
    static BlockSolver uncoupled(UnaryOperator<Schedule> objects) {
        return new BlockSolver(Schedule.nothing(), objects.apply(FACTOR), objects.apply(SOLVE));
    }

    private static BlockSolver coupled(Index count) {
        Schedule clear = Schedule.of(
                onlyIf(
                        SearchSlots.IS_COUPLED,
                        eachBlock(new Schedule.Clear(BlockSlots.ENTRIES.through(BlockSlots.IS_FILLED)))),
                new Schedule.Clear(SearchSlots.IS_COUPLED));
        Index isDiagonal = FRAME.is(OTHER_FRAME);
        Schedule update = onlyIf(
                HAS_UPPER,
                when(isDiagonal, run("update diagonal", t -> eliminate(t, ObjectSlots.DIAGONAL))),
                when(isDiagonal.isZero(), UPDATE_BLOCK));
        Schedule belowPivot = onlyIf(
                SearchSlots.IS_COUPLED,
                let(
                        FRAME,
                        PIVOT,
                        after(
                                PIVOT,
                                OTHER_FRAME,
                                count,
                                onlyIf(BlockSlots.IS_FILLED, run("divide block", BlockSolver::divide)))),
                after(PIVOT, FRAME, count, onlyIf(HAS_LEFT, after(PIVOT, OTHER_FRAME, count, update))));
        Schedule substitute = onlyIf(BlockSlots.IS_FILLED, run("substitute", BlockSolver::substitute));
        Schedule forwards = Schedule.repeatFrom(
                FRAME,
                FIRST,
                count,
                onlyIf(SearchSlots.IS_COUPLED, Schedule.repeatFrom(OTHER_FRAME, FIRST, FRAME.minus(FIRST), substitute)),
                SOLVE);
        Schedule backwards = onlyIf(
                SearchSlots.IS_COUPLED,
                new Schedule.Repeat(FRAME, FIRST, count, true, after(FRAME, OTHER_FRAME, count, substitute)));
        return new BlockSolver(
                clear,
                Schedule.repeatFrom(PIVOT, FIRST, count, let(FRAME, PIVOT, FACTOR), belowPivot),
                Schedule.of(forwards, backwards));
    }

    /** For each of so many unknowns that comes after one. */
    private static Schedule after(Register one, Register counter, Index count, Schedule body) {
        return Schedule.repeatFrom(counter, FIRST, count, when(one.below(counter), body));
    }

    private static void divide(Trace t) {
        t.set(
                BlockSlots.ENTRIES,
                matrix(t, BlockSlots.ENTRIES).mapped(diagonal(t)::solveFactored).entries());
    }

    private static void updateBlock(Trace t) {
        eliminate(t, BlockSlots.ENTRIES);
        t.raise(BlockSlots.IS_FILLED, t.real(HAS_LEFT).times(t.real(HAS_UPPER)));
    }

    private static void eliminate(Trace t, Slots target) {
        t.set(
                target,
                matrix(t, target)
                        .plus(matrix(t, UPPER).mapped(matrix(t, LEFT)::times), t.constant(-1))
                        .entries());
    }

    private static void substitute(Trace t) {
        Spatial known = matrix(t, BlockSlots.ENTRIES).times(spatial(t, other(ObjectSlots.LOAD)));
        t.set(ObjectSlots.LOAD, spatial(t, ObjectSlots.LOAD).minus(known).components());
    }

    private static Matrix6 diagonal(Trace t) {
        return matrix(t, ObjectSlots.DIAGONAL);
    }
}
