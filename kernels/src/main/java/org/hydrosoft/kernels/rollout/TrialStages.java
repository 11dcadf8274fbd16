package org.hydrosoft.kernels.rollout;

import static org.hydrosoft.kernels.rollout.ObjectStages.drag;
import static org.hydrosoft.kernels.rollout.Reads.flag;
import static org.hydrosoft.kernels.rollout.Reads.other;
import static org.hydrosoft.kernels.rollout.Reads.pose;
import static org.hydrosoft.kernels.rollout.Reads.spatial;

import java.util.List;
import java.util.function.Function;
import org.hydrosoft.kernels.graph.Slots;
import org.hydrosoft.kernels.graph.Trace;
import org.hydrosoft.kernels.physics.Balance;
import org.hydrosoft.kernels.physics.HardCore;
import org.hydrosoft.kernels.physics.Placement;
import org.hydrosoft.kernels.physics.Quat;
import org.hydrosoft.kernels.physics.Spatial;
import org.hydrosoft.kernels.physics.Twists;
import org.hydrosoft.kernels.physics.shape.Clearance;
import org.hydrosoft.kernels.physics.shape.Solid;
import org.hydrosoft.trace.Real;

/**
 * The stages that choose the trials of a substep that is solved to a tolerance. {@link Verdict} judges each trial, and
 * {@link AimStages} find the direction of the next.
 *
 * <p>The search is Newton's method with backtracking, on all objects at once. No trial is so far from the last that a
 * point could jump over a solid, and that holds for the bodies' own motion too: they lag, and catch up whenever the
 * objects have settled.
 */
final class TrialStages {
    /** Once a point is past this share of the way to a solid's middle, steps against that solid are short. */
    static final double DEEP = 0.3;

    /** A step from a depth that has not crushed the core ends, at worst, where it still shows as crushing it. */
    private static final double SHORT_STEP = 0.15;

    /** Radians in one Newton step. */
    static final double LARGEST_TURN = 0.3;

    /** A twist that turns no farther than that moves a frame by less than this many times its linear part. */
    static final double LONGEST_ARC = 1.2;

    /** The cosine from which the last displacement is a better guess than none. */
    private static final double ALIKE = 0.8;

    private TrialStages() {}

    /** Compares a body's new stride with an object's last displacement. */
    static void compareStride(Trace t) {
        Spatial carry = solidIn(t, FrameSlots.START).carry(spatial(t, other(FrameSlots.STRIDE)));
        Spatial weighted = drag(t).times(carry);
        t.add(ObjectSlots.AGREEMENT, List.of(weighted.dot(spatial(t, ObjectSlots.DELTA)), weighted.dot(carry)));
    }

    /** Newton's method recovers slowly from a slide the wrong way, so a new action keeps only a guess that suits it. */
    static void reviseGuess(Trace t) {
        Spatial last = spatial(t, ObjectSlots.DELTA);
        Real along = t.real(ObjectSlots.AGREEMENT.part(0, 1));
        Real strides = t.real(ObjectSlots.AGREEMENT.part(1, 1));
        Real own = drag(t).times(last).dot(last);
        Real kept = along.above(strides.sqrt().times(own.sqrt()).times(ALIKE))
                .choose(along.over(own.plus(1e-30)).min(1), 0);
        t.set(ObjectSlots.DELTA, last.times(strides.above(0).choose(kept, 1)).components());
        t.clear(ObjectSlots.AGREEMENT);
    }

    /** A saved state does not say how deep its points are, so no control step relies on that. */
    static void assumeDeep(Trace t) {
        t.set(PairSlots.IS_NEAR, t.constant(1));
        t.set(PairSlots.DEEP_POINTS, t.constant(1));
    }

    /** Notes the guess, which is as far as the object is expected to go. */
    static void keepGuess(Trace t) {
        t.copy(ObjectSlots.DELTA, ObjectSlots.GUESS);
        t.set(FrameSlots.TRAVEL, spatial(t, ObjectSlots.DELTA).linear().length());
        List.of(ObjectSlots.HAS_NEIGHBOUR, SearchSlots.WORST_RESIDUAL, SearchSlots.HAS_MEMBERS, SearchSlots.REGROUPS)
                .forEach(t::clear);
    }

    /** The first step takes the bodies all the way, and each object as far as it went last time. */
    static void beginSearch(Trace t) {
        for (Slots one : List.of(
                SearchSlots.GOES_ON,
                SearchSlots.HARDNESS,
                SearchSlots.BASE_LAG,
                SearchSlots.LAG,
                SearchSlots.ADVANCE,
                SearchSlots.STEP,
                SearchSlots.SAFE_WAITING,
                SearchSlots.SAFE_COASTING,
                SearchSlots.BEST_RESIDUAL)) {
            t.set(one, t.constant(1));
        }
        t.clear(SearchSlots.GAVE_UP.through(SearchSlots.SOFTENINGS));
    }

