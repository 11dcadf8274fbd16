package org.hydrosoft.kernels.rollout;

import static org.hydrosoft.kernels.rollout.layout.Leaves.run;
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
import static org.hydrosoft.kernels.schedule.Register.PAIRS;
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
import static org.hydrosoft.kernels.schedule.Schedule.onlyIf;
import static org.hydrosoft.kernels.schedule.Schedule.read;
import static org.hydrosoft.kernels.schedule.Schedule.repeat;
import static org.hydrosoft.kernels.schedule.Schedule.when;
import static org.hydrosoft.kernels.schedule.Schedule.write;

import java.util.function.BiFunction;
import java.util.function.Consumer;
import org.hydrosoft.kernels.graph.Address;
import org.hydrosoft.kernels.graph.Slots;
import org.hydrosoft.kernels.graph.Trace;
import org.hydrosoft.kernels.rollout.contact.ContactStages;
import org.hydrosoft.kernels.rollout.contact.PairStages;
import org.hydrosoft.kernels.rollout.contact.Stages;
import org.hydrosoft.kernels.rollout.layout.BodySlots;
import org.hydrosoft.kernels.rollout.layout.FrameSlots;
import org.hydrosoft.kernels.rollout.layout.LinkSlots;
import org.hydrosoft.kernels.rollout.layout.ObjectSlots;
import org.hydrosoft.kernels.rollout.layout.PairSlots;
import org.hydrosoft.kernels.rollout.layout.Structure;
import org.hydrosoft.kernels.rollout.layout.TrajectorySlots;
import org.hydrosoft.kernels.rollout.mechanism.BodyStages;
import org.hydrosoft.kernels.rollout.mechanism.MovingBodies;
import org.hydrosoft.kernels.rollout.mechanism.ObjectStages;
import org.hydrosoft.kernels.rollout.mechanism.StabilityStages;
import org.hydrosoft.kernels.rollout.report.ReportStages;
import org.hydrosoft.kernels.rollout.report.RestraintStages;
import org.hydrosoft.kernels.rollout.report.UserCostStage;
import org.hydrosoft.kernels.rollout.solver.NeighbourList;
import org.hydrosoft.kernels.rollout.solver.SubstepSolver;
import org.hydrosoft.kernels.schedule.Channel;
import org.hydrosoft.kernels.schedule.Index;
import org.hydrosoft.kernels.schedule.Register;
import org.hydrosoft.kernels.schedule.Schedule;

/** A rollout as a list of named stages. Tick 0 is the start, and every later tick is a substep. */
public final class RolloutSchedule {
    private static final Index FIRST = Index.of(0);

    // Where the parts of the constants and of a state begin.
    private static final Index OBJECT_CONSTANTS = Index.of(TrajectorySlots.CONSTANTS.count());
    private static final Index BODY_CONSTANTS = past(OBJECT_CONSTANTS, OBJECTS, ObjectSlots.CONSTANTS);
    private static final Index PAIR_CONSTANTS = past(BODY_CONSTANTS, BODIES, BodySlots.CONSTANTS);
    private static final Index ROBOT_CONSTANTS = past(PAIR_CONSTANTS, PAIRS, PairSlots.CONSTANTS);
    private static final Index OBJECT_STATES = Index.of(TrajectorySlots.ORIGIN.count());
    private static final Index BODY_STATES = past(OBJECT_STATES, OBJECTS, ObjectSlots.STATE);
    private static final Index JOINT_STATES = past(BODY_STATES, BODIES, BodySlots.STATE);
    // These count the objects, the bodies and the links of all steps.
    private static final Index OBJECT_STEP = STEP.times(OBJECTS).plus(FRAME);
    private static final Index BODY_STEP = STEP.times(BODIES).plus(BODY);
    private static final Index LINK_STEP = OBJECT_STEP.times(BODIES).plus(BODY);

    private final Structure structure;
    private final Stages stages;
    private final RobotSchedule robots;
    private final Schedule beginPair = run("begin pair", PairStages::beginSubstep);
    private final MovingBodies bodies;
    private final NeighbourList neighbours = new NeighbourList(beginPair);
    private final Schedule place;

