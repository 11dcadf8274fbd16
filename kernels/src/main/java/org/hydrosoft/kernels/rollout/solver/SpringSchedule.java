package org.hydrosoft.kernels.rollout.solver;

import static org.hydrosoft.kernels.rollout.layout.Leaves.run;
import static org.hydrosoft.kernels.rollout.layout.RobotLoops.eachHinge;
import static org.hydrosoft.kernels.rollout.layout.RobotLoops.eachRigidChain;
import static org.hydrosoft.kernels.rollout.layout.RobotLoops.eachSpring;
import static org.hydrosoft.kernels.rollout.layout.RobotLoops.eachSprungBody;
import static org.hydrosoft.kernels.rollout.layout.RobotLoops.eachSprungLever;
import static org.hydrosoft.kernels.schedule.Register.BLOCK;
import static org.hydrosoft.kernels.schedule.Register.FRAME;
import static org.hydrosoft.kernels.schedule.Register.OBJECTS;
import static org.hydrosoft.kernels.schedule.Register.OTHER_BLOCK;
import static org.hydrosoft.kernels.schedule.Register.OTHER_ROW;
import static org.hydrosoft.kernels.schedule.Register.PIVOT;
import static org.hydrosoft.kernels.schedule.Register.ROW;
import static org.hydrosoft.kernels.schedule.Register.SPRINGS;
import static org.hydrosoft.kernels.schedule.Schedule.let;
import static org.hydrosoft.kernels.schedule.Schedule.onlyIf;
import static org.hydrosoft.kernels.schedule.Schedule.repeat;
import static org.hydrosoft.kernels.schedule.Schedule.repeatFrom;
import static org.hydrosoft.kernels.schedule.Schedule.rowOf;
import static org.hydrosoft.kernels.schedule.Schedule.when;

import java.util.function.BiConsumer;
import java.util.function.Supplier;
import org.hydrosoft.kernels.graph.Space;
import org.hydrosoft.kernels.graph.Trace;
import org.hydrosoft.kernels.rollout.layout.BodySlots;
import org.hydrosoft.kernels.rollout.layout.CouplingSlots;
import org.hydrosoft.kernels.rollout.layout.FrameSlots;
import org.hydrosoft.kernels.rollout.layout.RobotLoops;
import org.hydrosoft.kernels.rollout.layout.Structure;
import org.hydrosoft.kernels.rollout.mechanism.HingeStages;
import org.hydrosoft.kernels.schedule.Index;
import org.hydrosoft.kernels.schedule.Register;
import org.hydrosoft.kernels.schedule.RobotTable;
import org.hydrosoft.kernels.schedule.Schedule;

/** What sprung joints add to each part of the solver: nothing, if there are none. See {@link LeverStages}. */
final class SpringSchedule {
    /** See {@link WarmStart#guessAtRest}. */
    final Schedule guessAtRest;
    /** Moves the joints, the hinges and the sprung bodies to the trial. */
    final Schedule follow;
    /** Finds where a whole step could take the sprung bodies. */
    final Schedule lookAhead;
    /** Hands the bodies' loads to the chains. */
    final Schedule bearLoads;
    /** Readies the bodies' part of the matrix for the pairs. */
    final Schedule beginMatrix;
    /** Hands that part to the chains. */
    final Schedule project;
    /** The same, with how the joints' axes move under the load. */
    final Schedule projectExactly;

    private final boolean exist;

    SpringSchedule(Structure structure) {
        exist = structure.joints() == Structure.Joints.SPRUNG;
        guessAtRest = ifAny(() -> eachSpring(run("guess at rest", WarmStart::guessAtRest)));
        follow = ifAny(() -> Schedule.of(
                eachRigidChain(run("follow rigid chain", t -> SprungChain.follow(t, false))),
                eachSpring(run("follow sprung chain", t -> SprungChain.follow(t, true))),
                eachHinge(run("move hinge", HingeStages::move)),
                eachSprungBody(run("carry body", HingeStages::carryBody))));
        lookAhead = ifAny(() -> Schedule.of(
                eachSprungBody(new Schedule.Clear(FrameSlots.DIRECTION), new Schedule.Clear(FrameSlots.COASTING)),
                eachSprungLever(run("hand motion on", LeverStages::handMotionOn)),
                eachSprungBody(run("look ahead of body", t -> {
                    ConservativeAdvancement.lookAheadOfBody(t);
                    Newton.clearSums(t, BodySlots.LOADS.ofForces());
                }))));
        bearLoads = ifAny(
                () -> eachSprungLever(onlyIf(BodySlots.LOADS.pressing(), run("bear load", LeverStages::bearLoad))));
        Schedule clearBoth = Schedule.of(clear(Space.COUPLING), clear(Space.MIRRORED_COUPLING));
        beginMatrix = ifAny(() -> Schedule.of(
                eachSprungBody(new Schedule.Clear(BodySlots.LOADS.stiffness()), eachObjectAs(OTHER_BLOCK, clearBoth)),
                repeat(
                        ROW,
                        RobotTable.MOUNTS.rows(),
                        let(
                                BLOCK,
                                rowOf(RobotTable.MOUNTS.at(ROW, 0)),
                                let(OTHER_BLOCK, RobotTable.MOUNTS.at(ROW, 1), clearBoth)))));
        Schedule column = ifAny(() -> run("add column", LeverStages::addColumn));
        Schedule products = ifAny(SpringSchedule::products);
        project = ifAny(() -> Schedule.of(eachSprungLever(column), products));
        projectExactly = ifAny(() ->
                Schedule.of(eachSprungLever(eachChainOfBody("add swing", LeverStages::addSwing), column), products));
    }

