package org.hydrosoft.kernels.rollout;

import static org.hydrosoft.kernels.rollout.RolloutSchedule.past;
import static org.hydrosoft.kernels.rollout.layout.Leaves.run;
import static org.hydrosoft.kernels.rollout.layout.RobotLoops.eachChain;
import static org.hydrosoft.kernels.rollout.layout.RobotLoops.eachHinge;
import static org.hydrosoft.kernels.rollout.layout.RobotLoops.eachJoint;
import static org.hydrosoft.kernels.rollout.layout.RobotLoops.eachLever;
import static org.hydrosoft.kernels.rollout.layout.RobotLoops.eachLinkedBody;
import static org.hydrosoft.kernels.rollout.layout.RobotLoops.eachRigidChain;
import static org.hydrosoft.kernels.rollout.layout.RobotLoops.eachSpring;
import static org.hydrosoft.kernels.schedule.Register.BASES;
import static org.hydrosoft.kernels.schedule.Register.BODIES;
import static org.hydrosoft.kernels.schedule.Register.CHAIN;
import static org.hydrosoft.kernels.schedule.Register.FRAME;
import static org.hydrosoft.kernels.schedule.Register.HINGE;
import static org.hydrosoft.kernels.schedule.Register.HULL;
import static org.hydrosoft.kernels.schedule.Register.JOINTS;
import static org.hydrosoft.kernels.schedule.Register.OTHER_HULL;
import static org.hydrosoft.kernels.schedule.Register.ROW;
import static org.hydrosoft.kernels.schedule.Register.STEP;
import static org.hydrosoft.kernels.schedule.Schedule.eachLink;
import static org.hydrosoft.kernels.schedule.Schedule.let;
import static org.hydrosoft.kernels.schedule.Schedule.read;
import static org.hydrosoft.kernels.schedule.Schedule.repeat;
import static org.hydrosoft.kernels.schedule.Schedule.when;
import static org.hydrosoft.kernels.schedule.Schedule.write;

import java.util.function.BiFunction;
import java.util.function.Supplier;
import org.hydrosoft.kernels.graph.Slots;
import org.hydrosoft.kernels.rollout.layout.BodySlots;
import org.hydrosoft.kernels.rollout.layout.ChainSlots;
import org.hydrosoft.kernels.rollout.layout.FrameSlots;
import org.hydrosoft.kernels.rollout.layout.HingeSlots;
import org.hydrosoft.kernels.rollout.layout.HullSlots;
import org.hydrosoft.kernels.rollout.layout.RobotLoops;
import org.hydrosoft.kernels.rollout.layout.Structure;
import org.hydrosoft.kernels.rollout.mechanism.ChainStages;
import org.hydrosoft.kernels.rollout.mechanism.HingeStages;
import org.hydrosoft.kernels.rollout.report.ReportStages;
import org.hydrosoft.kernels.rollout.report.RestraintStages;
import org.hydrosoft.kernels.schedule.Channel;
import org.hydrosoft.kernels.schedule.Index;
import org.hydrosoft.kernels.schedule.RobotTable;
import org.hydrosoft.kernels.schedule.Schedule;

/** What robots add to each part of a {@link RolloutSchedule}: nothing, if there are none. */
final class RobotSchedule {
    private final Structure.Joints joints;
    private final Schedule kinematics;

    RobotSchedule(Structure.Joints joints) {
        this.joints = joints;
        kinematics = ifAny(() -> Schedule.of(
                eachHinge(run("stride hinge", HingeStages::stride)),
                eachLinkedBody(run("stride body", HingeStages::strideBody))));
    }

    /** Each chain's, each hinge's and each hull's. The guards' gaps follow, and are read when they are charged. */
    Schedule readConstants(Index chains) {
        return ifAny(() -> Schedule.of(
                eachChain(read(Channel.CONSTANTS, past(chains, CHAIN, ChainSlots.CONSTANTS), ChainSlots.CONSTANTS)),
                repeat(
                        HINGE,
                        RobotTable.HINGES.rows(),
                        read(
                                Channel.CONSTANTS,
                                past(hinges(chains), HINGE, HingeSlots.CONSTANTS),
                                HingeSlots.CONSTANTS)),
                repeat(
                        HULL,
                        RobotTable.HULLS.rows(),
                        read(Channel.CONSTANTS, past(hulls(chains), HULL, HullSlots.CONSTANTS), HullSlots.CONSTANTS))));
    }

    /** Every joint's target, then every joint's deflection. */
    Schedule eachState(Index first, BiFunction<Index, Slots, Schedule> move) {
        return ifAny(() -> eachChain(
                eachJoint(ChainSlots.TARGET, (joint, slot) -> move.apply(first.plus(joint), slot)),
                eachJoint(
                        ChainSlots.DEFLECTION,
                        (joint, slot) -> move.apply(first.plus(JOINTS).plus(joint), slot))));
    }