    // The parts of a tick, which are traced once and serve with any custom cost.
    private final Schedule advance;
    private final Schedule observe;
    private final Schedule charge;
    private final Schedule finish;

    public RolloutSchedule(Structure structure) {
        this.structure = structure;
        stages = new Stages(structure.kinds());
        place = stages.placing("place by poses", PairStages::placeByPoses);
        robots = new RobotSchedule(structure.joints());
        bodies = new MovingBodies(structure.joints());
        advance = advance();
        observe = observe();
        charge = charge();
        finish = finish();
    }

    /** The stage that adds a user's cost. */
    public static Schedule traced(Structure.UserCost user) {
        return run("custom cost", t -> new UserCostStage(t, user).charge());
    }

    /** One tick, with a custom cost that may be {@linkplain Schedule#nothing nothing}. */
    public Schedule tick(Schedule customCost) {
        Schedule afterStep =
                Schedule.of(observe, when(STEP.isPositive(), charge, customCost), when(STEP.is(STEPS), finish));
        return Schedule.of(
                advance,
                when(
                        TICK.modulo(SUBSTEPS).isZero(),
                        let(STEP, TICK.over(SUBSTEPS), let(OLD_VERSION, NEW_VERSION, afterStep))));
    }

    private Schedule advance() {
        Index substep = TICK.plus(-1);
        return Schedule.of(
                when(TICK.isZero(), readConstants(), readParameters(), start()),
                when(
                        TICK.isPositive(),
                        when(substep.modulo(SUBSTEPS).isZero(), let(STEP, substep.over(SUBSTEPS), beginStep())),
                        bodies.eachFree(run("move body", BodyStages::move)),
                        robots.stride(),
                        searches() ? Schedule.nothing() : eachPair(beginPair),
                        moveObjects(),
                        countPasses()));
    }

