package org.hydrosoft.kernels.rollout.layout;

import static org.hydrosoft.kernels.schedule.Register.BASES;
import static org.hydrosoft.kernels.schedule.Register.BLOCK;
import static org.hydrosoft.kernels.schedule.Register.BODY;
import static org.hydrosoft.kernels.schedule.Register.CHAIN;
import static org.hydrosoft.kernels.schedule.Register.FRAME;
import static org.hydrosoft.kernels.schedule.Register.HINGE;
import static org.hydrosoft.kernels.schedule.Register.OTHER_BLOCK;
import static org.hydrosoft.kernels.schedule.Register.PARENT_HINGE;
import static org.hydrosoft.kernels.schedule.Register.ROW;
import static org.hydrosoft.kernels.schedule.Register.SPRINGS;
import static org.hydrosoft.kernels.schedule.Schedule.eachBody;
import static org.hydrosoft.kernels.schedule.Schedule.let;
import static org.hydrosoft.kernels.schedule.Schedule.repeat;
import static org.hydrosoft.kernels.schedule.Schedule.repeatFrom;
import static org.hydrosoft.kernels.schedule.Schedule.rowOf;
import static org.hydrosoft.kernels.schedule.Schedule.when;

import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.hydrosoft.kernels.graph.Slots;
import org.hydrosoft.kernels.schedule.Index;
import org.hydrosoft.kernels.schedule.RobotTable;
import org.hydrosoft.kernels.schedule.Schedule;

/** The loops over the parts of a scene's robots, by its {@link RobotTable}s. */
public final class RobotLoops {
    public static final Index CHAIN_IS_SPRUNG = CHAIN.below(SPRINGS);
    public static final Index BODY_IS_FREE = RobotTable.BODIES.at(BODY, 0).isNegative();
    public static final Index BODY_IS_SPRUNG = RobotTable.BODIES.at(BODY, 1);

    private RobotLoops() {}

    public static Schedule eachChain(Schedule... body) {
        return repeat(CHAIN, RobotTable.CHAINS.rows(), body);
    }

    public static Schedule eachRigidChain(Schedule... body) {
        return eachChain(when(CHAIN_IS_SPRUNG.isZero(), body));
    }

    /** With a sprung chain's unknowns as the block. */
    public static Schedule eachSpring(Schedule... body) {
        return repeat(CHAIN, SPRINGS, let(BLOCK, CHAIN, body));
    }

    /** Moves one field of the current chain's joints, each by its number. */
    public static Schedule eachJoint(Slots field, BiFunction<Index, Slots, Schedule> move) {
        return Schedule.of(IntStream.range(0, ChainSlots.PLACES)
                .mapToObj(place -> {
                    Index joint = RobotTable.CHAINS.at(CHAIN, place);
                    return when(joint.isNegative().isZero(), move.apply(joint, field.part(place, 1)));
                })
                .toList());
    }

    /** From the bases outwards, with each one's parent and chain. */
    public static Schedule eachHinge(Schedule... body) {
        return repeatFrom(
                HINGE,
                BASES,
                RobotTable.HINGES.rows().minus(BASES),
                let(PARENT_HINGE, RobotTable.HINGES.at(HINGE, 0), inItsChain(body)));
    }

    /** With the hinge that carries it. */
    public static Schedule eachLinkedBody(Schedule... body) {
        return eachBody(when(BODY_IS_FREE.isZero(), let(HINGE, RobotTable.BODIES.at(BODY, 0), body)));
    }

    /** With its row as the block. */
    public static Schedule eachSprungBody(Schedule... body) {
        return eachLinkedBody(when(BODY_IS_SPRUNG, let(BLOCK, rowOf(FRAME), body)));
    }

    /** With a body as the frame, and a hinge that moves it, and that one's chain. */
    public static Schedule eachLever(Schedule... body) {
        return repeat(
                ROW,
                RobotTable.LEVERS.rows(),
                let(FRAME, RobotTable.LEVERS.at(ROW, 0), let(HINGE, RobotTable.LEVERS.at(ROW, 1), inItsChain(body))));
    }

    /** The same where the chain is sprung, with the body's row as the block and the chain's as the other block. */
    public static Schedule eachSprungLever(Schedule... body) {
        return eachLever(when(CHAIN_IS_SPRUNG, let(BLOCK, rowOf(FRAME), let(OTHER_BLOCK, CHAIN, body))));
    }

    private static Schedule inItsChain(Schedule... body) {
        return let(CHAIN, RobotTable.HINGES.at(HINGE, 1), body);
    }
}
