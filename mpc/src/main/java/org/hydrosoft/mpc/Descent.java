package org.hydrosoft.mpc;

import java.util.ArrayDeque;
import java.util.Deque;

/**
 * Projected gradient descent of one candidate. A step that raises the cost is rejected, and the next is shorter.
 * Pressing is far stiffer than sliding, so the gradient is scaled by the curvature seen so far (limited-memory BFGS).
 */
final class Descent {
    private static final int MEMORY = 8;
    private static final float GROWTH = 2.5f;
    private static final float SHRINKAGE = 0.4f;

    /** A move, and the change of gradient along it. */
    private static final class Secant {
        final float[] move;
        final float[] change;
        final double curvature;
        double projection;

        Secant(float[] move, float[] change) {
            this.move = move;
            this.change = change;
            this.curvature = dot(move, change);
        }
    }

    private final ActionSpace space;
    private final Deque<Secant> secants = new ArrayDeque<>();
    private float[] point;
    private float[] gradient;
    private float cost;
    private double reach;

    Descent(ActionSpace space, float[] point, float cost, float[] gradient, double reach) {
        this.space = space;
        this.point = point;
        this.cost = cost;
        this.gradient = gradient;
        this.reach = reach;
    }

    float[] point() {
        return point;
    }

    float cost() {
        return cost;
    }

    /** {@return the next point to try} It is the present one where the cost is flat. */
    float[] propose() {
        float[] uphill = gradient.clone();
        space.dropBlocked(point, uphill);
        scaleByCurvature(uphill);
        space.dropBlocked(point, uphill);
        double length = Math.sqrt(dot(uphill, uphill));
        float[] trial = point.clone();
        if (length > 0 && Double.isFinite(length)) {
            add(trial, -(secants.isEmpty() ? reach : Math.min(reach, length)) / length, uphill);
            space.project(trial);
        }
        return trial;
    }

    /** Learns from a trial, and moves there if it is better. */
    void observe(float[] trial, float trialCost, float[] trialGradient) {
        Secant secant = new Secant(difference(trial, point), difference(trialGradient, gradient));
        if (Float.isFinite(trialCost) && secant.curvature > 0) {
            secants.addLast(secant);
            if (secants.size() > MEMORY) {
                secants.removeFirst();
            }
        }
        double length = Math.sqrt(dot(secant.move, secant.move));
        if (trialCost < cost) {
            point = trial;
            cost = trialCost;
            gradient = trialGradient;
            reach = Math.max(reach, GROWTH * length);
        } else {
            reach = SHRINKAGE * (length > 0 ? length : reach);
        }
    }

    private void scaleByCurvature(float[] direction) {
        if (secants.isEmpty()) {
            return;
        }
        for (Secant secant : secants.reversed()) {
            secant.projection = dot(secant.move, direction) / secant.curvature;
            add(direction, -secant.projection, secant.change);
        }
        Secant last = secants.getLast();
        float scale = (float) Math.sqrt(dot(last.move, last.move) / dot(last.change, last.change));
        for (int i = 0; i < direction.length; i++) {
            direction[i] *= scale;
        }
        for (Secant secant : secants) {
            add(direction, secant.projection - dot(secant.change, direction) / secant.curvature, secant.move);
        }
    }

    static double distance(float[] a, float[] b) {
        float[] between = difference(a, b);
        return Math.sqrt(dot(between, between));
    }

    private static float[] difference(float[] a, float[] b) {
        float[] result = a.clone();
        add(result, -1, b);
        return result;
    }

    private static void add(float[] sum, double factor, float[] term) {
        float single = (float) factor;
        for (int i = 0; i < sum.length; i++) {
            sum[i] += single * term[i];
        }
    }

    private static double dot(float[] a, float[] b) {
        double sum = 0;
        for (int i = 0; i < a.length; i++) {
            sum += (double) a[i] * b[i];
        }
        return sum;
    }
}
