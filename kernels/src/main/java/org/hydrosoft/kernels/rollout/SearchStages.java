package org.hydrosoft.kernels.rollout;

import static org.hydrosoft.kernels.rollout.MotionStages.drag;
import static org.hydrosoft.kernels.rollout.MotionStages.pose;

import java.util.List;
import java.util.stream.IntStream;
import org.hydrosoft.kernels.graph.Functions;
import org.hydrosoft.kernels.graph.Slots;
import org.hydrosoft.kernels.graph.Trace;
import org.hydrosoft.kernels.physics.Balance;
import org.hydrosoft.kernels.physics.Clearance;
import org.hydrosoft.kernels.physics.HardCore;
import org.hydrosoft.kernels.physics.Matrix6;
import org.hydrosoft.kernels.physics.Placement;
import org.hydrosoft.kernels.physics.Quat;
import org.hydrosoft.kernels.physics.Spatial;
import org.hydrosoft.kernels.physics.Symmetric6;
import org.hydrosoft.kernels.physics.Twists;
import org.hydrosoft.trace.Condition;
import org.hydrosoft.trace.Real;
import org.hydrosoft.trace.Vec3;

/**
 * The stages that choose the trials of a substep that is solved to a tolerance. {@link Verdict} judges each trial.
 *
 * <p>The search is Newton's method with backtracking. No trial is so far from the last that a point could jump over a
 * body, and that holds for the bodies' own motion too: they lag, and catch up whenever the object has settled.
 */
final class SearchStages {
    /** Once a point is past this share of the way to a body's middle, steps against that body are short. */
    static final double DEEP = 0.3;

    /** A step from a depth that has not crushed the core ends, at worst, where it still shows as crushing it. */
    private static final double SHORT_STEP = 0.15;
    /** Radians in one Newton step. */
    private static final double LARGEST_TURN = 0.3;
    /** The cosine from which the last displacement is a better guess than none. */
    private static final double ALIKE = 0.8;
    /** Of the diagonal. It keeps the matrix positive definite where rounding in the contacts' sum outweighs the drag. */
    private static final double RIDGE = 1e-6;

    private SearchStages() {}

    /** Compares the current body's new stride with the object's last displacement. */
    static void compareStride(Trace t) {
        Spatial carry = carry(t, pose(t, Own.POSE), pose(t, Each.BEFORE));
        Spatial weighted = drag(t).times(carry);
        t.add(Search.AGREEMENT, List.of(weighted.dot(spatial(t, Own.DELTA)), weighted.dot(carry)));
        // A saved state does not say how deep its points are.
        t.set(Each.DEEP_POINTS, t.constant(1));
    }

    /** Newton's method recovers slowly from a slide the wrong way, so a new action keeps only a guess that suits it. */
    static void reviseGuess(Trace t) {
        Spatial last = spatial(t, Own.DELTA.asConstant());
        Real along = t.real(Search.AGREEMENT.part(0, 1));
        Real strides = t.real(Search.AGREEMENT.part(1, 1));
        Real own = drag(t).times(last).dot(last);
        Real kept = along.above(strides.sqrt().times(own.sqrt()).times(ALIKE))
                .choose(along.over(own.plus(1e-30)).min(1), 0);
        t.set(Own.DELTA, last.times(strides.above(0).choose(kept, 1)).components());
    }

    /** The first step takes the bodies all the way, and the object as far as it went last time. */
    static void begin(Trace t) {
        t.copy(Own.DELTA, Search.BASE);
        for (Slots one : List.of(
                Search.GOES_ON,
                Search.HARDNESS,
                Search.BASE_LAG,
                Search.ADVANCE,
                Search.STEP,
                Search.SAFE_WAITING,
                Search.SAFE_COASTING,
                Search.BEST_RESIDUAL)) {
            t.set(one, t.constant(1));
        }
        for (Slots zeros : List.of(Search.GAVE_UP.through(Search.SOFTENINGS), Search.DIRECTION, Search.SLOPE)) {
            t.clear(zeros);
        }
        t.clear(Own.DELTA);
        t.copy(Own.POSE, Own.TRIAL_POSE);
    }

