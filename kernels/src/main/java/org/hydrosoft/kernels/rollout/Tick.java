package org.hydrosoft.kernels.rollout;

import static org.hydrosoft.kernels.schedule.Register.BODIES;
import static org.hydrosoft.kernels.schedule.Register.BODY;
import static org.hydrosoft.kernels.schedule.Register.FORCES_GIVEN;
import static org.hydrosoft.kernels.schedule.Register.ITERATIONS;
import static org.hydrosoft.kernels.schedule.Register.KEEPS_FORCES;
import static org.hydrosoft.kernels.schedule.Register.KEEPS_STATE;
import static org.hydrosoft.kernels.schedule.Register.MEASURES;
import static org.hydrosoft.kernels.schedule.Register.NEW_VERSION;
import static org.hydrosoft.kernels.schedule.Register.OLD_VERSION;
import static org.hydrosoft.kernels.schedule.Register.PASS;
import static org.hydrosoft.kernels.schedule.Register.REPORTS;
import static org.hydrosoft.kernels.schedule.Register.STEP;
import static org.hydrosoft.kernels.schedule.Register.STEPS;
import static org.hydrosoft.kernels.schedule.Register.SUBSTEPS;
import static org.hydrosoft.kernels.schedule.Register.TICK;
import static org.hydrosoft.kernels.schedule.Schedule.eachBody;
import static org.hydrosoft.kernels.schedule.Schedule.let;
import static org.hydrosoft.kernels.schedule.Schedule.read;
import static org.hydrosoft.kernels.schedule.Schedule.repeat;
import static org.hydrosoft.kernels.schedule.Schedule.when;
import static org.hydrosoft.kernels.schedule.Schedule.write;

import org.hydrosoft.kernels.graph.Address;
import org.hydrosoft.kernels.graph.Slots;
import org.hydrosoft.kernels.schedule.Channel;
import org.hydrosoft.kernels.schedule.Index;
import org.hydrosoft.kernels.schedule.Schedule;

/** A rollout as a list of named stages. Tick 0 is the start, and every later tick is a substep. */
public final class Tick {
    private static final Index FIRST = Index.of(0);
    /** Counts the bodies of all steps. */
    private static final Index BODY_STEP = STEP.times(BODIES).plus(BODY);

    private final Structure structure;
    private final Stages stages;

    private Tick(Structure structure) {
        this.structure = structure;
        stages = new Stages(structure.kinds());
    }

    public static Schedule of(Structure structure) {
        return new Tick(structure).whole();
    }

    private Schedule whole() {
        Index substep = TICK.plus(-1);
        Schedule afterStep = Schedule.of(observe(), when(STEP.isPositive(), charge()), when(STEP.is(STEPS), finish()));
        return Schedule.of(
                when(TICK.isZero(), start()),
                when(
                        TICK.isPositive(),
                        when(substep.modulo(SUBSTEPS).isZero(), let(STEP, substep.over(SUBSTEPS), beginStep())),
                        eachBody(stages.run("move body", MotionStages::moveBody)),
                        moveObject()),
                when(
                        TICK.modulo(SUBSTEPS).isZero(),
                        let(STEP, TICK.over(SUBSTEPS), let(OLD_VERSION, NEW_VERSION, afterStep))));
    }

    private Schedule start() {
        return Schedule.of(
                read(Channel.CONSTANTS, FIRST, Own.CONSTANTS),
                read(Channel.PARAMETERS, FIRST, Own.MASS),
                read(Channel.START, FIRST, Own.STATE),
                hold(),
                eachBody(
                        read(Channel.CONSTANTS, after(Own.CONSTANTS, Each.CONSTANTS), Each.CONSTANTS),
                        read(Channel.PARAMETERS, after(Own.MASS, Each.PARAMETERS), Each.PARAMETERS),
                        read(Channel.START, after(Own.STATE, Each.STATE), Each.STATE),
                        read(Channel.PREVIOUS_ACTION, BODY.times(6), Each.ACTION),
                        place(),
                        when(FORCES_GIVEN.isZero(), stages.sweep("start from depth", ContactStages::startFromDepth)),
                        when(
                                FORCES_GIVEN,
                                stages.sweep(
                                        "start", ContactStages::startFromGiven, Channel.START_FORCES, Address.FORCE))));
    }

