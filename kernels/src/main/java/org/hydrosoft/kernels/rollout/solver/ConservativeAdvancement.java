package org.hydrosoft.kernels.rollout.solver;

import static org.hydrosoft.kernels.rollout.layout.Reads.flag;
import static org.hydrosoft.kernels.rollout.layout.Reads.other;
import static org.hydrosoft.kernels.rollout.layout.Reads.pose;
import static org.hydrosoft.kernels.rollout.layout.Reads.spatial;

import java.util.List;
import java.util.function.Function;
import org.hydrosoft.kernels.graph.Slots;
import org.hydrosoft.kernels.graph.Trace;
import org.hydrosoft.kernels.physics.HardCore;
import org.hydrosoft.kernels.physics.Placement;
import org.hydrosoft.kernels.physics.Quat;
import org.hydrosoft.kernels.physics.Spatial;
import org.hydrosoft.kernels.physics.shape.Clearance;
import org.hydrosoft.kernels.physics.shape.Solid;
import org.hydrosoft.kernels.rollout.contact.PairStages;
import org.hydrosoft.kernels.rollout.layout.BlockSlots;
import org.hydrosoft.kernels.rollout.layout.BodySlots;
import org.hydrosoft.kernels.rollout.layout.Fields;
import org.hydrosoft.kernels.rollout.layout.Flag;
import org.hydrosoft.kernels.rollout.layout.FrameSlots;
import org.hydrosoft.kernels.rollout.layout.PairSlots;
import org.hydrosoft.trace.Real;
import org.hydrosoft.trace.Vec3;

/**
 * Conservative advancement: no trial is so far from the last that a point could jump over a solid. For each pair,
 *
 * <pre>
 *   α ≤ (the gap + a share of the solid's thickness) / the farthest that a whole step moves a point.
 * </pre>
 *
 * <p>That holds for the bodies' own motion too. They stop at a share τ of the substep, and advance again once the blocks
 * balance there. Less time has then passed, so the drag is D δ / τ.
 */
final class ConservativeAdvancement {
    /** Once a point is past this share of the way to a solid's middle, steps against that solid are short. */
    static final double DEEP = 0.3;

    private static final Fields FIELDS = Fields.after(Continuation.ITERATIONS);

    /** 1 − τ in the trial. */
    static final Slots REMAINING = FIELDS.plain(1);

    /** 1 − τ at the iterate. */
    static final Slots REMAINING_AT_ITERATE = FIELDS.plain(1);

    /** What a whole step would add to τ. */
    static final Slots ADVANCE = FIELDS.plain(1);

    /** The bound on α if the blocks wait while the bodies advance. */
    static final Slots SAFE_WAITING = FIELDS.plain(1);

    /** The same if they coast on as they have been moving. */
    static final Slots SAFE_COASTING = FIELDS.plain(1);

    /** The share of a substep by which they coast on in the trial. */
    static final Slots COASTED = FIELDS.plain(1);

    /** Flag: the bound made the step shorter. */
    static final Slots CUT_SHORT = FIELDS.plain(1);

    /** How many of the trial's points have crushed a solid's core, or passed a rigid ledge. */
    static final Slots CRUSHING_POINTS = FIELDS.plain(1);

    /** 1, or τ when the solver gives up: the blocks then stay where they are, and the bodies finish without them. */
    static final Slots SHARE_KEPT = FIELDS.plain(1);

    /** A step from a depth that has not crushed the core ends, at worst, where it still shows as crushing it. */
    private static final double SHORT_STEP = 0.15;

    /** A twist that turns as little as the line search allows moves a frame by less than this times its linear part. */
    private static final double LONGEST_ARC = 1.2;

    private ConservativeAdvancement() {}

    static void begin(Trace t) {
        List.of(REMAINING, REMAINING_AT_ITERATE, ADVANCE, SAFE_WAITING, SAFE_COASTING)
                .forEach(slot -> t.set(slot, t.constant(1)));
    }

    /** Of a pair. A saved state does not say how deep its points are, so no control step relies on that. */
    static void assumeDeep(Trace t) {
        t.set(PairSlots.IS_NEAR, NeighbourList.isClose(t).value());
        t.set(PairSlots.DEEP_POINTS, t.constant(1));
    }

    /** Hands an object's motion from its block to its frame, and finds where a whole step could take it. */
    static void lookAheadOfObject(Trace t) {
        Spatial iterate = spatial(t, BlockSlots.ITERATE);
        Spatial direction = spatial(t, BlockSlots.DIRECTION);
        Quat intoTrial = Quat.exp(spatial(t, FrameSlots.MOVE).angular()).inverse();
        t.set(FrameSlots.DIRECTION, direction.components());
        t.set(FrameSlots.COASTING, iterate.rotatedBy(intoTrial).components());
        Flag moves = flag(t, Newton.GOES_ON).and(flag(t, FrameSlots.IS_IDLE).not());
        Real travel = iterate.linear().length().plus(direction.linear().length().times(LONGEST_ARC));
        expect(t, moves.keeps(travel), direction);
    }

