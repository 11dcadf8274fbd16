package org.hydrosoft.kernels.rollout;

import static org.hydrosoft.kernels.rollout.RobotLoops.eachHinge;
import static org.hydrosoft.kernels.rollout.RobotLoops.eachRigidChain;
import static org.hydrosoft.kernels.rollout.RobotLoops.eachSpring;
import static org.hydrosoft.kernels.rollout.RobotLoops.eachSprungBody;
import static org.hydrosoft.kernels.rollout.RobotLoops.eachSprungLever;
import static org.hydrosoft.kernels.rollout.RobotLoops.frameOf;
import static org.hydrosoft.kernels.rollout.Stages.run;
import static org.hydrosoft.kernels.schedule.Register.FRAME;
import static org.hydrosoft.kernels.schedule.Register.OBJECTS;
import static org.hydrosoft.kernels.schedule.Register.OTHER_FRAME;
import static org.hydrosoft.kernels.schedule.Register.OTHER_ROW;
import static org.hydrosoft.kernels.schedule.Register.PIVOT;
import static org.hydrosoft.kernels.schedule.Register.ROW;
import static org.hydrosoft.kernels.schedule.Schedule.eachBody;
import static org.hydrosoft.kernels.schedule.Schedule.let;
import static org.hydrosoft.kernels.schedule.Schedule.onlyIf;
import static org.hydrosoft.kernels.schedule.Schedule.repeat;
import static org.hydrosoft.kernels.schedule.Schedule.when;

import java.util.function.BiConsumer;
import java.util.function.Supplier;
import org.hydrosoft.kernels.graph.Space;
import org.hydrosoft.kernels.graph.Trace;
import org.hydrosoft.kernels.schedule.Index;
import org.hydrosoft.kernels.schedule.RobotTable;
import org.hydrosoft.kernels.schedule.Schedule;

/** What sprung joints add to each part of a search: nothing, if there are none. See {@link SpringStages}. */
final class SpringSchedule {
    /** Moves the joints, the hinges and the sprung bodies to the trial. */
    final Schedule follow;

    final Schedule lookAhead;
    final Schedule propose;
    final Schedule weigh;
    /** Readies the matrix for the pairs. */
    final Schedule beginMatrix;
    /** Hands the bodies' part of the matrix to the chains. */
    final Schedule project;
    /** The same, with how the joints' axes move under the load. */
    final Schedule projectExactly;

    private final boolean exist;

    SpringSchedule(Structure structure) {
        exist = structure.joints() == Structure.Joints.SPRUNG;
        follow = ifAny(() -> Schedule.of(
                eachRigidChain(run("follow rigid chain", t -> SpringStages.follow(t, false))),
                eachSpring(run("follow sprung chain", t -> SpringStages.follow(t, true))),
                eachHinge(run("move hinge", HingeStages::move)),
                eachSprungBody(run("carry body", HingeStages::carryBody))));
        lookAhead = ifAny(() -> Schedule.of(
                eachSprungBody(new Schedule.Clear(FrameSlots.DIRECTION), new Schedule.Clear(FrameSlots.ONWARD)),
                eachSprungLever(run("hand motion on", SpringStages::handMotionOn)),
                eachSprungBody(run("look ahead of body", SpringStages::lookAhead))));
        propose = ifAny(() -> eachSpring(run("propose deflection", SpringStages::proposeTrial)));
        weigh = ifAny(() -> Schedule.of(
                eachSprungLever(run("bear load", SpringStages::bearLoad)),
                eachSpring(run("weigh springs", SpringStages::weighTrial))));
        Schedule clearBoth = Schedule.of(clear(Space.BLOCK), clear(Space.MIRRORED_BLOCK));
        beginMatrix = ifAny(() -> Schedule.of(
                eachSpring(run("begin springs' matrix", SpringStages::beginMatrix)),
                eachSprungBody(new Schedule.Clear(ObjectSlots.DIAGONAL), repeat(OTHER_FRAME, OBJECTS, clearBoth)),
                repeat(
                        ROW,
                        RobotTable.MOUNTS.rows(),
                        let(
                                FRAME,
                                RobotTable.MOUNTS.at(ROW, 0),
                                let(OTHER_FRAME, frameOf(RobotTable.MOUNTS.at(ROW, 1)), clearBoth)))));
        Schedule column = ifAny(() -> run("add column", SpringStages::addColumn));
        Schedule products = ifAny(SpringSchedule::products);
        project = ifAny(() -> Schedule.of(eachSprungLever(column), products));
        projectExactly = ifAny(() -> Schedule.of(
                eachSprungLever(let(PIVOT, FRAME, eachChainOfPivot("add swing", SpringStages::addSwing)), column),
                products));
    }