    /** Shortens both forms of the step, so that no point crosses the current body's middle. */
    static void limitStep(Trace t) {
        Real share = t.real(Each.DEEP_POINTS).above(0).choose(t.constant(SHORT_STEP), HardCore.CRUSHED - DEEP);
        Clearance clearance = new Clearance(
                PointContact.frame(t, Each.AFTER),
                t.vec3(Each.THICKNESS).times(share),
                t.vec3(Each.BOUNDS),
                t.vec3(Own.EXTENT));
        Real advance = t.real(Search.ADVANCE);
        Spatial carried = carry(t, pose(t, Own.TRIAL_POSE), pose(t, Each.AFTER));
        Spatial waiting = spatial(t, Search.DIRECTION).minus(carried.times(advance));
        Spatial onward = spatial(t, Search.BASE)
                .rotatedBy(Quat.exp(spatial(t, Own.DELTA).angular()).inverse());
        Spatial coasting = waiting.plus(onward.times(advance));
        t.set(Search.SAFE_WAITING, clearance.shareOf(waiting).min(t.real(Search.SAFE_WAITING)));
        t.set(Search.SAFE_COASTING, clearance.shareOf(coasting).min(t.real(Search.SAFE_COASTING)));
    }

    /** As the bodies advance, the object coasts on as it has been moving, unless they can go farther if it waits. */
    static void proposeTrial(Trace t) {
        Real waiting = t.real(Search.SAFE_WAITING).min(t.real(Search.STEP));
        Real coasting = t.real(Search.SAFE_COASTING).min(t.real(Search.STEP));
        Real step = waiting.max(coasting);
        Spatial base = spatial(t, Search.BASE);
        Real advance = t.real(Search.ADVANCE).times(step);
        Spatial delta = Twists.then(
                        base.times(t.constant(1).minus(t.real(Search.BASE_LAG))),
                        spatial(t, Search.DIRECTION).times(step))
                .plus(base.times(coasting.below(step).choose(t.constant(0), advance)));
        t.set(Search.CUT_SHORT, Flag.of(step.below(t.real(Search.STEP))).value());
        t.set(Search.STEP, step);
        t.set(Search.SAFE_WAITING, t.constant(1));
        t.set(Search.SAFE_COASTING, t.constant(1));
        t.set(Own.DELTA, delta.components());
        t.set(Own.TRIAL_POSE, pose(t, Own.POSE).moved(delta).components());
        t.set(Search.LAG, t.real(Search.BASE_LAG).minus(advance));
        for (Slots sums : List.of(Own.CONTACT_LOAD, Own.PRESSING, Search.CRUSHING_POINTS)) {
            t.clear(sums);
        }
        // The third and fifth trials are usually the last, and without a stiffness they cost half.
        Flag likelyLast =
                Flag.of(t.real(Search.PASSES).minus(3).abs().minus(1).abs().below(0.5));
        t.set(Search.KEEPS_STIFFNESS, likelyLast.value());
        t.set(Search.RENEWS_STIFFNESS, likelyLast.not().value());
        t.set(
                Search.STIFFNESS,
                t.all(Search.STIFFNESS).stream().map(likelyLast::keeps).toList());
    }

    /** Takes a Newton direction from the symmetric stiffness, which is cheap and always leads downhill. */
    static void aim(Trace t) {
        Spatial load = balance(t).unbalanced();
        steer(t, t.real(Search.AIMS).above(0), resistance(t).solve(load), load);
    }

    /** Adds the part of drag and weight to the contacts' Jacobian. */
    static void completeJacobian(Trace t) {
        Spatial delta = spatial(t, Own.DELTA);
        Vec3 weight = MotionStages.weight(t, pose(t, Own.TRIAL_POSE));
        Vec3 pull = weight.minus(balance(t).drag().linear());
        Matrix6 own = Matrix6.of(
                weight.x(),
                twist -> drag(t).times(new Spatial(
                                twist.linear(), Twists.change(delta, twist).angular()))
                        .times(haste(t))
                        .plus(new Spatial(twist.angular().cross(pull), weight.times(0))));
        t.set(
                Search.JACOBIAN,
                own.plus(new Matrix6(t.all(Search.JACOBIAN)), t.real(Search.HARDNESS))
                        .entries());
    }