    static void beginWithObject(Trace t) {
        t.copy(ObjectSlots.DELTA, ObjectSlots.BASE);
        t.copy(ObjectSlots.POSE, FrameSlots.TRIAL);
        List.of(ObjectSlots.DELTA, FrameSlots.DIRECTION, ObjectSlots.BASE_SLOPE).forEach(t::clear);
    }

    /** Finds where a whole step could take an object, and keeps its turn small. */
    static void lookAhead(Trace t) {
        Spatial base = spatial(t, ObjectSlots.BASE);
        Spatial direction = spatial(t, FrameSlots.DIRECTION);
        t.set(
                FrameSlots.ONWARD,
                base.rotatedBy(Quat.exp(spatial(t, ObjectSlots.DELTA).angular()).inverse())
                        .components());
        Flag moves =
                flag(t, SearchSlots.GOES_ON).and(flag(t, ObjectSlots.IS_IDLE).not());
        t.raise(
                FrameSlots.TRAVEL,
                moves.keeps(
                        base.linear().length().plus(direction.linear().length().times(LONGEST_ARC))));
        t.lower(SearchSlots.STEP, direction.angular().length().inverse().times(LARGEST_TURN));
    }

    /** All that a pair costs while it is far apart. */
    static void approach(Trace t) {
        Flag isIdle = flag(t, ObjectSlots.IS_IDLE).or(flag(t, other(ObjectSlots.IS_IDLE)));
        Real wasNear = t.real(PairSlots.IS_NEAR);
        t.set(PairSlots.WAS_NEAR, wasNear);
        t.set(PairSlots.IS_NEAR, isIdle.choose(wasNear, mayTouch(t).value()));
        t.set(PairSlots.IS_LIVE, mayTouch(t).and(isIdle.not()).value());
    }

    static Flag mayTouch(Trace t) {
        return Flag.of(t.real(PairSlots.GAP).below(t.real(FrameSlots.TRAVEL).plus(t.real(other(FrameSlots.TRAVEL)))));
    }

    /** Shortens both forms of the step, so that no point crosses the middle of the pair's solid. */
    static void limitStep(Trace t) {
        Flag wasNear = flag(t, PairSlots.WAS_NEAR);
        Real deep = wasNear.keeps(t.real(PairSlots.DEEP_POINTS));
        t.set(PairSlots.DEEP_POINTS, deep);
        t.set(
                PairSlots.STIFFNESS,
                t.all(PairSlots.STIFFNESS).stream().map(wasNear::keeps).toList());
        Real share = deep.above(0).choose(t.constant(SHORT_STEP), HardCore.CRUSHED - DEEP);
        Solid.Frame solid = solidIn(t, FrameSlots.TRIAL);
        Clearance clearance = new Clearance(
                solid, t.vec3(PairSlots.THICKNESS).times(share), t.vec3(PairSlots.BOUNDS), t.vec3(PairSlots.EXTENT));
        Function<Slots, Spatial> relative = twist -> spatial(t, twist).minus(solid.carry(spatial(t, other(twist))));
        Real advance = t.real(SearchSlots.ADVANCE);
        Spatial waiting = relative.apply(FrameSlots.DIRECTION)
                .plus(relative.apply(FrameSlots.STRIDE).times(advance));
        Spatial coasting = waiting.plus(relative.apply(FrameSlots.ONWARD).times(advance));
        Flag isNear = flag(t, PairSlots.IS_LIVE);
        t.lower(SearchSlots.SAFE_WAITING, isNear.choose(clearance.shareOf(waiting), t.constant(1)));
        t.lower(SearchSlots.SAFE_COASTING, isNear.choose(clearance.shareOf(coasting), t.constant(1)));
    }

    /** As the bodies advance, the objects coast on as they have been moving, unless all can go farther if they wait. */
    static void chooseStep(Trace t) {
        Real waiting = t.real(SearchSlots.SAFE_WAITING).min(t.real(SearchSlots.STEP));
        Real coasting = t.real(SearchSlots.SAFE_COASTING).min(t.real(SearchSlots.STEP));
        Real step = waiting.max(coasting);
        Real advance = t.real(SearchSlots.ADVANCE).times(step);
        t.set(SearchSlots.COASTED, coasting.below(step).choose(t.constant(0), advance));
        t.set(
                SearchSlots.CUT_SHORT,
                Flag.of(step.below(t.real(SearchSlots.STEP))).value());
        t.set(SearchSlots.STEP, step);
        t.set(SearchSlots.SAFE_WAITING, t.constant(1));
        t.set(SearchSlots.SAFE_COASTING, t.constant(1));
        t.set(SearchSlots.LAG, t.real(SearchSlots.BASE_LAG).minus(advance));
        t.clear(SearchSlots.FINDINGS);
        // The third and fifth trials are usually the last, and without a stiffness they cost half.
        Flag likelyLast =
                Flag.of(t.real(SearchSlots.PASSES).minus(3).abs().minus(1).abs().below(0.5));
        t.set(SearchSlots.KEEPS_STIFFNESS, likelyLast.value());
        t.set(SearchSlots.RENEWS_STIFFNESS, likelyLast.not().value());
    }

