package org.hydrosoft.kernels.rollout;

import static org.hydrosoft.kernels.rollout.SearchSchedule.eachNearPair;
import static org.hydrosoft.kernels.rollout.Stages.run;
import static org.hydrosoft.kernels.schedule.Register.BODIES;
import static org.hydrosoft.kernels.schedule.Register.BODY;
import static org.hydrosoft.kernels.schedule.Register.FORCES_GIVEN;
import static org.hydrosoft.kernels.schedule.Register.FRAME;
import static org.hydrosoft.kernels.schedule.Register.ITERATIONS;
import static org.hydrosoft.kernels.schedule.Register.KEEPS_FORCES;
import static org.hydrosoft.kernels.schedule.Register.KEEPS_STATE;
import static org.hydrosoft.kernels.schedule.Register.MEASURES;
import static org.hydrosoft.kernels.schedule.Register.NEW_VERSION;
import static org.hydrosoft.kernels.schedule.Register.OBJECTS;
import static org.hydrosoft.kernels.schedule.Register.OLD_VERSION;
import static org.hydrosoft.kernels.schedule.Register.PAIR;
import static org.hydrosoft.kernels.schedule.Register.PASS;
import static org.hydrosoft.kernels.schedule.Register.REPORTS;
import static org.hydrosoft.kernels.schedule.Register.STEP;
import static org.hydrosoft.kernels.schedule.Register.STEPS;
import static org.hydrosoft.kernels.schedule.Register.SUBSTEPS;
import static org.hydrosoft.kernels.schedule.Register.TICK;
import static org.hydrosoft.kernels.schedule.Schedule.eachBody;
import static org.hydrosoft.kernels.schedule.Schedule.eachLink;
import static org.hydrosoft.kernels.schedule.Schedule.eachObject;
import static org.hydrosoft.kernels.schedule.Schedule.eachPair;
import static org.hydrosoft.kernels.schedule.Schedule.let;
import static org.hydrosoft.kernels.schedule.Schedule.read;
import static org.hydrosoft.kernels.schedule.Schedule.repeat;
import static org.hydrosoft.kernels.schedule.Schedule.when;
import static org.hydrosoft.kernels.schedule.Schedule.write;

import java.util.function.BiFunction;
import java.util.function.Consumer;
import org.hydrosoft.kernels.graph.Address;
import org.hydrosoft.kernels.graph.Slots;
import org.hydrosoft.kernels.graph.Trace;
import org.hydrosoft.kernels.schedule.Channel;
import org.hydrosoft.kernels.schedule.Index;
import org.hydrosoft.kernels.schedule.Schedule;

/** A rollout as a list of named stages. Tick 0 is the start, and every later tick is a substep. */
public final class RolloutSchedule {
    private static final Index FIRST = Index.of(0);

    // These count the objects, the bodies and the links of all steps.
    private static final Index OBJECT_STEP = STEP.times(OBJECTS).plus(FRAME);
    private static final Index BODY_STEP = STEP.times(BODIES).plus(BODY);
    private static final Index LINK_STEP = OBJECT_STEP.times(BODIES).plus(BODY);

    private final Structure structure;
    private final Stages stages;
    private final Schedule beginPair = run("begin pair", PairStages::beginSubstep);
    private final Schedule place = run("place by poses", PairStages::placeByPoses);

    private RolloutSchedule(Structure structure) {
        this.structure = structure;
        stages = new Stages(structure.kinds());
    }

    /** One tick. */
    public static Schedule of(Structure structure) {
        return new RolloutSchedule(structure).tick();
    }

    private Schedule tick() {
        Index substep = TICK.plus(-1);
        Schedule afterStep = Schedule.of(observe(), when(STEP.isPositive(), charge()), when(STEP.is(STEPS), finish()));
        return Schedule.of(
                when(TICK.isZero(), readConstants(), readParameters(), start()),
                when(
                        TICK.isPositive(),
                        when(substep.modulo(SUBSTEPS).isZero(), let(STEP, substep.over(SUBSTEPS), beginStep())),
                        eachBody(run("move body", BodyStages::move)),
                        eachPair(beginPair),
                        moveObjects()),
                when(
                        TICK.modulo(SUBSTEPS).isZero(),
                        let(STEP, TICK.over(SUBSTEPS), let(OLD_VERSION, NEW_VERSION, afterStep))));
    }