    /** Takes the exact Newton direction instead, which knows that friction grows with the load, and may lead uphill. */
    static void aimExactly(Trace t) {
        Spatial load = balance(t).unbalanced();
        Spatial direction = new Matrix6(t.all(Search.JACOBIAN)).solve(load);
        Condition isFinite = direction.dot(direction).below(1e30);
        steer(t, t.real(Search.AIMS_EXACTLY).above(0).and(isFinite), direction, load);
    }

    /** Takes the answer with no derivative, so that the search leaves none behind. */
    static void adoptAnswer(Trace t) {
        t.copy(Search.BASE, Own.DELTA);
        t.set(Own.RESIDUAL, t.real(Search.BEST_RESIDUAL).max(t.real(Own.RESIDUAL)));
        Fault.DIVERGED.unless(t.real(Search.BEST_RESIDUAL).below(1e30), t);
    }

    /** Starts the unbalanced load with all but the contacts. */
    static void proposeAnswer(Trace t) {
        MotionStages.propose(t, Twists.seenFromItsEnd(spatial(t, Own.DELTA)));
    }

    /** The loads balance whatever the inputs, so a change in them is met by the twist that the Jacobian gives. */
    static void stateDerivative(Trace t) {
        Spatial answer = spatial(t, Search.BASE);
        Spatial twist = new Matrix6(t.all(Search.JACOBIAN)).solve(spatial(t, Own.LOAD));
        List<Real> change = Twists.change(answer, twist).components();
        t.set(
                Own.DELTA,
                IntStream.range(0, 6)
                        .mapToObj(i -> Functions.changingAs(answer.components().get(i), change.get(i)))
                        .toList());
    }

    /** The trial's loads. While the bodies lag, less time has passed, and so the same move meets more drag. */
    static Balance balance(Trace t) {
        Real hardness = t.real(Search.HARDNESS);
        return new Balance(
                MotionStages.weight(t, pose(t, Own.TRIAL_POSE)),
                drag(t).times(Twists.seenFromItsEnd(spatial(t, Own.DELTA))).times(haste(t)),
                spatial(t, Own.CONTACT_LOAD).times(hardness),
                t.real(Own.PRESSING).times(hardness));
    }

    /** D + K̃ at the trial. */
    static Symmetric6 resistance(Trace t) {
        Symmetric6 contacts = new Symmetric6(t.all(Search.STIFFNESS));
        Symmetric6 drag = drag(t);
        return Symmetric6.of((i, j) -> drag.at(i, j)
                .times(haste(t))
                .plus(contacts.at(i, j).times(t.real(Search.HARDNESS).times(i == j ? 1 + RIDGE : 1))));
    }

    /** One over the share of the substep that has passed in the trial. */
    static Real haste(Trace t) {
        return t.constant(1).minus(t.real(Search.LAG)).max(1e-7).inverse();
    }

    static Spatial spatial(Trace t, Slots slots) {
        return Spatial.of(t.all(slots));
    }

    private static void steer(Trace t, Condition chosen, Spatial direction, Spatial load) {
        t.setIf(chosen, Search.DIRECTION, direction.components());
        t.setIf(chosen, Search.SLOPE, List.of(direction.dot(load).abs()));
        Real step = direction.angular().length().inverse().times(LARGEST_TURN).min(1);
        t.setIf(chosen, Search.STEP, List.of(step));
    }

    /** The current body's stride, as the twist of an object that it carries. */
    private static Spatial carry(Trace t, Placement object, Placement bodySeen) {
        Spatial stride = spatial(t, Each.STRIDE).rotatedBy(object.rotation().inverse());
        return new Spatial(stride.motionOf(bodySeen.position().times(-1)), stride.angular());
    }
}