    /** In the start's channel the bases' poses follow the joints' state. */
    Schedule start(Index state) {
        Index bases = state.plus(JOINTS.times(2));
        return ifAny(() -> Schedule.of(
                repeat(
                        HINGE,
                        BASES,
                        read(Channel.START, past(bases, HINGE, HingeSlots.TRIAL), HingeSlots.TRIAL),
                        run("hold base", HingeStages::holdBase)),
                eachRigidChain(run("hold rigid chain", ChainStages::holdRigid)),
                eachChain(readAction(Channel.PREVIOUS_ACTION, Index.of(0)), run("hold chain", ChainStages::hold)),
                kinematics));
    }

    Schedule beginStep(Index action) {
        return ifAny(() -> Schedule.of(
                eachChain(run("begin chain's step", ChainStages::beginStep), readAction(Channel.ACTIONS, action)),
                // A saved state does not hold the last change of deflection, so no control step relies on that.
                ifSprung(() -> eachSpring(new Schedule.Clear(ChainSlots.DELTA)))));
    }

    Schedule stride() {
        return ifAny(() -> Schedule.of(
                eachRigidChain(run("stride rigid chain", ChainStages::strideRigid)),
                ifSprung(() -> eachSpring(run("stride sprung chain", ChainStages::strideSprung))),
                kinematics));
    }

    Schedule measure() {
        return ifAny(() -> Schedule.of(
                eachLinkedBody(new Schedule.Clear(BodySlots.LOADS.net())),
                eachLink(when(RobotLoops.BODY_IS_FREE.isZero(), run("gather load", ChainStages::gatherLoad))),
                eachRigidChain(new Schedule.Clear(ChainSlots.EFFORT)),
                eachLever(when(RobotLoops.CHAIN_IS_SPRUNG.isZero(), run("hold load", ChainStages::holdLoad))),
                ifSprung(() -> eachSpring(run("measure springs", ChainStages::measureSprung)))));
    }

    Schedule report() {
        Index row = STEP.times(JOINTS);
        return ifAny(() -> eachChain(
                eachJoint(ChainSlots.POSITION, (joint, slot) -> write(Channel.JOINT_POSITIONS, row.plus(joint), slot)),
                eachJoint(ChainSlots.EFFORT, (joint, slot) -> write(Channel.JOINT_EFFORTS, row.plus(joint), slot))));
    }

    Schedule charge(Index constants) {
        Index gaps = past(hulls(constants), RobotTable.HULLS.rows(), HullSlots.CONSTANTS);
        Index hinge = RobotTable.HULLS.at(HULL, 0);
        return ifAny(() -> Schedule.of(
                eachChain(run("charge chain", ChainStages::charge)),
                repeat(
                        HULL,
                        RobotTable.HULLS.rows(),
                        when(
                                hinge.isNegative().isZero(),
                                let(
                                        HINGE,
                                        hinge,
                                        run("place hull on hinge", t -> ReportStages.placeHull(t, HingeSlots.TRIAL)))),
                        when(
                                hinge.isNegative(),
                                let(
                                        FRAME,
                                        RobotTable.HULLS.at(HULL, 1),
                                        run("place hull on frame", t -> ReportStages.placeHull(t, FrameSlots.TRIAL))))),
                repeat(
                        ROW,
                        RobotTable.GUARDS.rows(),
                        let(
                                HULL,
                                RobotTable.GUARDS.at(ROW, 0),
                                let(
                                        OTHER_HULL,
                                        RobotTable.GUARDS.at(ROW, 1),
                                        read(Channel.CONSTANTS, gaps.plus(ROW), HullSlots.LEAST_GAP),
                                        run("charge clearance", ReportStages::chargeClearance))))));
    }

    /** A spring stops at its limit by itself. */
    Schedule restrain() {
        return ifAny(() -> eachRigidChain(run("charge effort", RestraintStages::chargeEffort)));
    }

    private static Schedule readAction(Channel channel, Index action) {
        return eachJoint(
                ChainSlots.ACTION,
                (joint, slot) ->
                        read(channel, past(action, BODIES, BodySlots.ACTION).plus(joint), slot));
    }

    private static Index hinges(Index chains) {
        return past(chains, RobotTable.CHAINS.rows(), ChainSlots.CONSTANTS);
    }

    private static Index hulls(Index chains) {
        return past(hinges(chains), RobotTable.HINGES.rows(), HingeSlots.CONSTANTS);
    }

    private Schedule ifAny(Supplier<Schedule> part) {
        return joints == Structure.Joints.NONE ? Schedule.nothing() : part.get();
    }

    private Schedule ifSprung(Supplier<Schedule> part) {
        return joints == Structure.Joints.SPRUNG ? part.get() : Schedule.nothing();
    }
}