    /** The trajectory's, then each object's, each body's, each pair's and the robots'. */
    private Schedule readConstants() {
        return Schedule.of(
                read(Channel.CONSTANTS, FIRST, TrajectorySlots.CONSTANTS),
                eachObject(read(
                        Channel.CONSTANTS,
                        past(OBJECT_CONSTANTS, FRAME, ObjectSlots.CONSTANTS),
                        ObjectSlots.CONSTANTS)),
                eachBody(read(Channel.CONSTANTS, past(BODY_CONSTANTS, BODY, BodySlots.CONSTANTS), BodySlots.CONSTANTS)),
                eachPair(read(Channel.CONSTANTS, past(PAIR_CONSTANTS, PAIR, PairSlots.CONSTANTS), PairSlots.CONSTANTS)),
                robots.readConstants(ROBOT_CONSTANTS));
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

    /** The origin, then each object's state, each body's and the joints'. */
    private Schedule eachState(BiFunction<Index, Slots, Schedule> move) {
        return Schedule.of(
                move.apply(FIRST, TrajectorySlots.ORIGIN),
                eachObject(move.apply(past(OBJECT_STATES, FRAME, ObjectSlots.STATE), ObjectSlots.STATE)),
                eachBody(move.apply(past(BODY_STATES, BODY, BodySlots.STATE), BodySlots.STATE)),
                robots.eachState(JOINT_STATES, move));
    }

    private Schedule start() {
        return Schedule.of(
                eachState((at, slots) -> read(Channel.START, at, slots)),
                eachObject(run("hold object", ObjectStages::hold)),
                robots.start(JOINT_STATES),
                eachBody(
                        read(Channel.PREVIOUS_ACTION, BODY.times(BodySlots.ACTION.count()), BodySlots.ACTION),
                        run("hold body", BodyStages::hold)),
                eachPair(stages.bySides("take material", PairStages::takeMaterial)),
                searches() ? neighbours.make() : Schedule.nothing(),
                eachNearPair(
                        place,
                        when(FORCES_GIVEN.isZero(), stages.sweep("start from depth", ContactStages::startFromDepth)),
                        when(
                                FORCES_GIVEN,
                                stages.sweep(
                                        "start", ContactStages::startFromGiven, Channel.START_FORCES, Address.FORCE))));
    }

    private Schedule beginStep() {
        Index action = STEP.times(past(Register.JOINTS, BODIES, BodySlots.ACTION));
        return Schedule.of(
                bodies.find(Schedule.of(
                        run("begin step", BodyStages::beginStep),
                        read(Channel.ACTIONS, past(action, BODY, BodySlots.ACTION), BodySlots.ACTION))),
                robots.beginStep(action));
    }

    private Schedule moveObjects() {
        Schedule propose = run("propose move", ObjectStages::proposeMove, ObjectStages::proposeMoveForResidual);
        Schedule solve = run("solve", ObjectStages::solve, ObjectStages::solveForResidual);
        Schedule accept = run("accept move", ObjectStages::acceptMove);
        return switch (structure.stepping()) {
            case CONVERGED ->
                Schedule.of(
                        SubstepSolver.of(structure, stages, bodies, neighbours, beginPair),
                        eachObject(run("weigh roll", ObjectStages::weighRoll), accept));
            case SPRINGS_ALONE ->
                Schedule.of(
                        eachObject(new Schedule.Clear(ObjectSlots.DELTA)),
                        SubstepSolver.of(structure, stages, bodies, neighbours, beginPair));
            case IMPLICIT -> {
                // The last pass stores, and shares its code for placing the solids with the passes that solve.
                Index solving = PASS.below(ITERATIONS);
                Schedule tryForces =
                        stages.sweep("try forces", ContactStages::tryForces, ContactStages::tryForcesForResidual);
                Schedule last = lastPass("store and weigh forces", ContactStages::storeAndWeighForces);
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

    private boolean searches() {
        return structure.stepping().searches();
    }

    /** Only the solver knows how far frames go, so without it every pair is near. */
    private Schedule eachNearPair(Schedule... body) {
        return searches() ? neighbours.eachPair(onlyIf(PairSlots.IS_NEAR, body)) : eachPair(body);
    }

    private Schedule storeForces() {
        return eachPair(place, lastPass("store forces", ContactStages::storeForces));
    }

    private Schedule lastPass(String name, Consumer<ContactStages> body) {
        return stages.sweep(name, body.andThen(ContactStages::countPoints));
    }

    private Schedule countPasses() {
        return searches()
                ? Schedule.nothing()
                : run("count passes", t -> t.add(TrajectorySlots.PASSES, t.real(TrajectorySlots.FIXED_PASSES)));
    }

    private Schedule observe() {
        return Schedule.of(
                when(
                        MEASURES,
                        eachLink(new Schedule.Clear(LinkSlots.WRENCH)),
                        eachBody(new Schedule.Clear(BodySlots.NORMAL_SUM.through(BodySlots.SHEAR_SUM))),
                        eachNearPair(stages.sweep("measure", ContactStages::measure)),
                        robots.measure()),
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
                                LinkSlots.REPORTED_WRENCH)),
                        robots.report()));
    }

    private static Schedule report(String name, Consumer<Trace> stage, Channel channel, Index row, Slots slots) {
        return Schedule.of(run(name, stage), write(channel, row.times(slots.count()), slots));
    }

    private Schedule charge() {
        return Schedule.of(
                eachObject(
                        read(
                                Channel.GOALS,
                                OBJECT_STEP.minus(OBJECTS).times(ObjectSlots.GOAL.count()),
                                ObjectSlots.GOAL),
                        run("charge object", ReportStages::chargeObject)),
                eachBody(run("charge body", ReportStages::chargeBody)),
                robots.charge(ROBOT_CONSTANTS),
                when(
                        Register.RESTRAINS,
                        eachLink(run("charge force", RestraintStages::chargeForce)),
                        eachBody(run("charge grip", RestraintStages::chargeGrip)),
                        eachObject(run("charge speed", RestraintStages::chargeSpeed)),
                        robots.restrain()));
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
    static Index past(Index start, Index rows, Slots row) {
        return start.plus(rows.times(row.count()));
    }
}
