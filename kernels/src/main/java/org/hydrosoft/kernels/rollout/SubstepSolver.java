package org.hydrosoft.kernels.rollout;

import static org.hydrosoft.kernels.rollout.Stages.run;
import static org.hydrosoft.kernels.schedule.Register.DIFFERENTIATES;
import static org.hydrosoft.kernels.schedule.Register.SUBSTEPS;
import static org.hydrosoft.kernels.schedule.Register.TICK;
import static org.hydrosoft.kernels.schedule.Schedule.eachLink;
import static org.hydrosoft.kernels.schedule.Schedule.eachObject;
import static org.hydrosoft.kernels.schedule.Schedule.eachPair;
import static org.hydrosoft.kernels.schedule.Schedule.when;

import org.hydrosoft.kernels.rollout.Structure.Stepping;
import org.hydrosoft.kernels.schedule.Schedule;

/**
 * A substep that is solved to a tolerance: a {@link WarmStart}, {@link Newton}'s method on each of the {@link Islands},
 * and the {@link ImplicitDerivative} of the answer.
 */
final class SubstepSolver {
    private SubstepSolver() {}

    static Schedule of(Structure structure, Stages stages, RobotSchedule robots) {
        SpringSchedule springs = new SpringSchedule(structure);
        NewtonSchedule newton = new NewtonSchedule(stages, springs);
        Island all = new Island(
                structure.stepping() == Stepping.SPRINGS_ALONE ? _ -> Schedule.nothing() : Schedule::eachObject,
                Schedule::eachPair,
                BlockSolver.of(structure));
        // Springs may couple objects that are far apart.
        boolean splits = structure.couplesObjects() && structure.joints() != Structure.Joints.SPRUNG;
        return Schedule.of(
                robots.eachFreeBody(run("find stride", BodyStages::findStride)),
                new Schedule.Undifferentiated(Schedule.of(
                        warmStart(),
                        splits ? Islands.solveApart(newton, all) : Islands.solveAsOne(newton, all),
                        when(DIFFERENTIATES, newton.factorJacobian(all, PairSlots.IS_NEAR)))),
                BlockStage.of("adopt answer", Newton::adoptAnswer, springs).in(all),
                when(DIFFERENTIATES, ImplicitDerivative.of(all, newton, springs, stages)),
                springs.accept());
    }

    private static Schedule warmStart() {
        return Schedule.of(
                when(
                        TICK.plus(-1).modulo(SUBSTEPS).isZero(),
                        eachLink(run("compare stride", WarmStart::compareStride)),
                        eachObject(run("revise guess", WarmStart::reviseGuess)),
                        eachPair(run("assume deep", ConservativeAdvancement::assumeDeep))),
                eachObject(run("keep guess", WarmStart::keepGuess)));
    }
}
