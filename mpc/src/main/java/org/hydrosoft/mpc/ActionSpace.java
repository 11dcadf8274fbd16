package org.hydrosoft.mpc;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.hydrosoft.Body;
import org.hydrosoft.Scene;
import org.hydrosoft.State;
import org.hydrosoft.host.model.Dimensions;
import org.hydrosoft.host.model.Model;
import org.hydrosoft.kernels.plan.Axis;
import org.hydrosoft.kernels.plan.PlanSpace;
import org.hydrosoft.mpc.contact.Pacer;
import org.jspecify.annotations.Nullable;

/**
 * Maps between candidates and actions. A candidate is [knot, free component], each number a fraction of its
 * component's limit, so that one noise level suits metres and radians alike. The joints' components come last, and are those of a {@link JointSpace}.
 */
final class ActionSpace {
    private final int horizon;
    private final int knots;

    private final int braking;
    private final float[][] basis;
    private final int[] knotSteps;
    private final JointSpace joints;
    /** The bodies' components that can vary. */
    private final int[] free;

    private final float[] lower;
    private final float[] upper;
    private final float[] limit;
    private final double[] rate;
    private final float[] rest;
    private float[] previous;
    private @Nullable PlanSpace plans;

    ActionSpace(Scene scene, PlannerSettings settings) {
        List<Body> bodies = scene.bodies();
        Pacer pacer = new Pacer(scene, settings.isGentle());
        joints = new JointSpace(scene, pacer);
        horizon = settings.horizon();
        // Smoothness alone takes one step to brake, which a horizon of two has room for.
        braking = (horizon > 1 ? new Pacer(scene) : pacer).brakingSteps();
        knots = Math.min(settings.knots(), horizon);
        basis = settings.spline().basis(horizon, knots);
        knotSteps = IntStream.range(0, knots)
                .map(knot -> settings.spline().stepOf(knot, horizon, knots))
                .toArray();
        int width = Dimensions.TWIST * bodies.size();
        lower = new float[width];
        upper = new float[width];
        limit = new float[width];
        rate = new double[width];
        rest = new float[Model.of(scene).sizes().action()];
        for (int slot = 0; slot < width; slot++) {
            bound(slot, bodies.get(slot / Dimensions.TWIST));
            rate[slot] = pacer.rate(slot);
        }
        free = IntStream.range(0, width)
                .filter(slot -> lower[slot] < upper[slot])
                .toArray();
        previous = rest;
    }

    private void bound(int slot, Body body) {
        lower[slot] = roundedUp(body.lowerLimits()[slot % Dimensions.TWIST]);
        upper[slot] = roundedDown(body.upperLimits()[slot % Dimensions.TWIST]);
        if (lower[slot] > upper[slot]) {
            lower[slot] =
                    (float) body.lowerLimits()[slot % Dimensions.TWIST]; // no float lies between them: take the nearest
            upper[slot] = lower[slot];
        }
        limit[slot] = Math.max(Math.abs(lower[slot]), Math.abs(upper[slot]));

        rest[slot] = Math.clamp(0, lower[slot], upper[slot]);
    }

    int horizon() {
        return horizon;
    }

    /** {@return the steps that a candidate is rolled out for} After its own it brakes to rest, or it would overshoot. */
    int judgedSteps() {
        return horizon + braking;
    }

    /** Adds the gradient by each braking action to that by the action before it, which it follows until it is at rest. */
    void foldBraking(float[] actions, float[] byAction, int at) {
        for (int i = judgedSteps() * width() - 1; i >= horizon * width(); i--) {
            byAction[at + i - width()] += actions[at + i] == rest[i % width()] ? 0 : byAction[at + i];
        }
    }

    /** {@return the number of free components at one knot} */
    int components() {
        return free.length + joints.count();
    }

    /** {@return the length of a candidate} */
    int dimension() {
        return knots * components();
    }

    /** {@return the length of one step's action} */
    int width() {
        return rest.length;
    }