    /** The trajectory's, then each object's, each body's and each pair's. */
    private static Schedule readConstants() {
        Index objects = Index.of(TrajectorySlots.CONSTANTS.count());
        Index bodies = past(objects, OBJECTS, ObjectSlots.CONSTANTS);
        Index pairs = past(bodies, BODIES, BodySlots.CONSTANTS);
        return Schedule.of(
                read(Channel.CONSTANTS, FIRST, TrajectorySlots.CONSTANTS),
                eachObject(read(Channel.CONSTANTS, past(objects, FRAME, ObjectSlots.CONSTANTS), ObjectSlots.CONSTANTS)),
                eachBody(read(Channel.CONSTANTS, past(bodies, BODY, BodySlots.CONSTANTS), BodySlots.CONSTANTS)),
                eachPair(read(Channel.CONSTANTS, past(pairs, PAIR, PairSlots.CONSTANTS), PairSlots.CONSTANTS)));
    }

    private static Schedule readParameters() {
        Index ofBodies = BODIES.times(FrameSlots.MATERIAL.count());
        return Schedule.of(
                eachObject(
                        read(Channel.PARAMETERS, FRAME.isZero().choose(FIRST, ofBodies.plus(FRAME)), ObjectSlots.MASS),
                        when(
                                Index.of(1).below(OBJECTS),
                                read(
                                        Channel.PARAMETERS,
                                        past(ofBodies.plus(OBJECTS), FRAME, FrameSlots.MATERIAL),
                                        FrameSlots.MATERIAL))),
                eachBody(read(Channel.PARAMETERS, past(Index.of(1), BODY, FrameSlots.MATERIAL), FrameSlots.MATERIAL)));
    }

    /** The origin, then each object's state and each body's. */
    private static Schedule eachState(BiFunction<Index, Slots, Schedule> move) {
        Index objects = Index.of(TrajectorySlots.ORIGIN.count());
        return Schedule.of(
                move.apply(FIRST, TrajectorySlots.ORIGIN),
                eachObject(move.apply(past(objects, FRAME, ObjectSlots.STATE), ObjectSlots.STATE)),
                eachBody(move.apply(
                        past(past(objects, OBJECTS, ObjectSlots.STATE), BODY, BodySlots.STATE), BodySlots.STATE)));
    }

    private Schedule start() {
        return Schedule.of(
                eachState((at, slots) -> read(Channel.START, at, slots)),
                eachObject(run("hold object", ObjectStages::hold)),
                eachBody(
                        read(Channel.PREVIOUS_ACTION, BODY.times(BodySlots.ACTION.count()), BodySlots.ACTION),
                        run("hold body", BodyStages::hold)),
                eachPair(
                        stages.bySides("take material", PairStages::takeMaterial),
                        place,
                        when(FORCES_GIVEN.isZero(), stages.sweep("start from depth", ContactStages::startFromDepth)),
                        when(
                                FORCES_GIVEN,
                                stages.sweep(
                                        "start", ContactStages::startFromGiven, Channel.START_FORCES, Address.FORCE))));
    }

    private static Schedule beginStep() {
        return eachBody(
                run("begin step", BodyStages::beginStep),
                read(Channel.ACTIONS, BODY_STEP.times(BodySlots.ACTION.count()), BodySlots.ACTION));
    }

