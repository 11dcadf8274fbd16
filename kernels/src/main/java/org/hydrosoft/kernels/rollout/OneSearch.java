package org.hydrosoft.kernels.rollout;

import static org.hydrosoft.kernels.rollout.Stages.run;
import static org.hydrosoft.kernels.schedule.Schedule.onlyIf;

import org.hydrosoft.kernels.graph.Slots;
import org.hydrosoft.kernels.schedule.Schedule;

/** Finds the displacements at which the loads balance, and stores their forces. Its stages are compiled once for all scopes. */
final class OneSearch {
    final Schedule advanceBodies;
    final Schedule place = run("place by moves", PairStages::placeByMoves);

    private final Schedule begin = run("begin search", TrialStages::beginSearch);
    private final Schedule beginWithObject = run("begin with object", TrialStages::beginWithObject);
    private final Schedule lookAhead = run("look ahead", TrialStages::lookAhead);
    private final Schedule limitStep = run("limit step", TrialStages::limitStep);
    private final Schedule chooseStep = run("choose step", TrialStages::chooseStep);
    private final Schedule propose = run("propose trial", TrialStages::proposeTrial);
    private final Schedule weigh = run("weigh trial", TrialStages::weighTrial);
    private final Schedule judge = run("judge trial", t -> new Verdict(t).record());
    private final Schedule follow = run("follow verdict", TrialStages::followVerdict);
    private final Schedule beginWithDrag = run("begin with drag", AimStages::beginWithDrag);
    private final Schedule beginJacobian = run("begin jacobian", AimStages::beginJacobian);
    private final Schedule steer = run("steer", t -> AimStages.steer(t, SearchSlots.AIMS));
    private final Schedule steerExactly = run("steer exactly", t -> AimStages.steer(t, SearchSlots.AIMS_EXACTLY));
    private final Schedule end = run("end search", TrialStages::endSearch);
    private final Schedule approach = run("approach", TrialStages::approach);
    private final SpringSchedule springs;
    private final Schedule probe;
    private final Schedule addStiffness;
    private final Schedule addJacobian;

    OneSearch(Stages stages, SpringSchedule springs) {
        this.springs = springs;
        advanceBodies = Schedule.of(springs.eachOtherBody(run("advance body", BodyStages::advance)), springs.follow);
        probe = Schedule.of(
                onlyIf(
                        SearchSlots.RENEWS_STIFFNESS,
                        stages.sweep("probe stiffness", ContactStages::probeForcesAndStiffness)),
                onlyIf(SearchSlots.KEEPS_STIFFNESS, stages.sweep("probe forces", ContactStages::probeForces)));
        addStiffness = stages.bySides("add stiffness", AimStages::addStiffness);
        addJacobian = stages.sweep("add jacobian", ContactStages::addJacobian);
    }

    Schedule within(SearchScope scope) {
        Schedule pass = Schedule.of(
                makeTrial(scope),
                scope.eachObject(weigh),
                springs.weigh,
                judge,
                eachUnknown(scope, follow),
                aim(scope));
        return Schedule.of(
                begin,
                eachUnknown(scope, beginWithObject),
                advanceBodies,
                new Schedule.While(SearchSlots.GOES_ON, pass),
                end);
    }

    Schedule factorJacobian(SearchScope scope, Slots ofPairs) {
        return factor(scope, beginJacobian, Schedule.onlyIf(ofPairs, addJacobian), springs.projectExactly);
    }

    Schedule eachUnknown(SearchScope scope, Schedule body) {
        return Schedule.of(scope.eachObject(body), springs.each(body));
    }

    /** Builds the matrix from the objects, the springs and the pairs, and factors it. */
    private Schedule factor(SearchScope scope, Schedule ofObject, Schedule ofPair, Schedule project) {
        return Schedule.of(
                scope.solver().clear(),
                scope.eachObject(ofObject),
                springs.beginMatrix,
                scope.eachPair(ofPair),
                project,
                scope.solver().factor());
    }

    private Schedule makeTrial(SearchScope scope) {
        return Schedule.of(
                scope.eachObject(lookAhead),
                springs.lookAhead,
                scope.eachPair(approach, onlyIf(PairSlots.IS_LIVE, limitStep)),
                chooseStep,
                scope.eachObject(propose),
                springs.propose,
                advanceBodies,
                scope.eachPair(onlyIf(PairSlots.IS_LIVE, place, probe)));
    }

    private Schedule aim(SearchScope scope) {
        Schedule solve = scope.solver().solve();
        return Schedule.of(
                onlyIf(
                        SearchSlots.AIMS,
                        factor(scope, beginWithDrag, onlyIf(PairSlots.IS_LIVE, addStiffness), springs.project),
                        solve,
                        eachUnknown(scope, steer)),
                onlyIf(
                        SearchSlots.AIMS_EXACTLY,
                        factorJacobian(scope, PairSlots.IS_LIVE),
                        solve,
                        eachUnknown(scope, steerExactly)));
    }
}
