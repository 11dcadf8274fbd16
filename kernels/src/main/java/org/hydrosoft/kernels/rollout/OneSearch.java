package org.hydrosoft.kernels.rollout;

import static org.hydrosoft.kernels.rollout.Stages.run;
import static org.hydrosoft.kernels.schedule.Schedule.eachBody;
import static org.hydrosoft.kernels.schedule.Schedule.onlyIf;

import org.hydrosoft.kernels.graph.Slots;
import org.hydrosoft.kernels.schedule.Schedule;

/** Finds the displacements at which the loads balance, and stores their forces. Its stages are compiled once for all scopes. */
final class OneSearch {
    final Schedule advanceBodies = eachBody(run("advance body", BodyStages::advance));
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
    private final Schedule approach;
    private final Schedule probe;
    private final Schedule addStiffness;
    private final Schedule addJacobian;

    OneSearch(Stages stages) {
        approach = stages.bySides("approach", TrialStages::approach);
        probe = Schedule.of(
                onlyIf(
                        SearchSlots.RENEWS_STIFFNESS,
                        stages.sweep("probe stiffness", ContactStages::probeForcesAndStiffness)),
                onlyIf(SearchSlots.KEEPS_STIFFNESS, stages.sweep("probe forces", ContactStages::probeForces)));
        addStiffness = stages.bySides("add stiffness", AimStages::addStiffness);
        addJacobian = stages.sweep("add jacobian", ContactStages::addJacobian);
    }

    Schedule within(SearchScope scope) {
        Schedule pass =
                Schedule.of(makeTrial(scope), scope.eachObject(weigh), judge, scope.eachObject(follow), aim(scope));
        return Schedule.of(
                begin,
                advanceBodies,
                scope.eachObject(beginWithObject),
                new Schedule.While(SearchSlots.GOES_ON, pass),
                end);
    }

    Schedule factorJacobian(SearchScope scope, Slots ofPairs) {
        return scope.factor(beginJacobian, ofPairs, addJacobian);
    }

    private Schedule makeTrial(SearchScope scope) {
        return Schedule.of(
                scope.eachObject(lookAhead),
                scope.eachPair(approach, onlyIf(PairSlots.IS_LIVE, limitStep)),
                chooseStep,
                scope.eachObject(propose),
                advanceBodies,
                scope.eachPair(onlyIf(PairSlots.IS_LIVE, place, probe)));
    }

    private Schedule aim(SearchScope scope) {
        Schedule solve = scope.solver().solve();
        return Schedule.of(
                onlyIf(
                        SearchSlots.AIMS,
                        scope.factor(beginWithDrag, PairSlots.IS_LIVE, addStiffness),
                        solve,
                        scope.eachObject(steer)),
                onlyIf(
                        SearchSlots.AIMS_EXACTLY,
                        factorJacobian(scope, PairSlots.IS_LIVE),
                        solve,
                        scope.eachObject(steerExactly)));
    }
}
