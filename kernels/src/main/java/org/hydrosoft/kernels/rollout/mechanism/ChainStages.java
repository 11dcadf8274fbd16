package org.hydrosoft.kernels.rollout.mechanism;

import static org.hydrosoft.kernels.rollout.layout.Reads.other;
import static org.hydrosoft.kernels.rollout.layout.Reads.spatial;

import java.util.function.Function;
import org.hydrosoft.kernels.graph.Slots;
import org.hydrosoft.kernels.graph.Trace;
import org.hydrosoft.kernels.physics.JointSpring;
import org.hydrosoft.kernels.physics.Quat;
import org.hydrosoft.kernels.physics.Spatial;
import org.hydrosoft.kernels.rollout.contact.PairStages;
import org.hydrosoft.kernels.rollout.layout.BodySlots;
import org.hydrosoft.kernels.rollout.layout.ChainSlots;
import org.hydrosoft.kernels.rollout.layout.Fault;
import org.hydrosoft.kernels.rollout.layout.FrameSlots;
import org.hydrosoft.kernels.rollout.layout.HingeSlots;
import org.hydrosoft.kernels.rollout.layout.LinkSlots;
import org.hydrosoft.kernels.rollout.layout.TrajectorySlots;
import org.hydrosoft.kernels.rollout.report.ReportStages;
import org.hydrosoft.trace.Real;

/** The stages that move the joints' targets, and tell of the joints after a control step. */
public final class ChainStages {
    private ChainStages() {}

    /** A state may come from a scene in which these joints were sprung. */
    public static void holdRigid(Trace t) {
        t.add(ChainSlots.TARGET, t.all(ChainSlots.DEFLECTION));
        t.clear(ChainSlots.DEFLECTION);
    }

    public static void hold(Trace t) {
        t.set(
                ChainSlots.POSITION,
                spatial(t, ChainSlots.TARGET)
                        .plus(spatial(t, ChainSlots.DEFLECTION))
                        .components());
    }

    public static void beginStep(Trace t) {
        t.copy(ChainSlots.TARGET, ChainSlots.STEP_START);
        t.copy(ChainSlots.ACTION, ChainSlots.PREVIOUS_ACTION);
        t.clear(ChainSlots.SUBSTEPS_DONE);
    }

    /** A rigid joint stops at the ends of its range. One that starts beyond them goes no farther. */
    public static void strideRigid(Trace t) {
        Spatial wanted = wantedTarget(t);
        Spatial start = spatial(t, ChainSlots.STEP_START);
        Spatial least = Spatial.each(i -> spatial(t, ChainSlots.LOWER).get(i).min(start.get(i)));
        Spatial most = Spatial.each(i -> spatial(t, ChainSlots.UPPER).get(i).max(start.get(i)));
        Spatial target = Spatial.each(i -> most.get(i).min(least.get(i).max(wanted.get(i))));
        Spatial asFarAsStop = target.minus(spatial(t, ChainSlots.TARGET));
        stride(
                t,
                target,
                Spatial.each(i -> target.get(i)
                        .minus(wanted.get(i))
                        .abs()
                        .above(0)
                        .choose(asFarAsStop.get(i), wholeStride(t).get(i))));
    }

    /** A spring's target may go anywhere: it is the joint that meets the stop. */
    public static void strideSprung(Trace t) {
        stride(t, wantedTarget(t), wholeStride(t));
    }

    /** Gives a body its share of a link's wrench, in its own axes. */
    public static void gatherLoad(Trace t) {
        t.add(
                other(BodySlots.LOADS.net()),
                PairStages.solidIn(t, FrameSlots.TRIAL)
                        .reactionTo(spatial(t, LinkSlots.WRENCH))
                        .components());
    }

    /** A rigid joint holds whatever loads the bodies beyond it. */
    public static void holdLoad(Trace t) {
        Real load = HingeStages.twistOf(t, FrameSlots.TRIAL).dot(spatial(t, BodySlots.LOADS.net()));
        t.add(
                ChainSlots.EFFORT,
                spatial(t, HingeSlots.GEAR).times(load.negated()).components());
    }

    public static void measureSprung(Trace t) {
        t.set(
                ChainSlots.EFFORT,
                Spatial.each(i -> spring(t, i)
                                .effort(spatial(t, ChainSlots.DEFLECTION).get(i)))
                        .components());
    }

    public static void charge(Trace t) {
        t.add(
                TrajectorySlots.COST,
                ReportStages.ofAction(t, ChainSlots.ACTION, ChainSlots.PREVIOUS_ACTION, ChainSlots.INVERSE_LIMITS));
    }

    public static JointSpring spring(Trace t, int place) {
        Function<Slots, Real> of = field -> t.real(field.part(place, 1));
        return new JointSpring(
                of.apply(ChainSlots.STIFFNESS),
                of.apply(ChainSlots.MOST_EFFORT),
                of.apply(ChainSlots.LOWER),
                of.apply(ChainSlots.UPPER));
    }

    /** From where the control step began, so that thousands of substeps add no rounding. */
    private static Spatial wantedTarget(Trace t) {
        Spatial action = spatial(t, ChainSlots.ACTION);
        Real done = t.real(ChainSlots.SUBSTEPS_DONE).plus(1);
        t.set(ChainSlots.SUBSTEPS_DONE, done);
        Real largest =
                action.components().stream().map(Real::abs).reduce(Real::max).orElseThrow();
        // The largest alone would lose a NaN.
        Fault.BAD_ACTION.unless(
                largest.below(Quat.LARGEST_ANGLE).and(action.dot(action).below(Fault.FAILED)), t);
        return spatial(t, ChainSlots.STEP_START).plus(action.times(done.over(t.real(TrajectorySlots.SUBSTEPS))));
    }

    /** From the action, since a difference of two targets would be rounded. */
    private static Spatial wholeStride(Trace t) {
        return spatial(t, ChainSlots.ACTION)
                .times(t.real(TrajectorySlots.SUBSTEPS).inverse());
    }

    /** The joints go as far as their targets, until the solver deflects them. */
    private static void stride(Trace t, Spatial target, Spatial stride) {
        t.set(ChainSlots.TARGET, target.components());
        t.set(ChainSlots.STRIDE, stride.components());
        t.set(ChainSlots.MOVE, stride.components());
        t.set(
                ChainSlots.POSITION,
                target.plus(spatial(t, ChainSlots.DEFLECTION)).components());
    }
}