    static void proposeTrial(Trace t) {
        Spatial base = spatial(t, ObjectSlots.BASE);
        Spatial stepped = Twists.then(
                        base.times(t.constant(1).minus(t.real(SearchSlots.BASE_LAG))),
                        spatial(t, FrameSlots.DIRECTION).times(t.real(SearchSlots.STEP)))
                .plus(base.times(t.real(SearchSlots.COASTED)));
        Spatial delta = flag(t, ObjectSlots.IS_IDLE).choose(base, stepped);
        t.set(ObjectSlots.DELTA, delta.components());
        t.set(FrameSlots.TRIAL, pose(t, ObjectSlots.POSE).moved(delta).components());
        t.clear(ObjectSlots.CONTACT_LOAD.through(ObjectSlots.PRESSING));
    }

    /** Adds an object's part of what the verdict rests on. */
    static void weighTrial(Trace t) {
        Balance balance = balance(t);
        Spatial direction = spatial(t, FrameSlots.DIRECTION);
        Flag takesPart = flag(t, ObjectSlots.IS_IDLE).not();
        addFindings(
                t,
                takesPart,
                takesPart.keeps(balance.unbalanced()),
                takesPart.keeps(balance.residual(drag(t))),
                drag(t).times(direction).dot(direction).times(haste(t)));
    }

    static void addFindings(Trace t, Flag takesPart, Spatial unbalanced, Real residual, Real curvature) {
        t.raise(SearchSlots.HAS_UNKNOWNS, takesPart.value());
        t.set(ObjectSlots.UNBALANCED, unbalanced.components());
        t.raise(SearchSlots.RESIDUAL, residual.below(Verdict.FAILED).choose(residual, Verdict.FAILED));
        t.add(SearchSlots.SLOPE, spatial(t, FrameSlots.DIRECTION).dot(unbalanced));
        t.add(SearchSlots.BASE_SLOPE, t.real(ObjectSlots.BASE_SLOPE));
        t.add(SearchSlots.CURVATURE, curvature);
    }

    static void followVerdict(Trace t) {
        Spatial trial = spatial(t, ObjectSlots.DELTA);

        Spatial best = flag(t, SearchSlots.IS_BEST).choose(trial, spatial(t, ObjectSlots.BEST));
        Spatial base = flag(t, SearchSlots.IS_REFUSED).choose(spatial(t, ObjectSlots.BASE), trial.times(haste(t)));
        Flag retries = flag(t, SearchSlots.RETRIES);
        t.set(ObjectSlots.BEST, best.components());
        t.setIf(
                t.real(ObjectSlots.IS_IDLE).below(1),
                ObjectSlots.BASE,
                flag(t, SearchSlots.RETURNS_TO_BEST)
                        .choose(best, base.times(t.real(SearchSlots.BASE_SHARE)))
                        .components());
        t.set(
                FrameSlots.DIRECTION,
                retries.keeps(spatial(t, FrameSlots.DIRECTION)).components());
        t.set(ObjectSlots.BASE_SLOPE, retries.keeps(t.real(ObjectSlots.BASE_SLOPE)));
    }

    static void endSearch(Trace t) {
        t.raise(SearchSlots.WORST_RESIDUAL, t.real(SearchSlots.BEST_RESIDUAL));
    }

    /** Takes the answer with no derivative, so that the search leaves none behind. */
    static void adoptAnswer(Trace t) {
        t.copy(ObjectSlots.BASE, ObjectSlots.DELTA);
        t.raise(TrajectorySlots.RESIDUAL, t.real(SearchSlots.WORST_RESIDUAL));
        Fault.DIVERGED.unless(t.real(SearchSlots.WORST_RESIDUAL).below(Verdict.FAILED), t);
    }

    /** The trial's loads on an object. While the bodies lag, less time has passed, and so the same move meets more drag. */
    static Balance balance(Trace t) {
        Real hardness = t.real(SearchSlots.HARDNESS);
        return new Balance(
                ObjectStages.weight(t, pose(t, FrameSlots.TRIAL)),
                drag(t).times(Twists.seenFromItsEnd(spatial(t, ObjectSlots.DELTA)))
                        .times(haste(t)),
                spatial(t, ObjectSlots.CONTACT_LOAD).times(hardness),
                t.real(ObjectSlots.PRESSING).times(hardness));
    }

    /** One over the share of the substep that has passed in the trial. */
    static Real haste(Trace t) {
        return t.constant(1).minus(t.real(SearchSlots.LAG)).max(1e-7).inverse();
    }

    static Solid.Frame solidIn(Trace t, Slots pose) {
        Placement seen = PairStages.seen(t, pose);
        return new Solid.Frame(seen.rotation().matrix(), seen.position());
    }
}