    /** {@return the action nearest to zero that the bounds allow} */
    float[] rest() {
        return rest.clone();
    }

    /** {@return the action before the plan's first, from which rate limits count} */
    float[] previous() {
        return previous;
    }

    void startAt(State state) {
        joints.startAt(state.jointPositions(), state.jointTargets());
        plans = null;
    }

    void setPrevious(float[] action) {
        previous = action;
        plans = null;
    }

    /** The plans that can follow the present state and the previous action. */
    PlanSpace plans() {
        if (plans == null) {
            List<Axis> ofBodies = Arrays.stream(free)
                    .mapToObj(slot ->
                            new Axis(slot, lower[slot], upper[slot], roundedDown(rate[slot]), previous[slot], 0, 0))
                    .toList();
            int[] gaps = IntStream.range(0, knots)
                    .map(knot -> knotSteps[knot] - (knot == 0 ? -1 : knotSteps[knot - 1]))
                    .toArray();
            float[][] judged = new float[judgedSteps()][];
            Arrays.setAll(judged, step -> step < horizon ? basis[step] : new float[knots]);
            plans = new PlanSpace(new PlanSpace.Shape(
                    ofBodies, joints.axes(previous), rest, gaps, judged, joints.mixing(), joints.unmixing()));
        }
        return plans;
    }

    /** Moves a candidate's knots inside the bounds and the rate limits. */
    void project(float[] candidate) {
        plans().project(candidate);
    }

    /** Zeroes the parts of a gradient whose descent would only press a candidate against a bound. */
    void dropBlocked(float[] candidate, float[] gradient) {
        for (int i = 0; i < candidate.length; i++) {
            if (i % components() >= free.length) {
                continue;
            }
            int slot = free[i % components()];
            if (gradient[i] > 0
                    ? candidate[i] <= lower[slot] / limit[slot]
                    : candidate[i] >= upper[slot] / limit[slot]) {
                gradient[i] = 0;
            }
        }
    }

    /** Writes a candidate's actions, without those that brake. */
    void expand(float[] candidate, float[] actions, int to) {
        plans().expand(candidate, horizon, actions, to);
    }

    /** Adds a multiple of a gradient by actions to a gradient by knots. The clamps of {@link #expand} count as 1. */
    void pullBack(float[] byAction, int at, float weight, float[] byKnot, int to) {
        for (int step = 0; step < horizon; step++) {
            for (int knot = 0; knot < knots; knot++) {
                float share = weight * basis[step][knot];
                for (int c = 0; share != 0 && c < free.length; c++) {
                    byKnot[to + knot * components() + c] +=
                            share * limit[free[c]] * byAction[at + step * rest.length + free[c]];
                }
                if (share != 0) {
                    joints.pullBack(
                            byAction, at + step * rest.length, share, byKnot, to + knot * components() + free.length);
                }
            }
        }
    }

    /** Advances a candidate by one control step. Its new last action repeats the old one, or is zero. */
    void shift(float[] candidates, int at, boolean repeatLast) {
        float[] old = Arrays.copyOfRange(candidates, at, at + dimension());
        for (int knot = 0; knot < knots; knot++) {
            int step = knotSteps[knot] + 1;
            for (int c = 0; c < components(); c++) {
                candidates[at + knot * components() + c] =
                        step < horizon || repeatLast ? valueAt(Math.min(step, horizon - 1), old, c) : 0;
            }
        }
    }

    private float valueAt(int step, float[] candidates, int first) {
        if (knots == horizon) {
            return candidates[first + step * components()];
        }
        float value = 0;
        for (int knot = 0; knot < knots; knot++) {
            value += basis[step][knot] * candidates[first + knot * components()];
        }
        return value;
    }

    private static float roundedUp(double value) {
        float near = (float) value;
        return near < value ? Math.nextUp(near) : near;
    }

    static float roundedDown(double value) {
        float near = (float) value;
        return near > value ? Math.nextDown(near) : near;
    }
}