    /** Finds where a whole step could take a sprung body. */
    static void lookAheadOfBody(Trace t) {
        Function<Slots, Real> reach = twist -> spatial(t, twist).linear().length();
        Real ahead = reach.apply(FrameSlots.STRIDE)
                .plus(reach.apply(FrameSlots.COASTING))
                .times(t.real(ADVANCE))
                .plus(reach.apply(FrameSlots.DIRECTION));
        Real travel = reach.apply(FrameSlots.MOVE).plus(ahead.times(LONGEST_ARC));
        expect(t, flag(t, Newton.GOES_ON).keeps(travel), spatial(t, FrameSlots.DIRECTION));
    }

    /** Finds whether a pair takes part in the trial. */
    static void approach(Trace t) {
        Flag isIdle = flag(t, FrameSlots.IS_IDLE).or(flag(t, other(FrameSlots.IS_IDLE)));
        Flag mayTouch = PairStages.mayTouch(t);
        Real wasNear = t.real(PairSlots.IS_NEAR);
        t.set(PairSlots.WAS_NEAR, wasNear);
        t.set(PairSlots.IS_NEAR, isIdle.choose(wasNear, mayTouch.value()));
        t.set(
                PairSlots.IS_LIVE,
                mayTouch.and(isIdle.not()).and(flag(t, Newton.GOES_ON)).value());
    }

    /** Lowers both bounds, so that no point crosses the middle of the pair's solid. */
    static void limitStep(Trace t) {
        Flag isLive = flag(t, PairSlots.IS_LIVE);
        Real deep = flag(t, PairSlots.WAS_NEAR).keeps(t.real(PairSlots.DEEP_POINTS));
        t.set(PairSlots.DEEP_POINTS, isLive.not().keeps(deep));
        Real share = deep.above(0).choose(t.constant(SHORT_STEP), HardCore.CRUSHED - DEEP);
        Solid.Frame solid = PairStages.solidIn(t, FrameSlots.TRIAL);
        Clearance clearance = new Clearance(
                solid, t.vec3(PairSlots.THICKNESS).times(share), t.vec3(PairSlots.BOUNDS), t.vec3(PairSlots.EXTENT));
        Function<Slots, Spatial> relative = twist -> spatial(t, twist).minus(solid.carry(spatial(t, other(twist))));
        Real advance = t.real(ADVANCE);
        Spatial waiting = relative.apply(FrameSlots.DIRECTION)
                .plus(relative.apply(FrameSlots.STRIDE).times(advance));
        Spatial coasting = waiting.plus(relative.apply(FrameSlots.COASTING).times(advance));
        t.lower(SAFE_WAITING, isLive.choose(clearance.shareOf(waiting), t.constant(1)));
        t.lower(SAFE_COASTING, isLive.choose(clearance.shareOf(coasting), t.constant(1)));
    }

    /** Bounds the line search's step. The blocks coast on, unless all can go farther if they wait. */
    static void beginPass(Trace t) {
        Real wanted = t.real(LineSearch.STEP);
        Real coasting = t.real(SAFE_COASTING).min(wanted);
        Real step = t.real(SAFE_WAITING).min(wanted).max(coasting);
        Real advance = t.real(ADVANCE).times(step);
        t.set(LineSearch.STEP, step);
        t.set(CUT_SHORT, Flag.of(step.below(wanted)).value());
        t.set(COASTED, coasting.below(step).choose(t.constant(0), advance));
        t.set(REMAINING, t.real(REMAINING_AT_ITERATE).minus(advance));
        t.set(SAFE_WAITING, t.constant(1));
        t.set(SAFE_COASTING, t.constant(1));
        t.clear(CRUSHING_POINTS);
    }

    static void plan(Trace t, Verdict verdict) {
        Real remaining = verdict.isRejected().choose(t.real(REMAINING_AT_ITERATE), t.real(REMAINING));
        t.set(REMAINING_AT_ITERATE, verdict.givesUp().not().keeps(remaining));
        t.set(SHARE_KEPT, t.constant(1).minus(verdict.givesUp().keeps(remaining)));
        t.set(
                ADVANCE,
                verdict.backtracks().choose(t.real(ADVANCE), verdict.advances(t).keeps(t.real(REMAINING))));
    }

    /** Puts the body as far along its stride as the solver has come. */
    static void advanceBody(Trace t) {
        Spatial stride = spatial(t, FrameSlots.STRIDE);
        Spatial ahead = stride.times(t.real(REMAINING));
        Placement end = pose(t, BodySlots.POSE);
        Vec3 position =
                end.position().minus(pose(t, FrameSlots.START).rotation().rotate(ahead.linear()));
        Placement trial = new Placement(
                position, end.rotation().times(Quat.exp(ahead.angular()).inverse()));
        Flag moves = flag(t, BodySlots.MOVES);
        t.set(FrameSlots.TRIAL, moves.choose(trial.components(), end.components()));
        t.set(FrameSlots.MOVE, moves.keeps(stride.minus(ahead)).components());
    }

    static Flag crushes(Trace t) {
        return flag(t, CRUSHING_POINTS);
    }

    /** Whether the bodies have gone all the way, with nothing crushed. */
    static Flag hasArrived(Trace t) {
        return flag(t, REMAINING).or(crushes(t)).not();
    }

    /** 1 / τ. */
    static Real inverseElapsed(Trace t) {
        return t.constant(1).minus(t.real(REMAINING)).max(1e-7).inverse();
    }

    private static void expect(Trace t, Real travel, Spatial direction) {
        t.raise(FrameSlots.TRAVEL, travel);
        NeighbourList.watch(t, travel);
        LineSearch.limitTurn(t, direction);
    }
}
