package org.hydrosoft.kernels.rollout.mechanism;

import static org.hydrosoft.kernels.rollout.layout.Leaves.run;
import static org.hydrosoft.kernels.rollout.layout.Reads.flag;
import static org.hydrosoft.kernels.rollout.layout.Reads.pose;
import static org.hydrosoft.kernels.schedule.Register.DIFFERENTIATES;
import static org.hydrosoft.kernels.schedule.Schedule.onlyIf;
import static org.hydrosoft.kernels.schedule.Schedule.when;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hydrosoft.kernels.graph.Trace;
import org.hydrosoft.kernels.physics.Placement;
import org.hydrosoft.kernels.rollout.layout.BodySlots;
import org.hydrosoft.kernels.rollout.layout.Flag;
import org.hydrosoft.kernels.rollout.layout.RobotLoops;
import org.hydrosoft.kernels.rollout.layout.SparseLoop;
import org.hydrosoft.kernels.rollout.layout.Structure;
import org.hydrosoft.kernels.schedule.Index;
import org.hydrosoft.kernels.schedule.Schedule;
import org.hydrosoft.trace.Real;

/**
 * The bodies that a control step moves. The substeps pass over the others. A body with no limits may still be given an
 * action, so this looks at the action itself.
 */
public final class MovingBodies {
    private final Index isFree;

    public MovingBodies(Structure.Joints joints) {
        isFree = joints == Structure.Joints.NONE ? Index.of(1) : RobotLoops.BODY_IS_FREE;
    }

    /** Finds them, once a schedule has given each body its action. An action of zero still has a derivative. */
    public Schedule find(Schedule readAction) {
        Schedule wake = run("wake body", t -> SparseLoop.OF_BODIES.mark(t, BodySlots.MOVES, new Flag(t.constant(1))));
        return SparseLoop.OF_BODIES.marking(
                readAction,
                run("notice action", MovingBodies::notice),
                when(isFree.isZero(), wake),
                when(DIFFERENTIATES, wake));
    }

    public Schedule each(Schedule body) {
        return eachWith(Index.of(1), body);
    }

    /** Of those that are on no link. */
    public Schedule eachFree(Schedule body) {
        return eachWith(isFree, body);
    }

    public Schedule eachWith(Index condition, Schedule body) {
        return SparseLoop.OF_BODIES.visiting(when(condition, onlyIf(BodySlots.MOVES, body)));
    }

    /** A move normalises the rotation, which may change it too. One more step then brings the frame to rest. */
    public static void notice(Trace t) {
        Placement pose = pose(t, BodySlots.POSE);
        List<Real> before = pose.components();
        List<Real> after = new Placement(pose.position(), pose.rotation().normalised()).components();
        Real change = Stream.concat(
                        t.all(BodySlots.ACTION).stream(),
                        IntStream.range(3, 7).mapToObj(i -> after.get(i).minus(before.get(i))))
                .map(Real::abs)
                .reduce(t.constant(0), Real::plus);
        // The second test is for NaN.
        Flag changes = Flag.of(change.above(0)).or(Flag.of(change.below(1)).not());
        t.set(BodySlots.CHANGES, changes.value());
        SparseLoop.OF_BODIES.mark(t, BodySlots.MOVES, changes.or(flag(t, BodySlots.CHANGES)));
    }
}