    /** Runs a stage of any block on each sprung chain. */
    Schedule each(String name, BiConsumer<Trace, Block> stage) {
        return ifAny(() -> eachSpring(run(name + " of chain", t -> stage.accept(t, new SprungChain()))));
    }

    /** Whether no sprung joint moves the current body. */
    Index bodyIsRigid() {
        return exist ? RobotLoops.BODY_IS_SPRUNG.isZero() : Index.of(1);
    }

    /** Surrounds the sweeps that restate the contacts' load, and hands the bodies' part of it to the chains. */
    Schedule restatingLoads(Schedule sweeps) {
        return Schedule.of(
                ifAny(() -> eachSprungBody(new Schedule.Clear(BodySlots.LOADS.net()))),
                sweeps,
                ifAny(() -> eachSprungLever(run("restate joints' load", LeverStages::restateLoad))));
    }

    Schedule accept() {
        return ifAny(() -> Schedule.of(
                eachSpring(run("accept deflection", SprungChain::accept)),
                eachSprungBody(run("settle body", t -> t.copy(FrameSlots.TRIAL, BodySlots.POSE)))));
    }

    private static Schedule products() {
        Index chain = RobotTable.MOUNTS.at(ROW, 1);
        Schedule couple = let(
                PIVOT,
                rowOf(FRAME),
                onlyIf(
                        CouplingSlots.IS_FILLED.in(Space.LEFT_COUPLING),
                        onlyIf(CouplingSlots.IS_FILLED.in(Space.UPPER_COUPLING), BlockSolver.UPDATE_COUPLING)));
        return repeat(
                ROW,
                RobotTable.MOUNTS.rows(),
                let(
                        FRAME,
                        RobotTable.MOUNTS.at(ROW, 0),
                        let(
                                OTHER_BLOCK,
                                chain,
                                eachChainOfBody("add joints' stiffness", LeverStages::addStiffness),
                                eachObjectAs(BLOCK, couple)),
                        let(BLOCK, chain, eachObjectAs(OTHER_BLOCK, couple))));
    }

    /**
     * With the body's row as the pivot, and each chain that moves it as the block. The stage is told whether that is the
     * other block too.
     */
    private static Schedule eachChainOfBody(String name, BiConsumer<Trace, Boolean> stage) {
        Index isDiagonal = BLOCK.is(OTHER_BLOCK);
        Schedule ofChain = let(
                BLOCK,
                RobotTable.MOUNTS.at(OTHER_ROW, 1),
                when(isDiagonal, run(name + " to diagonal", t -> stage.accept(t, true))),
                when(isDiagonal.isZero(), run(name + " to coupling", t -> stage.accept(t, false))));
        return let(
                PIVOT,
                rowOf(FRAME),
                repeat(
                        OTHER_ROW,
                        RobotTable.MOUNTS.rows(),
                        when(RobotTable.MOUNTS.at(OTHER_ROW, 0).is(FRAME), ofChain)));
    }

    private static Schedule eachObjectAs(Register block, Schedule body) {
        return repeatFrom(block, SPRINGS, OBJECTS, body);
    }

    private static Schedule clear(Space coupling) {
        return new Schedule.Clear(
                CouplingSlots.ENTRIES.through(CouplingSlots.IS_FILLED).in(coupling));
    }

    private Schedule ifAny(Supplier<Schedule> part) {
        return exist ? part.get() : Schedule.nothing();
    }
}
