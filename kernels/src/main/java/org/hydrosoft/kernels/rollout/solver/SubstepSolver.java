package org.hydrosoft.kernels.rollout.solver;

import static org.hydrosoft.kernels.rollout.layout.Leaves.run;
import static org.hydrosoft.kernels.rollout.layout.Reads.other;
import static org.hydrosoft.kernels.schedule.Register.DIFFERENTIATES;
import static org.hydrosoft.kernels.schedule.Register.SUBSTEPS;
import static org.hydrosoft.kernels.schedule.Register.TICK;
import static org.hydrosoft.kernels.schedule.Schedule.eachLink;
import static org.hydrosoft.kernels.schedule.Schedule.eachObject;
import static org.hydrosoft.kernels.schedule.Schedule.onlyIf;
import static org.hydrosoft.kernels.schedule.Schedule.when;

import org.hydrosoft.kernels.rollout.contact.Stages;
import org.hydrosoft.kernels.rollout.layout.BodySlots;
import org.hydrosoft.kernels.rollout.layout.PairSlots;
import org.hydrosoft.kernels.rollout.layout.Structure;
import org.hydrosoft.kernels.rollout.layout.Structure.Stepping;
import org.hydrosoft.kernels.rollout.mechanism.BodyStages;
import org.hydrosoft.kernels.rollout.mechanism.MovingBodies;
import org.hydrosoft.kernels.schedule.Index;
import org.hydrosoft.kernels.schedule.Schedule;

/**
 * A substep that is solved to a tolerance: a {@link WarmStart}, {@link Newton}'s method on each of the {@link Islands},
 * and the {@link ImplicitDerivative} of the answer.
 */
public final class SubstepSolver {
    private static final Index BEGINS_STEP = TICK.plus(-1).modulo(SUBSTEPS).isZero();

    private SubstepSolver() {}

    /** The last argument places a pair at the start of the substep. */
    public static Schedule of(
            Structure structure, Stages stages, MovingBodies bodies, NeighbourList neighbours, Schedule beginPair) {
        SpringSchedule springs = new SpringSchedule(structure);
        NewtonSchedule newton = new NewtonSchedule(stages, springs, bodies, neighbours);
        Island all = new Island(
                structure.stepping() == Stepping.SPRINGS_ALONE ? _ -> Schedule.nothing() : Schedule::eachObject,
                neighbours::eachPair,
                BlockSolver.of(structure));
        // Springs may couple objects that are far apart.
        boolean splits = structure.couplesObjects() && structure.joints() != Structure.Joints.SPRUNG;
        Schedule findStrides = bodies.eachFree(run("find stride", BodyStages::findStride));
        return Schedule.of(
                new Schedule.Undifferentiated(Schedule.of(
                        findStrides,
                        warmStart(springs),
                        neighbours.beginSubstep(bodies),
                        neighbours.eachListed(
                                run("forget far pair", NeighbourList::forgetIfFar),
                                when(BEGINS_STEP, run("assume deep", ConservativeAdvancement::assumeDeep))),
                        splits ? Islands.solveApart(newton, all) : Islands.solveAsOne(newton, all),
                        when(DIFFERENTIATES, newton.factorJacobian(all, PairSlots.IS_NEAR)))),
                BlockStage.of("adopt answer", Newton::adoptAnswer, springs).in(all),
                when(
                        DIFFERENTIATES,
                        // Only now is it known which pairs' starts need a derivative.
                        all.eachPair(onlyIf(PairSlots.IS_NEAR, beginPair)),
                        findStrides,
                        ImplicitDerivative.of(all, newton, springs, stages)),
                springs.accept());
    }

    private static Schedule warmStart(SpringSchedule springs) {
        return Schedule.of(
                when(
                        BEGINS_STEP,
                        eachLink(onlyIf(other(BodySlots.MOVES), run("compare stride", WarmStart::compareStride))),
                        eachObject(run("revise guess", WarmStart::reviseGuess)),
                        springs.guessAtRest),
                eachObject(run("keep guess", WarmStart::keepGuess)));
    }
}
