package org.hydrosoft.kernels.rollout;

import static org.hydrosoft.kernels.rollout.Stages.run;
import static org.hydrosoft.kernels.schedule.Register.DIFFERENTIATES;
import static org.hydrosoft.kernels.schedule.Register.FRAME;
import static org.hydrosoft.kernels.schedule.Register.OBJECTS;
import static org.hydrosoft.kernels.schedule.Register.OTHER_FRAME;
import static org.hydrosoft.kernels.schedule.Register.SUBJECT;
import static org.hydrosoft.kernels.schedule.Register.SUBSTEPS;
import static org.hydrosoft.kernels.schedule.Register.TICK;
import static org.hydrosoft.kernels.schedule.Schedule.eachLink;
import static org.hydrosoft.kernels.schedule.Schedule.eachObject;
import static org.hydrosoft.kernels.schedule.Schedule.eachPair;
import static org.hydrosoft.kernels.schedule.Schedule.let;
import static org.hydrosoft.kernels.schedule.Schedule.onlyIf;
import static org.hydrosoft.kernels.schedule.Schedule.repeat;
import static org.hydrosoft.kernels.schedule.Schedule.when;

import java.util.function.UnaryOperator;
import org.hydrosoft.kernels.rollout.Structure.Stepping;
import org.hydrosoft.kernels.schedule.Index;
import org.hydrosoft.kernels.schedule.Schedule;

/** The order of the stages in a substep that is solved to a tolerance. */
final class SearchSchedule {
    private static final Index JOINS_OBJECTS = FRAME.below(OBJECTS).times(OTHER_FRAME.below(OBJECTS));

    private final Structure structure;
    private final Stages stages;
    private final SearchScope all;
    private final RobotSchedule robots;
    private final SpringSchedule springs;
    private final OneSearch search;

    SearchSchedule(Structure structure, Stages stages, RobotSchedule robots) {
        this.robots = robots;
        springs = new SpringSchedule(structure);
        this.structure = structure;
        this.stages = stages;
        all = new SearchScope(
                structure.stepping() == Stepping.SPRINGS_ALONE ? _ -> Schedule.nothing() : Schedule::eachObject,
                Schedule::eachPair,
                BlockSolver.of(structure));
        search = new OneSearch(stages, springs);
    }

    static Schedule eachNearPair(Schedule... body) {
        return eachPair(onlyIf(PairSlots.IS_NEAR, body));
    }

    Schedule whole() {
        // Springs may couple objects that are far apart.
        boolean inGroups = structure.couplesObjects() && structure.joints() != Structure.Joints.SPRUNG;
        return Schedule.of(
                robots.eachFreeBody(run("find stride", BodyStages::findStride)),
                new Schedule.Undifferentiated(Schedule.of(
                        guess(),
                        inGroups ? searchInGroups() : search.within(all),
                        when(DIFFERENTIATES, search.factorJacobian(all, PairSlots.IS_NEAR)))),
                search.eachUnknown(all, run("adopt answer", TrialStages::adoptAnswer)),
                when(DIFFERENTIATES, stateDerivative()),
                springs.accept());
    }

    private static Schedule guess() {
        return Schedule.of(
                when(
                        TICK.plus(-1).modulo(SUBSTEPS).isZero(),
                        eachLink(run("compare stride", TrialStages::compareStride)),
                        eachObject(run("revise guess", TrialStages::reviseGuess)),
                        eachPair(run("assume deep", TrialStages::assumeDeep))),
                eachObject(run("keep guess", TrialStages::keepGuess)));
    }

    /** See {@link GroupStages}. */
    private Schedule searchInGroups() {
        UnaryOperator<Schedule> subject = body -> let(FRAME, SUBJECT, body);
        Index isWithBody = FRAME.is(SUBJECT).plus(OTHER_FRAME.is(SUBJECT)).times(JOINS_OBJECTS.isZero());
        SearchScope one =
                new SearchScope(subject, body -> eachPair(when(isWithBody, body)), BlockSolver.uncoupled(subject));
        Schedule together = search.within(all);
        return Schedule.of(
                eachPair(when(JOINS_OBJECTS, run("find neighbours", GroupStages::findNeighbours))),
                eachObject(run("enlist neighbours", GroupStages::enlistNeighbours)),
                onlyIf(SearchSlots.HAS_MEMBERS, together),
                repeat(
                        SUBJECT,
                        OBJECTS,
                        one.eachObject(run("enlist if alone", GroupStages::enlistIfAlone)),
                        onlyIf(SearchSlots.HAS_MEMBERS, search.within(one))),
                eachPair(when(JOINS_OBJECTS, run("check apart", GroupStages::checkApart))),
                onlyIf(
                        SearchSlots.REGROUPS,
                        eachObject(run("enlist again", GroupStages::enlistAgain)),
                        eachPair(run("forget depth", GroupStages::forgetDepth)),
                        together));
    }

    /** Goes over the search's last pass again, to the same values, in a way that gives them their derivatives. */
    private Schedule stateDerivative() {
        Schedule propose = all.eachObject(run("propose answer", AimStages::proposeAnswer));
        return Schedule.of(
                search.advanceBodies,
                propose,
                springs.proposeAnswer(),
                eachNearPair(search.place, stages.restate("restate load", ContactStages::addLoad)),
                springs.restateLoad(),
                all.solver().solve(),
                all.eachObject(run("state derivative", AimStages::stateDerivative)),
                springs.stateDerivative(),
                propose,
                eachNearPair(search.place, stages.restate("restate forces", ContactStages::storeForces)));
    }
}
