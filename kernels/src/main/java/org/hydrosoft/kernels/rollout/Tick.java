package org.hydrosoft.kernels.rollout;

import static org.hydrosoft.kernels.schedule.Register.BODIES;
import static org.hydrosoft.kernels.schedule.Register.BODY;
import static org.hydrosoft.kernels.schedule.Register.DIFFERENTIATES;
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

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import org.hydrosoft.kernels.graph.Address;
import org.hydrosoft.kernels.graph.Slots;
import org.hydrosoft.kernels.graph.Stage;
import org.hydrosoft.kernels.graph.Trace;
import org.hydrosoft.kernels.rollout.Structure.BodyKind;
import org.hydrosoft.kernels.schedule.Channel;
import org.hydrosoft.kernels.schedule.Index;
import org.hydrosoft.kernels.schedule.Schedule;
import org.jspecify.annotations.Nullable;

/** A rollout as a list of named stages. Tick 0 is the start, and every later tick is a substep. */
public final class Tick {
    private static final Index FIRST = Index.of(0);
    /** Counts the bodies of all steps. */
    private static final Index BODY_STEP = STEP.times(BODIES).plus(BODY);

    private final Structure structure;
    private final Map<String, Stage> stages = new HashMap<>();

    private Tick(Structure structure) {
        this.structure = structure;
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
                        eachBody(run("move body", MotionStages::moveBody)),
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
                        when(FORCES_GIVEN.isZero(), sweep("start from depth", ContactStages::startFromDepth)),
                        when(
                                FORCES_GIVEN,
                                sweep("start", ContactStages::startFromGiven, Channel.START_FORCES, Address.FORCE))));
    }

    private Schedule beginStep() {
        return eachBody(
                run("begin step", MotionStages::beginStep), read(Channel.ACTIONS, BODY_STEP.times(6), Each.ACTION));
    }

    private Schedule moveObject() {
        Schedule store = sweep("store forces", ContactStages::storeForces);
        return switch (structure.stepping()) {
            case CONVERGED -> Schedule.of(search(), when(DIFFERENTIATES, stateDerivative()), accept());
            case IMPLICIT -> {
                // The last pass stores, and shares its code for placing the bodies with the passes that solve.
                Index solving = PASS.below(ITERATIONS);
                Schedule tryForces = sweep("try forces", ContactStages::tryForces, ContactStages::tryForcesForResidual);
                Schedule last = sweep("store and weigh forces", ContactStages::storeAndWeighForces);
                Schedule contacts = eachBody(place(), when(solving, tryForces), when(solving.isZero(), last));
                yield Schedule.of(
                        repeat(PASS, ITERATIONS.plus(1), propose(), contacts, when(solving, solve())),
                        run("weigh move", MotionStages::weighMove),
                        accept());
            }
            case EXPLICIT ->
                Schedule.of(
                        new Schedule.Clear(Own.DELTA),
                        new Schedule.Clear(Own.ELASTICITY),
                        propose(),
                        eachBody(sweep("apply forces", ContactStages::applyStoredForces)),
                        repeat(PASS, Index.of(StabilityStages.ITERATIONS), run("find mode", StabilityStages::iterate)),
                        run("check stability", StabilityStages::check),
                        solve(),
                        propose(),
                        eachBody(place(), store),
                        accept());
            case FIXED -> eachBody(place(), store);
        };
    }

    /** Finds the displacement at which the loads balance, and stores its forces. */
    private Schedule search() {
        Schedule firstGuess = Schedule.of(
                new Schedule.Clear(Search.AGREEMENT),
                eachBody(run("compare stride", SearchStages::compareStride)),
                run("revise guess", SearchStages::reviseGuess));
        Schedule pass = Schedule.of(
                eachBody(run("limit step", SearchStages::limitStep)),
                run("propose trial", SearchStages::proposeTrial),
                eachBody(
                        placeStriding(),
                        new Schedule.If(
                                Search.RENEWS_STIFFNESS,
                                sweep("probe stiffness", ContactStages::probeForcesAndStiffness)),
                        new Schedule.If(Search.KEEPS_STIFFNESS, sweep("probe forces", ContactStages::probeForces))),
                run("judge trial", t -> new Verdict(t).record()),
                new Schedule.If(Search.AIMS, run("aim", SearchStages::aim)),
                new Schedule.If(
                        Search.AIMS_EXACTLY,
                        Schedule.of(findJacobian(), run("aim exactly", SearchStages::aimExactly))));
        return Schedule.of(
                eachBody(run("find stride", MotionStages::findStride)),
                when(TICK.plus(-1).modulo(SUBSTEPS).isZero(), firstGuess),
                run("begin search", SearchStages::begin),
                new Schedule.While(Search.GOES_ON, pass),
                run("adopt answer", SearchStages::adoptAnswer));
    }

    /** Goes over the search's last pass again, to the same values, in a way that gives them their derivatives. */
    private Schedule stateDerivative() {
        return Schedule.of(
                findJacobian(),
                run("complete jacobian", SearchStages::completeJacobian),
                run("propose answer", SearchStages::proposeAnswer),
                eachBody(placeStriding(), restate("restate load", ContactStages::addLoad)),
                run("state derivative", SearchStages::stateDerivative),
                run("propose answer", SearchStages::proposeAnswer),
                eachBody(placeStriding(), restate("restate forces", ContactStages::storeForces)));
    }

    private Schedule findJacobian() {
        return Schedule.of(
                new Schedule.Clear(Search.JACOBIAN), eachBody(sweep("add jacobian", ContactStages::addJacobian)));
    }

    private Schedule placeStriding() {
        return run("place striding body", MotionStages::placeStridingBody);
    }

    private Schedule observe() {
        return Schedule.of(
                when(MEASURES, eachBody(sweep("measure", ContactStages::measure))),
                when(
                        REPORTS,
                        run("report object", ReportStages::reportObject),
                        write(Channel.OBJECT_POSES, STEP.times(7), Own.REPORTED_POSE),
                        eachBody(
                                run("report body", ReportStages::reportBody),
                                write(Channel.BODY_POSES, BODY_STEP.times(7), Each.REPORTED_POSE),
                                write(Channel.WRENCHES, BODY_STEP.times(6), Each.REPORTED_WRENCH))));
    }

    private Schedule charge() {
        Structure.UserCost user = structure.userCost();
        return Schedule.of(
                read(Channel.GOALS, STEP.plus(-1).times(Own.GOAL.count()), Own.GOAL),
                run("charge object", ReportStages::chargeObject),
                eachBody(run("charge body", ReportStages::chargeBody)),
                user == null ? Schedule.nothing() : run("custom cost", t -> new UserCostStage(t, user).charge()));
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
                                sweep("write state", ContactStages::writeState, Channel.END_FORCES, Address.FORCE))),
                when(
                        KEEPS_FORCES,
                        eachBody(sweep("write forces", ContactStages::writeWorldForce, Channel.WORLD_FORCES, 3))));
    }

    private Schedule hold() {
        return run("hold object", MotionStages::holdObject);
    }

    private Schedule propose() {
        return run("propose move", MotionStages::proposeMove, MotionStages::proposeMoveForResidual);
    }

    private Schedule place() {
        return run("place body", MotionStages::placeBody);
    }

    private Schedule solve() {
        return run("solve", MotionStages::solve, MotionStages::solveForResidual);
    }

    private Schedule accept() {
        return run("accept move", MotionStages::acceptMove);
    }

    /** Where the current body's part starts, in a run that holds the trajectory's part and then each body's. */
    private static Index after(Slots own, Slots each) {
        return BODY.times(each.count()).plus(own.count());
    }

    private Schedule run(String name, Consumer<Trace> body) {
        return Schedule.run(stage(name, body));
    }

    private Schedule run(String name, Consumer<Trace> body, Consumer<Trace> inReverse) {
        return Schedule.run(
                stages.computeIfAbsent(name, _ -> Trace.stage(name, body).reversedAs(Trace.stage(name, inReverse))));
    }

    private Schedule restate(String name, Consumer<ContactStages> body) {
        return sweep(kind -> stage(name, kind, body).forDerivativesOnly(), null, 0);
    }

    private Schedule sweep(String name, Consumer<ContactStages> body) {
        return sweep(name, body, null, 0);
    }

    private Schedule sweep(String name, Consumer<ContactStages> body, Consumer<ContactStages> inReverse) {
        return sweep(
                kind -> stage(name, kind, body).reversedAs(stage(name + " for residual", kind, inReverse)), null, 0);
    }

    private Schedule sweep(String name, Consumer<ContactStages> body, @Nullable Channel channel, int width) {
        return sweep(kind -> stage(name, kind, body), channel, width);
    }

    private Schedule sweep(Function<BodyKind, Stage> stageOf, @Nullable Channel channel, int width) {
        List<Schedule> choices = new ArrayList<>();
        for (BodyKind kind : structure.kinds()) {
            Schedule.Watch watch =
                    new Schedule.Watch(stage("drift", kind, ContactStages::hasDrifted), Each.AFTER, Each.FILTERED_AT);
            choices.add(new Schedule.Sweep(
                    stage("filter", kind, ContactStages::filter), watch, stageOf.apply(kind), channel, width));
        }
        return new Schedule.ByKind(choices);
    }

    private Stage stage(String name, BodyKind kind, Consumer<ContactStages> body) {
        return stage(name + ", kind " + structure.kinds().indexOf(kind), t -> body.accept(new ContactStages(t, kind)));
    }

    private Stage stage(String name, Consumer<Trace> body) {
        return stages.computeIfAbsent(name, _ -> Trace.stage(name, body));
    }
}