    private Schedule moveObjects() {
        Schedule propose = run("propose move", ObjectStages::proposeMove, ObjectStages::proposeMoveForResidual);
        Schedule solve = run("solve", ObjectStages::solve, ObjectStages::solveForResidual);
        Schedule accept = run("accept move", ObjectStages::acceptMove);
        return switch (structure.stepping()) {
            case CONVERGED -> Schedule.of(new SearchSchedule(structure, stages).whole(), eachObject(accept));
            case IMPLICIT -> {
                // The last pass stores, and shares its code for placing the solids with the passes that solve.
                Index solving = PASS.below(ITERATIONS);
                Schedule tryForces =
                        stages.sweep("try forces", ContactStages::tryForces, ContactStages::tryForcesForResidual);
                Schedule last = stages.sweep("store and weigh forces", ContactStages::storeAndWeighForces);
                Schedule contacts = eachPair(place, when(solving, tryForces), when(solving.isZero(), last));
                yield Schedule.of(
                        repeat(
                                PASS,
                                ITERATIONS.plus(1),
                                eachObject(propose),
                                contacts,
                                when(solving, eachObject(solve))),
                        eachObject(run("weigh move", ObjectStages::weighMove), accept));
            }
            case EXPLICIT ->
                Schedule.of(
                        eachObject(
                                new Schedule.Clear(ObjectSlots.DELTA),
                                new Schedule.Clear(ObjectSlots.ELASTICITY),
                                propose),
                        eachPair(stages.sweep("apply forces", ContactStages::applyStoredForces)),
                        eachObject(
                                repeat(
                                        PASS,
                                        Index.of(StabilityStages.ITERATIONS),
                                        run("find mode", StabilityStages::iterate)),
                                run("check stability", StabilityStages::check),
                                solve,
                                propose),
                        storeForces(),
                        eachObject(accept));
            case FIXED -> storeForces();
        };
    }

    private Schedule storeForces() {
        return eachPair(place, stages.sweep("store forces", ContactStages::storeForces));
    }

    private Schedule observe() {
        return Schedule.of(
                when(
                        MEASURES,
                        eachLink(new Schedule.Clear(LinkSlots.WRENCH)),
                        eachBody(new Schedule.Clear(BodySlots.NORMAL_SUM.through(BodySlots.SHEAR_SUM))),
                        eachNearPair(stages.sweep("measure", ContactStages::measure))),
                when(
                        REPORTS,
                        eachObject(report(
                                "report object",
                                ReportStages::reportObject,
                                Channel.OBJECT_POSES,
                                OBJECT_STEP,
                                ObjectSlots.REPORTED_POSE)),
                        eachBody(report(
                                "report body",
                                ReportStages::reportBody,
                                Channel.BODY_POSES,
                                BODY_STEP,
                                BodySlots.REPORTED_POSE)),
                        eachLink(report(
                                "report wrench",
                                ReportStages::reportWrench,
                                Channel.WRENCHES,
                                LINK_STEP,
                                LinkSlots.REPORTED_WRENCH))));
    }

    private static Schedule report(String name, Consumer<Trace> stage, Channel channel, Index row, Slots slots) {
        return Schedule.of(run(name, stage), write(channel, row.times(slots.count()), slots));
    }

    private Schedule charge() {
        Structure.UserCost user = structure.userCost();
        return Schedule.of(
                eachObject(
                        read(
                                Channel.GOALS,
                                OBJECT_STEP.minus(OBJECTS).times(ObjectSlots.GOAL.count()),
                                ObjectSlots.GOAL),
                        run("charge object", ReportStages::chargeObject)),
                eachBody(run("charge body", ReportStages::chargeBody)),
                user == null ? Schedule.nothing() : run("custom cost", t -> new UserCostStage(t, user).charge()));
    }

    private Schedule finish() {
        return Schedule.of(
                write(Channel.COST, FIRST, TrajectorySlots.COST),
                write(Channel.HEALTH, FIRST, TrajectorySlots.HEALTH),
                when(
                        KEEPS_STATE,
                        eachState((at, slots) -> write(Channel.END, at, slots)),
                        eachNearPair(stages.sweep(
                                "write state", ContactStages::writeState, Channel.END_FORCES, Address.FORCE))),
                when(
                        KEEPS_FORCES,
                        eachNearPair(stages.sweep(
                                "write forces", ContactStages::writeWorldForce, Channel.WORLD_FORCES, 3))));
    }

    /** The place in a channel that is past a number of rows, each as long as some slots. */
    private static Index past(Index start, Index rows, Slots row) {
        return start.plus(rows.times(row.count()));
    }
}
