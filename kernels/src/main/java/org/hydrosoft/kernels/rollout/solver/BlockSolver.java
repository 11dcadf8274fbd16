package org.hydrosoft.kernels.rollout.solver;

import static org.hydrosoft.kernels.rollout.layout.CouplingSlots.IS_COUPLED;
import static org.hydrosoft.kernels.rollout.layout.Leaves.run;
import static org.hydrosoft.kernels.rollout.layout.Reads.matrix;
import static org.hydrosoft.kernels.rollout.layout.Reads.other;
import static org.hydrosoft.kernels.rollout.layout.Reads.spatial;
import static org.hydrosoft.kernels.schedule.Register.BLOCK;
import static org.hydrosoft.kernels.schedule.Register.OBJECTS;
import static org.hydrosoft.kernels.schedule.Register.OTHER_BLOCK;
import static org.hydrosoft.kernels.schedule.Register.PIVOT;
import static org.hydrosoft.kernels.schedule.Schedule.eachCoupling;
import static org.hydrosoft.kernels.schedule.Schedule.let;
import static org.hydrosoft.kernels.schedule.Schedule.onlyIf;
import static org.hydrosoft.kernels.schedule.Schedule.repeat;
import static org.hydrosoft.kernels.schedule.Schedule.when;

import java.util.function.UnaryOperator;
import org.hydrosoft.kernels.graph.Slots;
import org.hydrosoft.kernels.graph.Space;
import org.hydrosoft.kernels.graph.Trace;
import org.hydrosoft.kernels.physics.Matrix6;
import org.hydrosoft.kernels.physics.Spatial;
import org.hydrosoft.kernels.rollout.layout.BlockSlots;
import org.hydrosoft.kernels.rollout.layout.CouplingSlots;
import org.hydrosoft.kernels.rollout.layout.Structure;
import org.hydrosoft.kernels.rollout.layout.Structure.Stepping;
import org.hydrosoft.kernels.schedule.Index;
import org.hydrosoft.kernels.schedule.Register;
import org.hydrosoft.kernels.schedule.Schedule;

/**
 * Solves the Newton system by block LU factorisation, with a 6 × 6 coupling for each two {@link Block}s. The chains come
 * first, since fingers do not couple with each other. The loops are the schedule's, so the kernels do not grow with the
 * objects, and they pass over the couplings of things that do not touch.
 *
 * @param clear empties the couplings
 * @param factor factors the matrix in place
 * @param solve then turns each block's right side into its part of the solution
 */
record BlockSolver(Schedule clear, Schedule factor, Schedule solve) {
    private static final Slots DIAGONAL = BlockSlots.LOADS.stiffness();
    private static final Slots RIGHT_SIDE = BlockSlots.LOADS.net();
    private static final Slots LEFT = CouplingSlots.ENTRIES.in(Space.LEFT_COUPLING);
    private static final Slots UPPER = CouplingSlots.ENTRIES.in(Space.UPPER_COUPLING);
    private static final Slots HAS_LEFT = CouplingSlots.IS_FILLED.in(Space.LEFT_COUPLING);
    private static final Slots HAS_UPPER = CouplingSlots.IS_FILLED.in(Space.UPPER_COUPLING);

    private static final Schedule FACTOR =
            run("factor diagonal", t -> t.set(DIAGONAL, diagonal(t).factored().entries()));
    private static final Schedule SOLVE = run(
            "solve diagonal",
            t -> t.set(
                    RIGHT_SIDE,
                    diagonal(t).solveFactored(spatial(t, RIGHT_SIDE)).components()));

    /** Takes the left coupling times the upper one from the coupling. */
    static final Schedule UPDATE_COUPLING = run("update coupling", BlockSolver::updateCoupling);

    /** For all that contact moves. */
    static BlockSolver of(Structure structure) {
        Index count =
                structure.stepping() == Stepping.SPRINGS_ALONE ? Register.SPRINGS : Register.SPRINGS.plus(OBJECTS);
        return structure.couplesObjects() || structure.joints() == Structure.Joints.SPRUNG
                ? coupled(count)
                : uncoupled(Schedule::eachObject);
    }

    /** For objects that do not touch, each of which a wrapper makes current. */
    static BlockSolver uncoupled(UnaryOperator<Schedule> objects) {
        return new BlockSolver(Schedule.nothing(), objects.apply(FACTOR), objects.apply(SOLVE));
    }

    private static BlockSolver coupled(Index count) {
        Schedule clear = Schedule.of(
                onlyIf(
                        IS_COUPLED,
                        eachCoupling(new Schedule.Clear(CouplingSlots.ENTRIES.through(CouplingSlots.IS_FILLED)))),
                new Schedule.Clear(IS_COUPLED));
        Index isDiagonal = BLOCK.is(OTHER_BLOCK);
        Schedule update = onlyIf(
                HAS_UPPER,
                when(isDiagonal, run("update diagonal", t -> eliminate(t, DIAGONAL))),
                when(isDiagonal.isZero(), UPDATE_COUPLING));
        Schedule belowPivot = onlyIf(
                IS_COUPLED,
                let(
                        BLOCK,
                        PIVOT,
                        after(
                                PIVOT,
                                OTHER_BLOCK,
                                count,
                                onlyIf(CouplingSlots.IS_FILLED, run("divide coupling", BlockSolver::divide)))),
                after(PIVOT, BLOCK, count, onlyIf(HAS_LEFT, after(PIVOT, OTHER_BLOCK, count, update))));
        Schedule substitute = onlyIf(CouplingSlots.IS_FILLED, run("substitute", BlockSolver::substitute));
        Schedule forwards = repeat(BLOCK, count, onlyIf(IS_COUPLED, repeat(OTHER_BLOCK, BLOCK, substitute)), SOLVE);
        Schedule backwards = onlyIf(
                IS_COUPLED,
                new Schedule.Repeat(BLOCK, Index.of(0), count, true, after(BLOCK, OTHER_BLOCK, count, substitute)));
        return new BlockSolver(
                clear, repeat(PIVOT, count, let(BLOCK, PIVOT, FACTOR), belowPivot), Schedule.of(forwards, backwards));
    }

    /** For each of so many blocks that comes after one. */
    private static Schedule after(Register one, Register counter, Index count, Schedule body) {
        return repeat(counter, count, when(one.below(counter), body));
    }

    private static void divide(Trace t) {
        t.set(
                CouplingSlots.ENTRIES,
                matrix(t, CouplingSlots.ENTRIES)
                        .mapped(diagonal(t)::solveFactored)
                        .entries());
    }

    private static void updateCoupling(Trace t) {
        eliminate(t, CouplingSlots.ENTRIES);
        t.raise(CouplingSlots.IS_FILLED, t.real(HAS_LEFT).times(t.real(HAS_UPPER)));
    }

    private static void eliminate(Trace t, Slots target) {
        t.set(
                target,
                matrix(t, target)
                        .plus(matrix(t, UPPER).mapped(matrix(t, LEFT)::times), t.constant(-1))
                        .entries());
    }

    private static void substitute(Trace t) {
        Spatial known = matrix(t, CouplingSlots.ENTRIES).times(spatial(t, other(RIGHT_SIDE)));
        t.set(RIGHT_SIDE, spatial(t, RIGHT_SIDE).minus(known).components());
    }

    private static Matrix6 diagonal(Trace t) {
        return matrix(t, DIAGONAL);
    }
}
