package org.hydrosoft.kernels.rollout.solver;

import static org.hydrosoft.kernels.rollout.layout.Leaves.run;
import static org.hydrosoft.kernels.schedule.Schedule.onlyIf;

import java.util.List;
import org.hydrosoft.kernels.graph.Slots;
import org.hydrosoft.kernels.rollout.contact.PairStages;
import org.hydrosoft.kernels.rollout.contact.Stages;
import org.hydrosoft.kernels.rollout.layout.PairSlots;
import org.hydrosoft.kernels.rollout.mechanism.MovingBodies;
import org.hydrosoft.kernels.schedule.Schedule;

/** The order of the stages in {@link Newton}'s method. They are compiled once for all islands. */
final class NewtonSchedule {
    /** Puts the bodies as far along their strides as the trial has come. */
    final Schedule advanceBodies;

    final Schedule place;

    private final Schedule begin = run("begin solve", Newton::begin);
    private final Schedule lookAhead = run("look ahead of object", ConservativeAdvancement::lookAheadOfObject);
    private final Schedule approach = run("approach", ConservativeAdvancement::approach);
    private final Schedule limitStep = run("limit step", ConservativeAdvancement::limitStep);
    private final Schedule beginPass = run("begin pass", Newton::beginPass);
    private final Schedule judge = run("judge trial", Newton::judge);
    private final Schedule end = run("end solve", Newton::end);
    private final BlockStage beginBlock;
    private final BlockStage propose;
    private final BlockStage weigh;
    private final BlockStage update;
    private final BlockStage beginRow;
    private final BlockStage beginExactRow;
    private final BlockStage takeDirection;
    private final BlockStage takeExactDirection;
    private final Schedule refreshList;
    private final Schedule probe;
    private final Schedule weighPair;
    private final Schedule addStiffness;
    private final Schedule addJacobian;
    private final Schedule addNearJacobian;
    private final SpringSchedule springs;

    NewtonSchedule(Stages stages, SpringSchedule springs, MovingBodies bodies, NeighbourList neighbours) {
        place = stages.placing("place by moves", PairStages::placeByMoves);
        refreshList = neighbours.refresh();
        this.springs = springs;
        advanceBodies = Schedule.of(
                bodies.eachWith(springs.bodyIsRigid(), run("advance body", ConservativeAdvancement::advanceBody)),
                springs.follow);
        beginBlock = BlockStage.of("begin solve", Newton::beginBlock, springs);
        propose = BlockStage.of("propose trial", Newton::propose, springs);
        weigh = BlockStage.of("weigh trial", Newton::weigh, springs);
        update = BlockStage.of("update iterate", Newton::update, springs);
        beginRow = BlockStage.of("begin row", NewtonDirection::beginRow, springs);
        beginExactRow = BlockStage.of("begin exact row", NewtonDirection::beginExactRow, springs);
        takeDirection = BlockStage.of(
                "take direction", (t, block) -> NewtonDirection.take(t, block, NewtonDirection.IS_NEEDED), springs);
        takeExactDirection = BlockStage.of(
                "take exact direction",
                (t, block) -> NewtonDirection.take(t, block, NewtonDirection.IS_EXACT),
                springs);
        Schedule forgetStiffness = run("forget stale stiffness", NewtonDirection::forgetStaleStiffness);
        // Version 2 gains more from a fresh tangent than it would save.
        probe = stages.byKind(kind -> {
            Schedule renewing = Schedule.of(
                    new Schedule.Clear(PairSlots.STIFFNESS),
                    stages.sweepOf(
                            kind, "probe stiffness", PairSlots.IS_LIVE, Probes.of(Probes::probeForcesAndStiffness)));
            return stages.isProjected(kind)
                    ? renewing
                    : Schedule.of(
                            onlyIf(NewtonDirection.RENEWS_STIFFNESS, renewing),
                            onlyIf(
                                    NewtonDirection.KEEPS_STIFFNESS,
                                    forgetStiffness,
                                    stages.sweepOf(
                                            kind, "probe forces", PairSlots.IS_LIVE, Probes.of(Probes::probeForces))));
        });
        weighPair = stages.bySides("weigh pair", LineSearch::weighPair);
        addStiffness = stages.bySides("add stiffness", NewtonDirection::addStiffness);
        List<Schedule> exact = stages.eachKind(kind -> stages.hasCells(kind)
                ? Schedule.of(
                        stages.sweepOf(
                                kind,
                                "add linear jacobian",
                                NewtonDirection.IS_EXACT,
                                Probes.of(Probes::addLinearJacobian)),
                        stages.sweepOf(
                                kind,
                                "add angular jacobian",
                                NewtonDirection.IS_EXACT,
                                Probes.of(Probes::addAngularJacobian)))
                : stages.sweepOf(kind, "add jacobian", NewtonDirection.IS_EXACT, Probes.of(Probes::addJacobian)));
        addJacobian = stages.byKind(exact::get);
        addNearJacobian = stages.byKind(kind -> stages.hasCells(kind)
                ? stages.sweepOf(
                        kind, "add near jacobian", NewtonDirection.IS_EXACT, Probes.of(Probes::addNearJacobian))
                : exact.get(kind));
    }

    /** Finds the displacements at which an island's loads balance, and stores their forces. */
    Schedule solve(Island island) {
        Schedule pass =
                Schedule.of(boundStep(island), tryStep(island), judge, update.in(island), findDirection(island));
        return Schedule.of(begin, beginBlock.in(island), advanceBodies, new Schedule.While(Newton.GOES_ON, pass), end);
    }

    /** Builds and factors the exact Jacobian in the last trial, from the pairs that have a flag up. */
    Schedule factorJacobian(Island island, Slots ofPairs) {
        return factor(island, beginExactRow, onlyIf(ofPairs, addJacobian), springs.projectExactly);
    }

    private Schedule boundStep(Island island) {
        return Schedule.of(
                island.eachObject(lookAhead),
                springs.lookAhead,
                refreshList,
                island.eachPair(onlyIf(PairSlots.IS_LISTED, approach, onlyIf(PairSlots.IS_LIVE, limitStep))),
                beginPass);
    }

    private Schedule tryStep(Island island) {
        return Schedule.of(
                propose.in(island),
                advanceBodies,
                island.eachPair(onlyIf(PairSlots.IS_LIVE, place, probe, weighPair)),
                springs.bearLoads,
                weigh.in(island));
    }

    private Schedule findDirection(Island island) {
        Schedule solve = island.solver().solve();
        return Schedule.of(
                onlyIf(
                        NewtonDirection.IS_NEEDED,
                        factor(
                                island,
                                beginRow,
                                onlyIf(PairSlots.IS_LIVE, onlyIf(PairSlots.IS_STIFF, addStiffness)),
                                springs.project),
                        solve,
                        takeDirection.in(island)),
                onlyIf(
                        NewtonDirection.IS_EXACT,
                        factor(
                                island,
                                beginExactRow,
                                onlyIf(PairSlots.IS_LIVE, addNearJacobian),
                                springs.projectExactly),
                        solve,
                        takeExactDirection.in(island)));
    }

    private Schedule factor(Island island, BlockStage ofBlock, Schedule ofPair, Schedule project) {
        return Schedule.of(
                island.solver().clear(),
                ofBlock.in(island),
                springs.beginMatrix,
                island.eachPair(ofPair),
                project,
                island.solver().factor());
    }
}
