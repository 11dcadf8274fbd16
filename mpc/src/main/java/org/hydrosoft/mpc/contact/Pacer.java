package org.hydrosoft.mpc.contact;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.hydrosoft.Body;
import org.hydrosoft.Joint;
import org.hydrosoft.Range;
import org.hydrosoft.Scene;
import org.hydrosoft.kernels.graph.Plain;
import org.hydrosoft.kernels.plan.Axis;
import org.hydrosoft.trace.Real;

/** Keeps actions within the limits and rate limits, and the joints able to stop within their ranges. Immutable. */
public final class Pacer {
    /** Rounding to a float must not cross a limit. */
    private static final double INSIDE = 1 - 1e-6;

    private static final int LONGEST_BRAKING = 100;

    /** Of its limit: the most that a smooth action changes in a step. From full speed, it reverses in four. */
    private static final double SMOOTH_SHARE = 0.5;

    private final List<Joint> joints;
    private final double[] lower;
    private final double[] upper;
    private final double[] rate;

    /** With the scene's own limits alone. */
    public Pacer(Scene scene) {
        this(scene, false);
    }

    /** @param isSmooth whether what has no rate limit is given one, unless the scene has a path, which sets its own speeds */
    public Pacer(Scene scene, boolean isSmooth) {
        joints = scene.joints();
        double step = scene.dynamics().timeStep();
        lower = slots(scene, Body::lowerLimits, joint -> -joint.limit(step));
        upper = slots(scene, Body::upperLimits, joint -> joint.limit(step));
        rate = slots(scene, Body::rateLimits, Joint::rateLimit);
        for (int slot = 0; isSmooth && scene.path().isEmpty() && slot < rate.length; slot++) {
            if (Double.isInfinite(rate[slot])) {
                rate[slot] = SMOOTH_SHARE * Math.max(upper[slot], -lower[slot]);
            }
        }
    }

    /** The most that one component may change from an action to the next. */
    public double rate(int slot) {
        return rate[slot];
    }

    private static double[] slots(Scene scene, Function<Body, double[]> ofBody, ToDoubleFunction<Joint> ofJoint) {
        return DoubleStream.concat(
                        scene.bodies().stream().map(ofBody).flatMapToDouble(Arrays::stream),
                        scene.joints().stream().mapToDouble(ofJoint))
                .toArray();
    }

    /** The longest step from which a rate limit can still stop within a distance. */
    private static double stoppable(double distance, double rate) {
        Real longest = Axis.stoppable(
                new Plain(distance), new Plain(rate), steps -> new Plain(Math.floor(((Plain) steps).value())));
        return ((Plain) longest).value();
    }

    /** The most actions that can come between one at full speed and rest. */
    public int brakingSteps() {
        return IntStream.range(0, rate.length)
                .filter(slot -> isFree(slot) && rate[slot] > 0)
                .map(slot -> (int) Math.min(
                        LONGEST_BRAKING, Math.ceil(INSIDE * Math.max(upper[slot], -lower[slot]) / rate[slot]) - 1))
                .reduce(0, Math::max);
    }

    /** The action nearest to rest that may follow one. */
    public float[] braked(float[] previous) {
        float[] action = new float[rate.length];
        IntStream.range(0, action.length).forEach(slot -> action[slot] = allowed(slot, 0, previous[slot]));
        return action;
    }

    /** The action that lies a share of the way from braking to one that may follow another. */
    public float[] between(float[] previous, float[] action, double share) {
        float[] mixed = braked(previous);
        for (int slot = 0; slot < mixed.length; slot++) {
            mixed[slot] = allowed(slot, mixed[slot] + share * (action[slot] - mixed[slot]), previous[slot]);
        }
        return mixed;
    }

    public boolean canStopAfter(float[] action) {
        float[] next = braked(action);
        return Arrays.equals(next, braked(next));
    }

    boolean isFree(int slot) {
        return lower[slot] < upper[slot] && rate[slot] > 0;
    }

    /** How many steps a move takes at full speed: infinitely many if it goes a way that the limits forbid. */
    double steps(double[] move) {
        double most = 0;
        for (int slot = 0; slot < move.length; slot++) {
            if (Math.abs(move[slot]) > 1e-7) {
                most = Math.max(most, Math.abs(move[slot]) / Math.max(0, move[slot] > 0 ? upper[slot] : -lower[slot]));
            }
        }
        return most;
    }

    /** The next action along a straight move that ends at rest. */
    public float[] towards(double[] move, float[] previous, double[] targets) {
        return nearest(scaled(move, smoothShare(move, previous)), previous, targets);
    }

    /** The share of a straight move that the limits allow in the next step. */
    double share(double[] move, float[] previous) {
        return Math.min(smoothShare(move, previous), 1 / Math.max(1, steps(move)));
    }

    /** The most that some direction can be added to a move within the limits. */
    double room(double[] move, double[] direction, float[] previous) {
        return IntStream.range(0, move.length)
                .filter(slot -> Math.abs(direction[slot]) > 1e-4)
                .mapToDouble(slot ->
                        (allowed(slot, Math.copySign(Double.MAX_VALUE, direction[slot]), previous[slot]) - move[slot])
                                / direction[slot])
                .min()
                .orElse(0);
    }

    /** The farthest step along a direction, from which the rate limits can still stop within a distance. */
    double stoppable(double[] direction, double distance) {
        double steepest = IntStream.range(0, rate.length)
                .mapToDouble(slot -> rate[slot] / Math.abs(direction[slot]))
                .filter(each -> each > 0)
                .min()
                .orElse(Double.POSITIVE_INFINITY);
        return Math.copySign(stoppable(Math.abs(distance), INSIDE * steepest), distance);
    }

    private double smoothShare(double[] move, float[] previous) {
        double share = 1;
        for (int slot = 0; slot < move.length; slot++) {
            double distance = Math.abs(move[slot]);
            if (distance > 1e-7) {
                double speed = Math.max(0, Math.signum(move[slot]) * previous[slot]) + INSIDE * rate[slot];
                share = Math.min(share, Math.min(speed, stoppable(distance, INSIDE * rate[slot])) / distance);
            }
        }
        return share;
    }

    /** As much of a move as one action can make. All its parts slow down together, so that it keeps its direction. */
    float[] nearest(double[] move, float[] previous, double[] targets) {
        double steps = steps(move);
        double[] wanted = scaled(move, Double.isFinite(steps) ? 1 / Math.max(1, steps) : 1);
        for (int joint = 0, slot = move.length - joints.size(); joint < joints.size(); joint++, slot++) {
            Range range = joints.get(joint).range();
            wanted[slot] = Math.clamp(
                    wanted[slot],
                    -stoppable(targets[joint] - range.min(), INSIDE * rate[slot]),
                    stoppable(range.max() - targets[joint], INSIDE * rate[slot]));
        }
        float[] action = new float[move.length];
        IntStream.range(0, action.length).forEach(slot -> action[slot] = allowed(slot, wanted[slot], previous[slot]));
        return action;
    }

    static double[] scaled(double[] move, double factor) {
        return Arrays.stream(move).map(part -> factor * part).toArray();
    }

    private float allowed(int slot, double wanted, double previous) {
        double least = Math.clamp(previous - rate[slot], lower[slot], upper[slot]);
        double most = Math.clamp(previous + rate[slot], lower[slot], upper[slot]);
        float near = (float) Math.clamp(wanted, least, most);
        float inside = near > most ? Math.nextDown(near) : near < least ? Math.nextUp(near) : near;
        return inside >= least && inside <= most ? inside : near;
    }
}
