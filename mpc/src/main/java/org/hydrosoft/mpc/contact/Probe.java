package org.hydrosoft.mpc.contact;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import org.hydrosoft.Pose;
import org.hydrosoft.Rollouts;
import org.hydrosoft.Simulator;
import org.hydrosoft.Status;
import org.hydrosoft.Vector3;
import org.hydrosoft.mpc.contact.Grip.Motion;
import org.hydrosoft.tactile.StateEstimator.Particle;

/** Works out one guarded step of a held object. */
@SuppressWarnings("ArrayRecordComponent") // It is never compared.
record Probe(Simulator model, Pacer pacer, Grip grip, ProbeLoad load, float[] previous, BooleanSupplier late) {
    /** Of the allowed load: over the first the object is pressed on something, and under the second it merely brushes it. */
    static final double PRESSED = 0.25;

    private static final double BRUSHING = 0.1;

    /** Metres: about what a gel needs to come off a surface that it was pressed on, and the finest step worth telling apart. */
    private static final double LIFT = 2e-4;

    private static final double FINE = 2e-5;

    /** A tip that is pressed on a surface lags behind the hand, which each of these makes up for. */
    private static final int CORRECTIONS = 2;

    private static final double[] SHARES = {1, 0.5, 0.2};

    /**
     * @param particle the hypothesis that is steered by
     * @param misalignment what is left to do across the approach, from a pose of the object
     * @param depth the most to go along it
     * @param stride the most of that for one step, though enough to touch down after a lift is always allowed
     * @param isFar whether whatever is in the way is to be climbed over
     */
    record Target(
            Particle particle,
            int object,
            Function<Pose, Motion> misalignment,
            WayIn approach,
            double depth,
            double stride,
            boolean isFar) {}

    /** @param advance metres along the way in */
    @SuppressWarnings("ArrayRecordComponent") // It is never compared.
    record Step(float[] action, double advance, boolean wasCutShort) {}

    /** Aligns the object, and advances it as far as is safe. It lifts off to go elsewhere, since dragging bends it aside. */
    Step towards(Target target, GuardedMove guard, Forces now) {
        Vector3 direction = target.approach.direction();
        double[] along = grip.along(direction);
        boolean canAdvance = Arrays.stream(along).anyMatch(part -> Math.abs(part) > 1e-4);

        boolean canLift = !drags(target.approach);
        boolean isPressed = canLift && load.shareAgainst(direction, now) > PRESSED;
        Motion wanted = steered(target, along, isPressed ? -LIFT : 0);
        Motion steering = grip.limited(wanted, previous);
        boolean travels = isPressed || target.approach.length(wanted) - target.approach.length(steering) > FINE;
        double allowed = travels && canLift ? BRUSHING : 1;

        Step best = new Step(pacer.braked(previous), 0, true);
        double least = Double.POSITIVE_INFINITY;
        for (double share : SHARES) {
            double[] move = grip.move(steering.times(share));
            DoubleFunction<float[]> action = length -> grip.action(move, along, length, previous);
            double back = -pacer.room(move, Pacer.scaled(along, -1), previous);
            double most = Math.min(
                    Math.min(pacer.stoppable(along, target.depth), pacer.room(move, along, previous)),
                    Math.max(LIFT, target.stride));
            double length = !canAdvance
                    ? 0
                    : GuardedMove.farthest(
                            Math.min(most, target.isFar ? back : Math.max(back, canLift ? -LIFT : 0)),
                            most,
                            FINE,
                            tried -> guard.worst(action.apply(tried), load::share) / allowed,
                            late);
            double worst = guard.worst(action.apply(length), canLift ? load::risk : load::riskOfDragging);
            // A load that no steering avoids is no reason to steer less.
            if (1.5 * worst < least || worst <= 1) {
                best = new Step(action.apply(length), length, length < most);
                least = worst;
            }
            if (worst <= 1 || late.getAsBoolean()) {
                break;
            }
        }
        return best;
    }

    /** Whether the hand cannot lift off in one step. */
    boolean drags(WayIn approach) {
        double steps = pacer.steps(Pacer.scaled(grip.along(approach.direction()), -LIFT));
        return steps == 0 || steps > 1;
    }

    /** The step of such a hand, before it is guarded. */
    float[] dragging(Target target) {
        double[] along = grip.along(target.approach.direction());
        double[] move = grip.move(grip.limited(steered(target, along, 0), previous));
        return grip.action(move, along, Math.min(target.depth, pacer.room(move, along, previous)), previous);
    }

    /** Moves along a direction until some hypothesis touches. Empty if none would within a step. */
    Optional<float[]> touch(Vector3 direction, GuardedMove guard) {
        double[] along = grip.along(direction);
        double[] still = new double[along.length];
        DoubleFunction<float[]> action = length -> grip.action(still, along, length, previous);
        double most = pacer.room(still, along, previous);
        double length =
                GuardedMove.farthest(0, most, LIFT, tried -> guard.worst(action.apply(tried), load::share), late);
        return Optional.of(action.apply(length)).filter(found -> guard.worst(found, load::share) > BRUSHING);
    }

    private Motion steered(Target target, double[] along, double length) {
        Motion wanted =
                target.misalignment.apply(target.particle.state().objectPoses().get(target.object));
        for (int i = 0; i < CORRECTIONS; i++) {
            Motion made = grip.limited(wanted, previous);
            Rollouts end = GuardedMove.tried(
                    model, pacer, List.of(target.particle), grip.action(grip.move(made), along, length, previous));
            if (end.status(0) == Status.OK) {
                wanted = made.plus(target.misalignment.apply(
                        Poses.ofObjects(model.scene(), end, 0, 1).get(target.object)));
            }
        }
        return wanted;
    }
}