    /** For the stages that treat a chain's unknowns as an object's. */
    Schedule each(Schedule body) {
        return ifAny(() -> eachSpring(body));
    }

    Schedule eachOtherBody(Schedule body) {
        return exist ? eachBody(when(RobotLoops.BODY_IS_SPRUNG.isZero(), body)) : eachBody(body);
    }

    Schedule proposeAnswer() {
        return ifAny(() -> Schedule.of(
                eachSpring(run("propose springs' answer", SpringStages::proposeAnswer)),
                eachSprungBody(new Schedule.Clear(ObjectSlots.LOAD))));
    }

    Schedule restateLoad() {
        return ifAny(() -> eachSprungLever(run("restate joints' load", SpringStages::restateLoad)));
    }

    Schedule stateDerivative() {
        return ifAny(
                () -> Schedule.of(eachSpring(run("state springs' derivative", SpringStages::stateDerivative)), follow));
    }

    Schedule accept() {
        return ifAny(() -> Schedule.of(
                eachSpring(run("accept deflection", SpringStages::accept)),
                eachSprungBody(run("settle body", t -> t.copy(FrameSlots.TRIAL, BodySlots.POSE)))));
    }

    private static Schedule products() {
        Index chain = frameOf(RobotTable.MOUNTS.at(ROW, 1));
        Schedule couple = onlyIf(
                BlockSlots.IS_FILLED.in(Space.LEFT_BLOCK),
                onlyIf(BlockSlots.IS_FILLED.in(Space.UPPER_BLOCK), BlockSolver.UPDATE_BLOCK));
        return repeat(
                ROW,
                RobotTable.MOUNTS.rows(),
                let(
                        PIVOT,
                        RobotTable.MOUNTS.at(ROW, 0),
                        let(
                                OTHER_FRAME,
                                chain,
                                eachChainOfPivot("add joints' stiffness", SpringStages::addStiffness),
                                repeat(FRAME, OBJECTS, couple)),
                        let(FRAME, chain, repeat(OTHER_FRAME, OBJECTS, couple))));
    }

    /** With each chain that moves the pivot as the frame. The stage is told whether that is the other frame too. */
    private static Schedule eachChainOfPivot(String name, BiConsumer<Trace, Boolean> stage) {
        Index isDiagonal = FRAME.is(OTHER_FRAME);
        return repeat(
                OTHER_ROW,
                RobotTable.MOUNTS.rows(),
                when(
                        RobotTable.MOUNTS.at(OTHER_ROW, 0).is(PIVOT),
                        let(
                                FRAME,
                                frameOf(RobotTable.MOUNTS.at(OTHER_ROW, 1)),
                                when(isDiagonal, run(name + " to diagonal", t -> stage.accept(t, true))),
                                when(isDiagonal.isZero(), run(name + " to block", t -> stage.accept(t, false))))));
    }

    private static Schedule clear(Space block) {
        return new Schedule.Clear(
                BlockSlots.ENTRIES.through(BlockSlots.IS_FILLED).in(block));
    }

    private Schedule ifAny(Supplier<Schedule> part) {
        return exist ? part.get() : Schedule.nothing();
    }
}
