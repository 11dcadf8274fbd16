package org.hydrosoft.kernels.rollout.solver;

import static org.hydrosoft.kernels.rollout.layout.Leaves.run;
import static org.hydrosoft.kernels.rollout.layout.Reads.flag;
import static org.hydrosoft.kernels.rollout.layout.Reads.other;
import static org.hydrosoft.kernels.schedule.Register.BLOCK;
import static org.hydrosoft.kernels.schedule.Register.FRAME;
import static org.hydrosoft.kernels.schedule.Register.OBJECTS;
import static org.hydrosoft.kernels.schedule.Register.OTHER_FRAME;
import static org.hydrosoft.kernels.schedule.Register.SUBJECT;
import static org.hydrosoft.kernels.schedule.Schedule.let;
import static org.hydrosoft.kernels.schedule.Schedule.onlyIf;
import static org.hydrosoft.kernels.schedule.Schedule.repeat;
import static org.hydrosoft.kernels.schedule.Schedule.rowOf;
import static org.hydrosoft.kernels.schedule.Schedule.when;

import java.util.List;
import java.util.function.UnaryOperator;
import org.hydrosoft.kernels.graph.Slots;
import org.hydrosoft.kernels.graph.Trace;
import org.hydrosoft.kernels.rollout.contact.PairStages;
import org.hydrosoft.kernels.rollout.layout.Fields;
import org.hydrosoft.kernels.rollout.layout.Flag;
import org.hydrosoft.kernels.rollout.layout.FrameSlots;
import org.hydrosoft.kernels.rollout.layout.ObjectSlots;
import org.hydrosoft.kernels.rollout.layout.PairSlots;
import org.hydrosoft.kernels.schedule.Index;
import org.hydrosoft.kernels.schedule.Schedule;
import org.hydrosoft.trace.Real;

/**
 * Splits the objects into islands. Objects that do not touch have no coupling,
 *
 * <pre>
 *   J = diag(J₁, J₂, …),
 * </pre>
 *
 * <p>and one solve for them all is slow, since they must share their steps. So those with a neighbour are solved
 * together, and each of the others alone. If two islands turn out to meet, all are solved again as one.
 */
public final class Islands {
    /** Flag: an object that was solved alone came near another. */
    static final Slots REGROUPS = Fields.after(NewtonDirection.DAMPING).plain(1);

    /** Metres beyond their guesses within which two objects are neighbours. It changes only the time taken. */
    private static final double ELBOW_ROOM = 0.01;

    private static final Index JOINS_OBJECTS = FRAME.below(OBJECTS).times(OTHER_FRAME.below(OBJECTS));

    private Islands() {}

    /** Solves a substep with all its blocks as one island. */
    static Schedule solveAsOne(NewtonSchedule newton, Island all) {
        return Schedule.of(
                run("enlist all", t -> {
                    t.set(Newton.HAS_UNKNOWNS, t.constant(1));
                    t.clear(Newton.WORST_RESIDUAL);
                }),
                newton.solve(all));
    }

    /** Solves it island by island. */
    static Schedule solveApart(NewtonSchedule newton, Island all) {
        UnaryOperator<Schedule> subject = body -> let(FRAME, SUBJECT, let(BLOCK, rowOf(SUBJECT), body));
        Index isWithBody = FRAME.is(SUBJECT).plus(OTHER_FRAME.is(SUBJECT)).times(JOINS_OBJECTS.isZero());
        Island one = new Island(subject, body -> all.eachPair(when(isWithBody, body)), BlockSolver.uncoupled(subject));
        Schedule together = newton.solve(all);
        return Schedule.of(
                all.eachObject(run("forget neighbours", Islands::forgetNeighbours)),
                eachPairOfObjects(all, run("find neighbours", Islands::findNeighbours)),
                all.eachObject(run("enlist neighbours", Islands::enlistNeighbours)),
                onlyIf(Newton.HAS_UNKNOWNS, together),
                repeat(
                        SUBJECT,
                        OBJECTS,
                        one.eachObject(run("enlist if alone", Islands::enlistIfAlone)),
                        onlyIf(Newton.HAS_UNKNOWNS, newton.solve(one))),
                eachPairOfObjects(all, run("check apart", Islands::checkApart)),
                onlyIf(
                        REGROUPS,
                        all.eachObject(run("enlist again", Islands::enlistAgain)),
                        all.eachPair(onlyIf(PairSlots.IS_LISTED, run("forget depth", Islands::forgetDepth))),
                        together));
    }

    private static Schedule eachPairOfObjects(Island all, Schedule body) {
        return all.eachPair(when(JOINS_OBJECTS, onlyIf(PairSlots.IS_LISTED, body)));
    }

    static void forgetNeighbours(Trace t) {
        List.of(ObjectSlots.HAS_NEIGHBOUR, Newton.HAS_UNKNOWNS, Newton.WORST_RESIDUAL, REGROUPS)
                .forEach(t::clear);
    }

    /** For a pair of two objects. */
    static void findNeighbours(Trace t) {
        Real travel = t.real(FrameSlots.TRAVEL).plus(t.real(other(FrameSlots.TRAVEL)));
        Flag isClose = Flag.of(t.real(PairSlots.GAP).below(travel.plus(ELBOW_ROOM)));
        t.set(PairSlots.IS_NEAR, isClose.keeps(t.real(PairSlots.IS_NEAR)));
        t.raise(ObjectSlots.HAS_NEIGHBOUR, isClose.value());
        t.raise(other(ObjectSlots.HAS_NEIGHBOUR), isClose.value());
    }

    static void enlistNeighbours(Trace t) {
        Flag joins = flag(t, ObjectSlots.HAS_NEIGHBOUR);
        t.set(FrameSlots.IS_IDLE, joins.not().value());
        t.raise(Newton.HAS_UNKNOWNS, joins.value());
    }

    static void enlistIfAlone(Trace t) {
        t.copy(ObjectSlots.HAS_NEIGHBOUR, FrameSlots.IS_IDLE);
        t.set(Newton.HAS_UNKNOWNS, flag(t, ObjectSlots.HAS_NEIGHBOUR).not().value());
    }

    /** For a pair of two objects. */
    static void checkApart(Trace t) {
        Flag wereTogether = flag(t, ObjectSlots.HAS_NEIGHBOUR).and(flag(t, other(ObjectSlots.HAS_NEIGHBOUR)));
        t.raise(REGROUPS, PairStages.mayTouch(t).and(wereTogether.not()).value());
    }

    /** Forgets all that the first solves found: it may depend on which pairs other trajectories had swept. */
    static void enlistAgain(Trace t) {
        Flag regroups = flag(t, REGROUPS);
        t.set(FrameSlots.IS_IDLE, regroups.not().value());
        t.set(Newton.HAS_UNKNOWNS, regroups.value());
        t.setIf(regroups.value().above(0), ObjectSlots.DELTA, t.all(ObjectSlots.GUESS));
        t.set(FrameSlots.TRAVEL, regroups.not().keeps(t.real(FrameSlots.TRAVEL)));
        t.set(Newton.WORST_RESIDUAL, regroups.not().keeps(t.real(Newton.WORST_RESIDUAL)));
    }

    static void forgetDepth(Trace t) {
        Flag regroups = flag(t, REGROUPS);
        t.set(PairSlots.IS_NEAR, regroups.choose(NeighbourList.isClose(t).value(), t.real(PairSlots.IS_NEAR)));
        t.raise(PairSlots.DEEP_POINTS, regroups.value());
    }
}