    private Schedule beginStep() {
        return eachBody(
                stages.run("begin step", MotionStages::beginStep),
                read(Channel.ACTIONS, BODY_STEP.times(6), Each.ACTION));
    }

    private Schedule moveObject() {
        Schedule store = stages.sweep("store forces", ContactStages::storeForces);
        return switch (structure.stepping()) {
            case CONVERGED -> Schedule.of(new SearchSchedule(stages).whole(), accept());
            case IMPLICIT -> {
                // The last pass stores, and shares its code for placing the bodies with the passes that solve.
                Index solving = PASS.below(ITERATIONS);
                Schedule tryForces =
                        stages.sweep("try forces", ContactStages::tryForces, ContactStages::tryForcesForResidual);
                Schedule last = stages.sweep("store and weigh forces", ContactStages::storeAndWeighForces);
                Schedule contacts = eachBody(place(), when(solving, tryForces), when(solving.isZero(), last));
                yield Schedule.of(
                        repeat(PASS, ITERATIONS.plus(1), propose(), contacts, when(solving, solve())),
                        stages.run("weigh move", MotionStages::weighMove),
                        accept());
            }
            case EXPLICIT ->
                Schedule.of(
                        new Schedule.Clear(Own.DELTA),
                        new Schedule.Clear(Own.ELASTICITY),
                        propose(),
                        eachBody(stages.sweep("apply forces", ContactStages::applyStoredForces)),
                        repeat(
                                PASS,
                                Index.of(StabilityStages.ITERATIONS),
                                stages.run("find mode", StabilityStages::iterate)),
                        stages.run("check stability", StabilityStages::check),
                        solve(),
                        propose(),
                        eachBody(place(), store),
                        accept());
            case FIXED -> eachBody(place(), store);
        };
    }

    private Schedule observe() {
        return Schedule.of(
                when(MEASURES, eachBody(stages.sweep("measure", ContactStages::measure))),
                when(
                        REPORTS,
                        stages.run("report object", ReportStages::reportObject),
                        write(Channel.OBJECT_POSES, STEP.times(7), Own.REPORTED_POSE),
                        eachBody(
                                stages.run("report body", ReportStages::reportBody),
                                write(Channel.BODY_POSES, BODY_STEP.times(7), Each.REPORTED_POSE),
                                write(Channel.WRENCHES, BODY_STEP.times(6), Each.REPORTED_WRENCH))));
    }

    private Schedule charge() {
        Structure.UserCost user = structure.userCost();
        return Schedule.of(
                read(Channel.GOALS, STEP.plus(-1).times(Own.GOAL.count()), Own.GOAL),
                stages.run("charge object", ReportStages::chargeObject),
                eachBody(stages.run("charge body", ReportStages::chargeBody)),
                user == null
                        ? Schedule.nothing()
                        : stages.run("custom cost", t -> new UserCostStage(t, user).charge()));
    }

    private Schedule finish() {
        return Schedule.of(
                write(Channel.COST, FIRST, Own.COST),
                write(Channel.HEALTH, FIRST, Own.HEALTH),
                when(
                        KEEPS_STATE,
                        write(Channel.END, FIRST, Own.STATE),
                        eachBody(
                                write(Channel.END, after(Own.STATE, Each.STATE), Each.STATE),
                                stages.sweep(
                                        "write state", ContactStages::writeState, Channel.END_FORCES, Address.FORCE))),
                when(
                        KEEPS_FORCES,
                        eachBody(stages.sweep(
                                "write forces", ContactStages::writeWorldForce, Channel.WORLD_FORCES, 3))));
    }

    private Schedule hold() {
        return stages.run("hold object", MotionStages::holdObject);
    }

    private Schedule propose() {
        return stages.run("propose move", MotionStages::proposeMove, MotionStages::proposeMoveForResidual);
    }

    private Schedule place() {
        return stages.run("place body", MotionStages::placeBody);
    }

    private Schedule solve() {
        return stages.run("solve", MotionStages::solve, MotionStages::solveForResidual);
    }

    private Schedule accept() {
        return stages.run("accept move", MotionStages::acceptMove);
    }

    /** Where the current body's part starts, in a run that holds the trajectory's part and then each body's. */
    private static Index after(Slots own, Slots each) {
        return BODY.times(each.count()).plus(own.count());
    }
}
